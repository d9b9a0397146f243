// Tells whether several conditional activations leave no way for all of them to be off, as in `using flag ? A : B`.
import type { Path } from "../parse/tree.js";
import type { Activation } from "../scope/activations.js";

/** The choices that lead to an activation, outermost first: where each is written, and which way it has to go. */
export type Condition = readonly { readonly at: number; readonly isMet: boolean }[];

export function conditionOf({ expression, isConditional }: Activation): Condition {
  const choices: Condition[number][] = [];
  for (let path: Path = expression; isConditional && path.parent; path = path.parent) {
    const { parent } = path;
    if (parent.is("IfStatement", "ConditionalExpression", "LogicalExpression")) {
      choices.unshift({ at: parent.end, isMet: !("alternate" in parent.node) || parent.node.alternate !== path.node });
    }
    if (parent.is("BlockStatement", "ClassBody", "SwitchCase")) break;
  }
  return choices;
}

/** Whether one of the conditions always holds. */
export function isExhaustive(conditions: readonly Condition[]): boolean {
  const after = (at: number, isMet: boolean): Condition[] =>
    conditions.filter(([first]) => first?.at === at && first.isMet === isMet).map((each) => each.slice(1));
  return conditions.some(
    ([first]) => !first || (first.isMet && [true, false].every((way) => isExhaustive(after(first.at, way)))),
  );
}
