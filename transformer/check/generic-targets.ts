// Types the members of a refinement of a generic class, or of a guard for a generic type. In a member, each type
// argument of the class is that parameter's constraint. A getter cannot declare type parameters, so the view adds a
// generic form of it, which is a method with the same body.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { type Path, propertyName, rangeOf } from "../parse/tree.js";
import { type Part, rootOf } from "../resolve/refinements.js";
import { type Code, support } from "../text/code.js";
import { quote } from "../text/tokens.js";
import { type GenericReceiver, guardedType, unusedName } from "./guarded-types.js";
import type { Plan } from "./plan.js";
import { genericFormOf, NATIVE } from "./queries.js";

/**
 * For each generic built-in, this has the number of its type parameters and the read-only type that a receiver may
 * have.
 */
const BUILT_INS = new Map([
  ["Array", { count: 1, readonlyForm: "ReadonlyArray" }],
  ["Set", { count: 1, readonlyForm: "ReadonlySet" }],
  ["Map", { count: 2, readonlyForm: "ReadonlyMap" }],
  ["Promise", { count: 1, readonlyForm: "Promise" }],
]);

/** @returns a function that gives the type of `this`, or `undefined` while the target is not known to be generic */
export function planGenericTarget(part: Part, literal: Path<t.ObjectExpression>, plan: Plan): () => Code | undefined {
  const target = part.targets[0]!;
  if (part.form === "static" || part.form === "functions" || !literal.file.isTypeScript) return () => undefined;
  const guarded = guardedType(plan.analysis.reader.targetOf(part), literal, plan.analysis);
  if (guarded) planGenericGetters(literal, plan, () => guarded);
  if (guarded || !namesType(target)) return () => undefined;

  const builtIn = part.target.kind === "global" ? BUILT_INS.get(part.target.name) : undefined;
  const declared = part.target.kind === "class" ? (part.target.path.node as t.Class).typeParameters : undefined;
  const likely = builtIn?.count ?? (declared as t.TSTypeParameterDeclaration | undefined)?.params.length;
  const query = plan.ask({ kind: "target", name: "", candidates: [] }, target);
  plan.answers.set(query, { ...NATIVE, typeParameters: likely });

  const parameters = (): string[] => {
    const length = plan.answers.get(query)?.typeParameters ?? 0;
    return Array.from({ length }, (_, index) => unusedName(`T${length > 1 ? index + 1 : ""}`, literal.text));
  };
  /** TypeScript can infer nothing from `never`, so it gives each `infer` the constraint of its type parameter. */
  const withConstraints = (type: string): string =>
    `([never] extends [${target.text}<${parameters()
      .map((name) => `infer ${name}`)
      .join(", ")}>] ? ${type} : never)`;
  const instance = (name = target.text): string => `${name}<${parameters().join(", ")}>`;

  planGenericGetters(literal, plan, () => ({
    parameters: parameters().map((each) => (builtIn ? each : `${each} extends ${withConstraints(each)}`)),
    accepted: instance(builtIn?.readonlyForm),
    receiver: instance(),
  }));
  return () => (parameters().length > 0 && !builtIn ? withConstraints(instance()) : undefined);
}

function planGenericGetters(literal: Path<t.ObjectExpression>, plan: Plan, typeOf: () => GenericReceiver): void {
  for (const [name, getter] of inferredGetters(literal)) {
    plan.rewrite(rangeOf(getter), "statement", () => {
      const { parameters, accepted, receiver } = typeOf();
      if (parameters.length === 0) return undefined;
      const head = `${quote(genericFormOf(name))}<${parameters.join(", ")}>(this: ${accepted})`;
      const body = [`function (this: ${receiver}) `, plan.print(rangeOf(getter.body))];
      const generic = [", ", head, " { return ", plan.syntax.helpers, ".result(", body, "); }"];
      return [plan.print(rangeOf(getter)), support(generic)];
    });
  }
}

/** Whether the expression, written as a type, means the class's instances. A variable that holds a class does not. */
function namesType(target: Path): boolean {
  if (!/^[\w$.]+$/.test(target.text) || target.is("NullLiteral")) return false;
  const root = rootOf(target);
  const kind = findBinding(root, root.text)?.kind;
  return root.is("Identifier") && (!kind || kind === "class" || kind === "import" || kind === "namespace");
}

/** Lists the getters that need a generic form, which are those with no type annotation on them or on their setters. */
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
