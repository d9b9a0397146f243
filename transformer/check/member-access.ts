// What the rules for `x.m(…)`, `x.g` and `super.m` share.
import type { MemberKey } from "../../runtime/define/format.js";
import { type Member, type Path, rangeOf } from "../parse/tree.js";
import type { Definition } from "../scope/activations.js";
import { type Chain, isRightPart } from "../scope/active-refinements.js";
import { type Code, copy } from "../text/code.js";
import type { Range } from "../text/positions.js";
import { skipTrivia } from "../text/tokens.js";
import type { Place } from "./casts.js";
import { optionalityOf } from "./optional-chain.js";
import type { Plan } from "./plan.js";
import type { Query } from "./queries.js";

/** @param within for `super`, the refinement that the lookup goes on from */
export function memberQuery(
  kind: Query["kind"],
  access: MemberKey,
  member: Path<Member>,
  chain: Chain | undefined,
  plan: Plan,
  within?: Definition,
): Query | undefined {
  const isStatement = kind === "method" && member.outer().parent!.parent!.is("ExpressionStatement");
  const isRight = kind === "operator" && within && isRightPart(within.part);
  const options = { optional: optionalityOf(member, plan), within, access, isStatement, isRight };
  return plan.query(kind, chain, rangeOf(member.node.object), options);
}

export function placeOf(member: Path<Member>, query: Query): Place {
  const { object, property, computed, optional } = member.node;
  const { start, end } = rangeOf(property);
  if (computed) return { query, token: { start: start + 1, end: end - 1 }, dot: optional ? "?." : "." };
  return { query, token: { start, end }, dot: dotIn({ start: object.end!, end: start }, member.file.text) };
}

/** A dot that ends a line moves to the next, since TypeScript takes a line that begins `valueOf as` for a statement. */
function dotIn({ start, end }: Range, text: string): Code {
  if (!/[\n\r\u2028\u2029]/.test(text.slice(start, end))) return copy({ start, end });
  const dotStart = skipTrivia(text, start);
  const dotEnd = text.indexOf(".", dotStart) + 1;
  return [copy({ start, end: dotStart }), copy({ start: dotEnd, end }), copy({ start: dotStart, end: dotEnd })];
}

/** `.m` or `["m"]`, for a receiver that is known to be there. */
export function plainAccess({ node }: Path<Member>): Code {
  const name = copy(rangeOf(node.property));
  return node.computed ? ["[", name, "]"] : [".", name];
}
