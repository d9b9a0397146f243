import { isDotted, type Path, rangeOf, unwrap } from "../../parse/tree.js";
import { rootOf } from "../../resolve/refinements.js";
import type { Activation } from "../../scope/activations.js";
import type { DefinitionSite } from "../../sites/site.js";
import { type Code, span, support } from "../../text/code.js";
import { planGenericTarget } from "../generic-targets.js";
import { typeOfExpression } from "../expression-types.js";
import { withModulesApart } from "../module-spreads.js";
import { planNamedFunctions } from "../named-functions.js";
import type { Plan } from "../plan.js";
import { planOverrides } from "./override.js";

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

  /** `typeof` takes only a name or a path, so any other expression moves to a constant. */
  const typeOf = (path: Path): Code => {
    if (path.is("NullLiteral")) return "null";
    if (isDotted(path.node)) return typeOfExpression(path, plan.syntax);
    if (path.file !== self.file || path.start < self.start || path.end > self.end) return "any";
    const name = syntax.freshName();
    const rewrite = plan.rewrite(path, "argument", () => name);
    hoisted.push(() => [`const ${name} = `, plan.print(path, rewrite), "; "]);
    awaits ||= /^\(*await\b/.test(rootOf(path).text);
    return `typeof ${name}`;
  };

  for (const { part, literal } of definitions) {
    const target = typeOf(part.targets[0]!);
    const receiver = part.form === "static" ? target : [`${plan.syntax.packageTypes}.ReceiverOf<`, target, ">"];
    if (part.form === "functions" && plan.editing) planNamedFunctions(literal!, plan);
    const genericReceiver = planGenericTarget(part, literal!, plan);
    const parameters =
      part.form === "pair" ? [` & ${plan.syntax.packageTypes}.PairMembers<`, typeOf(part.targets[1]!), ">"] : "";
    plan.rewrite(literal!, "expression", () => {
      const self = part.form === "functions" ? "unknown" : (genericReceiver() ?? receiver);
      const typed = (entries: Code): Code => syntax.satisfies(entries, support(["ThisType<", self, ">", parameters]));
      return (part.form === "functions" && withModulesApart(literal!, typed, plan)) || typed(plan.print(literal!));
    });
  }

  const name = syntax.freshName();
  const activations = plan.activationsIn(definitions);
  const refinementType = ({ kind, expression }: Activation): Code =>
    kind === "self" ? `typeof ${name}` : expression.file === self.file ? typeOf(expression) : "any";
  const distinct = new Map(activations.map((activation) => [activation.expression.node, activation]));
  const declared = [...distinct.values()].map((activation) => [activation, refinementType(activation)] as const);

  const group = activations.filter(({ kind }) => kind === "self").flatMap((activation) => aliases.of(activation));
  const conflicts = definitions.map((definition) => planOverrides(definition, [...new Set(group)], plan));

  plan.rewriteExpression(self, "expression", () => [
    awaits ? "(await (async () => { " : "((() => { ",
    hoisted.map((print) => print()),
    ["const ", span(rangeOf(self.node.callee), name), " = ", plan.print(self), "; "],
    declared.map(([activation, type]) => aliases.declare(activation, type)),
    conflicts.map((print) => print()),
    ` return ${name}; })())`,
  ]);
}
