// What the rules for `x.m(…)`, `x.g` and `super.m` share.
import type { MemberKey } from "../../runtime/define/format.js";
import { type Member, type Path, rangeOf } from "../parse/tree.js";
import type { Definition } from "../scope/activations.js";
import { type Chain, isRightPart } from "../scope/active-refinements.js";
import { type Code, copy } from "../text/code.js";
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
  return { query, token: { start, end }, dot: copy({ start: object.end!, end: start }) };
}

/** `.m` or `["m"]`, for a receiver that is known to be there. */
export function plainAccess({ node }: Path<Member>): Code {
  const name = copy(rangeOf(node.property));
  return node.computed ? ["[", name, "]"] : [".", name];
}
