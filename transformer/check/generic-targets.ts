// A refinement of a generic class. Its members see the class with its parameters' constraints. A getter cannot declare
// type parameters, so the view gives each a generic form: a method with the same body.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { type Path, propertyName, rangeOf } from "../parse/tree.js";
import { type Part, rootOf } from "../resolve/refinements.js";
import { type Code, support } from "../text/code.js";
import { quote } from "../text/tokens.js";
import type { Plan } from "./plan.js";
import { genericFormOf, NATIVE } from "./queries.js";

/** How many type parameters the built-ins have, and the form of each that a receiver may be limited to. */
const BUILT_INS = new Map([
  ["Array", { count: 1, readonlyForm: "ReadonlyArray" }],
  ["Set", { count: 1, readonlyForm: "ReadonlySet" }],
  ["Map", { count: 2, readonlyForm: "ReadonlyMap" }],
  ["Promise", { count: 1, readonlyForm: "Promise" }],
]);

/** @returns what gives the type of `this`, once the target is known to be generic */
export function planGenericTarget(part: Part, literal: Path<t.ObjectExpression>, plan: Plan): () => Code | undefined {
  const target = part.call.to(part.call.node.arguments[0]!);
  if (part.isStatic || !literal.file.isTypeScript || !namesType(target)) return () => undefined;

  const builtIn = part.target.kind === "global" ? BUILT_INS.get(part.target.name) : undefined;
  const declared = part.target.kind === "class" ? (part.target.path.node as t.Class).typeParameters : undefined;
  const likely = builtIn?.count ?? (declared as t.TSTypeParameterDeclaration | undefined)?.params.length;
  const query = plan.ask({ kind: "target", name: "", candidates: [] }, target);
  plan.answers.set(query, { ...NATIVE, typeParameters: likely });

  const parameters = (): string[] => {
    const length = plan.answers.get(query)?.typeParameters ?? 0;
    return Array.from({ length }, (_, index) => unusedName(`T${length > 1 ? index + 1 : ""}`, literal.text));
  };
  /** With nothing to infer from, each parameter is its constraint. */
  const withConstraints = (type: string): string =>
    `([never] extends [${target.text}<${parameters()
      .map((name) => `infer ${name}`)
      .join(", ")}>] ? ${type} : never)`;
  const instance = (name = target.text): string => `${name}<${parameters().join(", ")}>`;

  for (const [name, getter] of inferredGetters(literal)) {
    plan.rewrite(rangeOf(getter), "statement", () => {
      if (parameters().length === 0) return undefined;
      const bounded = parameters().map((each) => (builtIn ? each : `${each} extends ${withConstraints(each)}`));
      const head = `${quote(genericFormOf(name))}<${bounded.join(", ")}>(this: ${instance(builtIn?.readonlyForm)})`;
      const body = [`function (this: ${instance()}) `, plan.print(rangeOf(getter.body))];
      const generic = [", ", head, " { return ", plan.syntax.helpers, ".result(", body, "); }"];
      return [plan.print(rangeOf(getter)), support(generic)];
    });
  }
  return () => (parameters().length > 0 && !builtIn ? withConstraints(instance()) : undefined);
}

/** Whether the expression, written as a type, means the class's instances. A variable that holds a class does not. */
function namesType(target: Path): boolean {
  if (!/^[\w$.]+$/.test(target.text) || target.is("NullLiteral")) return false;
  const root = rootOf(target);
  const kind = findBinding(root, root.text)?.kind;
  return root.is("Identifier") && (!kind || kind === "class" || kind === "import" || kind === "namespace");
}

/** The getters whose type is left to inference, by their setters too. */
function inferredGetters({ node: { properties } }: Path<t.ObjectExpression>): [string, t.ObjectMethod][] {
  const methods = properties.filter((property) => property.type === "ObjectMethod");
  const isAnnotated = ({ returnType, params: [value] }: t.ObjectMethod): boolean => {
    const annotation = (returnType ?? (value as t.Identifier | undefined)?.typeAnnotation) as
      t.TSTypeAnnotation | undefined;
    return !!annotation && annotation.typeAnnotation.type !== "TSUnknownKeyword";
  };
  const annotated = new Set(methods.filter(isAnnotated).map(propertyName));
  const written = new Set(methods.map(propertyName));
  return methods.flatMap((method): [string, t.ObjectMethod][] => {
    const name = method.kind === "get" ? propertyName(method) : undefined;
    return name === undefined || annotated.has(name) || written.has(genericFormOf(name)) ? [] : [[name, method]];
  });
}

function unusedName(name: string, text: string): string {
  return new RegExp(`\\b${name}\\b`).test(text) ? unusedName(`${name}_`, text) : name;
}
