// `using`, `refine` and `refinement`: where the parts that the sites refer to get their names.
import type * as t from "@babel/types";
import { findBinding } from "../../parse/bindings.js";
import { quote } from "../../text/tokens.js";
import { isMember, memberName, type Path, rangeOf } from "../../parse/tree.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { rootOf } from "../../resolve/refinements.js";
import type { Activation, Definition, Using } from "../../scope/activations.js";
import { type Code, copy, joined, silent, span } from "../../text/code.js";
import { PACKAGE_TYPES } from "../type-syntax.js";
import { isInList, type Plan } from "../plan.js";

/** `using flag && A;` → `{ void [flag && (() => A)]; }`, and after the statement an alias for each part of `A`. */
export function planUsing({ path, operands, activations }: Using, plan: Plan): void {
  const statement = path.closest(isInList)!;
  plan.rewrite(statement, "statement", () => [
    plan.print(statement),
    silent(";"),
    activations.map((activation) => plan.slots.declare(activation, typeOfOperand(activation.operand))),
  ]);

  // TypeScript cannot read `() => @using(A) class {}`, and the run view has no decorator left.
  const owner = path.parent!;
  if (owner.is("ClassExpression")) plan.rewrite(owner, "expression", () => ["(", plan.print(owner), ")"]);

  // The call form is checked as the call that it is.
  const startsWithKeyword = operands[0]?.start === path.start;
  if (!path.is("UsingStatement") && !startsWithKeyword) return;

  for (const { operand } of activations) {
    plan.rewrite(operand, "expression", () => {
      if (!isLibrary(operand)) return ["(() => ", copy(operand), ")"];
      const root = rootOf(operand);
      const type = [`typeof ${PACKAGE_TYPES}.`, copy({ start: root.start, end: operand.end })];
      return ["(() => ", plan.dialect.value(root.start === operand.start ? type : typeOfOperand(operand)), ")"];
    });
  }
  if (startsWithKeyword) plan.rewrite({ start: path.start, end: path.start + KEYWORD.length }, "expression", () => "");
  plan.rewrite(path, "expression", () => {
    const list = joined(
      operands.map((operand) => plan.print(operand)),
      ", ",
    );
    return [path.parent!.is("ClassBody") ? "static " : "", "{ void [", list, "]; }"];
  });
}

/** A `using` with a compile error still has to parse, and to keep its imports in use. */
export function planFaultyUsing(path: Path, plan: Plan): void {
  if (!path.is("UsingStatement")) return;
  const list = joined(
    path.node.operands.map((operand) => copy(rangeOf(operand))),
    ", ",
  );
  plan.rewrite(path, "expression", () =>
    silent([path.parent!.is("ClassBody") ? "static " : "", "{ void (() => [", list, "]); }"]),
  );
}

/**
 * `refine(T, { … })` → `(() => { const self = refine(T, { … } satisfies ThisType<…>); …; return self; })()`.
 * Members reach their siblings through `self`, whether or not the call has a name. Without `satisfies`, TypeScript
 * would infer the members' types while it is still resolving the call, and find a cycle.
 *
 * @param self the `refine` call, or the `refinement` call that the definitions stand in
 */
export function planDefinitions(self: Path<t.CallExpression>, definitions: readonly Definition[], plan: Plan): void {
  const { dialect, slots } = plan;
  const hoisted: (() => Code)[] = [];
  let awaits = false;

  /** `typeof` takes only a name, so anything else moves to a constant. */
  const typeOf = (path: Path): Code => {
    if (path.is("NullLiteral")) return "null";
    if (isDotted(path)) return typeOfOperand(path);
    if (path.file !== self.file || path.start < self.start || path.end > self.end) return "any";
    const name = dialect.freshName();
    const rewrite = plan.rewrite(path, "argument", () => name);
    hoisted.push(() => [`const ${name} = `, plan.print(path, rewrite), "; "]);
    awaits ||= /^\(*await\b/.test(rootOf(path).text);
    return `typeof ${name}`;
  };

  for (const { part, literal } of definitions) {
    const target = typeOf(part.call.to(part.call.node.arguments[0]!));
    const receiver = part.isStatic ? target : [`${PACKAGE_TYPES}.ReceiverOf<`, target, ">"];
    plan.rewrite(literal!, "expression", () =>
      dialect.satisfies(plan.print(literal!), silent(["ThisType<", receiver, ">"])),
    );
  }

  const name = dialect.freshName();
  const activations = plan.activationsIn(definitions);
  const operandType = ({ kind, operand }: Activation): Code =>
    kind === "self" ? `typeof ${name}` : operand.file === self.file ? typeOf(operand) : "any";
  const distinct = new Map(activations.map((activation) => [activation.operand.node, activation]));
  const declared = [...distinct.values()].map((activation) => [activation, operandType(activation)] as const);

  plan.rewriteExpression(self, "expression", () => [
    awaits ? "(await (async () => { " : "((() => { ",
    hoisted.map((print) => print()),
    ["const ", span(rangeOf(self.node.callee), name), " = ", plan.print(self), "; "],
    declared.map(([activation, type]) => slots.declare(activation, type)),
    ` return ${name}; })())`,
  ]);
}

function isLibrary(operand: Path): boolean {
  const root = rootOf(operand);
  return root.text === "Refinements" && !findBinding(root, "Refinements");
}

function isDotted(path: Path): boolean {
  const { node } = path;
  return isMember(node) ? memberName(node) !== undefined && isDotted(path.to(node.object)) : node.type === "Identifier";
}

function typeOfOperand(wrapped: Path): string {
  const path = wrapped.inner();
  const { node } = path;
  if (isMember(node)) return `(${typeOfOperand(path.to(node.object))})[${quote(memberName(node) ?? "")}]`;
  return isLibrary(path) ? `typeof ${PACKAGE_TYPES}.Refinements` : `typeof ${path.text}`;
}
