// TypeScript gives `{ ...module }` a new type that lists every export, which a declaration file would have to copy, and
// often cannot name. So the view joins a module to the entries beside it in a form that keeps `typeof module`.
import type * as t from "@babel/types";
import { type Path, rangeOf } from "../parse/tree.js";
import { type Code, span } from "../text/code.js";
import { skipTrivia } from "../text/tokens.js";
import type { Plan } from "./plan.js";

/**
 * `{ ...a, m }` → `merged(a, { m })`, or `undefined` if the literal spreads no module.
 *
 * @param wrap is applied to each of the smaller literals
 */
export function withModulesApart(
  literal: Path<t.ObjectExpression>,
  wrap: (entries: Code) => Code,
  plan: Plan,
): Code | undefined {
  const { evaluator } = plan.analysis.reader;
  const { text } = literal.file;
  const spreads = literal.node.properties
    .filter((each) => each.type === "SpreadElement")
    .filter((each) => evaluator.attempt(() => evaluator.valueOf(literal.to(each).to(each.argument))).kind === "module");
  if (spreads.length === 0) return undefined;

  const entries = (start: number, end: number): Code[] =>
    skipTrivia(text, start) < end ? [wrap(["{", plan.print({ start, end }), "}"])] : [];
  const objects: Code[] = [];
  let start = literal.start + 1;
  for (const spread of spreads) {
    objects.push(...entries(start, spread.start!), plan.print(rangeOf(spread.argument)));
    const next = skipTrivia(text, spread.end!);
    start = text[next] === "," ? next + 1 : next;
  }
  objects.push(...entries(start, literal.end - 1));
  const merged = objects.reduce((earlier, later) => [plan.syntax.helpers, ".merged(", earlier, ", ", later, ")"]);
  return span(literal, merged);
}
