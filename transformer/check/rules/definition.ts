import { isMember, memberName, type Path, rangeOf, unwrap } from "../../parse/tree.js";
import { rootOf } from "../../resolve/refinements.js";
import type { Activation } from "../../scope/activations.js";
import type { DefinitionSite } from "../../sites/site.js";
import { type Code, span, support } from "../../text/code.js";
import { planGenericTarget } from "../generic-targets.js";
import { typeOfOperand } from "../operand-types.js";
import type { Plan } from "../plan.js";
import { PACKAGE_TYPES } from "../type-syntax.js";

/**
 * `refine(T, { … })` → `(() => { const self = refine(T, { … } satisfies ThisType<…>); …; return self; })()`.
 * Members reach their siblings through `self`, whether or not the call has a name. Without `satisfies`, TypeScript
 * would infer the members' types while it is still resolving the call, and find a cycle.
 * The parts of a group share the `self` of its `refinement` call.
 */
export function planDefinition({ path: self }: DefinitionSite, plan: Plan): void {
  const definitions = [self.node, ...self.node.arguments.map(unwrap)]
    .flatMap((node) => plan.analysis.definitions.get(node) ?? [])
    .filter(({ part, group, literal }) => literal && (group ?? part.call).node === self.node);
  if (definitions.length === 0) return;

  const { syntax, aliases } = plan;
  const hoisted: (() => Code)[] = [];
  let awaits = false;

  /** `typeof` takes only a name, so anything else moves to a constant. */
  const typeOf = (path: Path): Code => {
    if (path.is("NullLiteral")) return "null";
    if (isDotted(path)) return typeOfOperand(path);
    if (path.file !== self.file || path.start < self.start || path.end > self.end) return "any";
    const name = syntax.freshName();
    const rewrite = plan.rewrite(path, "argument", () => name);
    hoisted.push(() => [`const ${name} = `, plan.print(path, rewrite), "; "]);
    awaits ||= /^\(*await\b/.test(rootOf(path).text);
    return `typeof ${name}`;
  };

  for (const { part, literal } of definitions) {
    const target = typeOf(part.call.to(part.call.node.arguments[0]!));
    const receiver = part.isStatic ? target : [`${PACKAGE_TYPES}.ReceiverOf<`, target, ">"];
    const genericReceiver = planGenericTarget(part, literal!, plan);
    plan.rewrite(literal!, "expression", () =>
      syntax.satisfies(plan.print(literal!), support(["ThisType<", genericReceiver() ?? receiver, ">"])),
    );
  }

  const name = syntax.freshName();
  const activations = plan.activationsIn(definitions);
  const operandType = ({ kind, operand }: Activation): Code =>
    kind === "self" ? `typeof ${name}` : operand.file === self.file ? typeOf(operand) : "any";
  const distinct = new Map(activations.map((activation) => [activation.operand.node, activation]));
  const declared = [...distinct.values()].map((activation) => [activation, operandType(activation)] as const);

  plan.rewriteExpression(self, "expression", () => [
    awaits ? "(await (async () => { " : "((() => { ",
    hoisted.map((print) => print()),
    ["const ", span(rangeOf(self.node.callee), name), " = ", plan.print(self), "; "],
    declared.map(([activation, type]) => aliases.declare(activation, type)),
    ` return ${name}; })())`,
  ]);
}

function isDotted(path: Path): boolean {
  const { node } = path;
  return isMember(node) ? memberName(node) !== undefined && isDotted(path.to(node.object)) : node.type === "Identifier";
}
