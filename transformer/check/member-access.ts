// The rules for `x.m(…)`, `x.g` and `super.m` share these helpers.
import type { MemberKey } from "../../runtime/define/format.js";
import { type Member, type Path, rangeOf } from "../parse/tree.js";
import { roleOf } from "../parse/roles.js";
import { isCalled } from "../sites/subjects.js";
import type { Definition } from "../scope/activations.js";
import { type ActiveList, partsOf } from "../scope/active-refinements.js";
import { type Code, copy } from "../text/code.js";
import type { Range } from "../text/positions.js";
import { skipTrivia } from "../text/tokens.js";
import type { Place } from "./casts.js";
import { markStops, optionalityOf } from "./optional-chain.js";
import type { Plan } from "./plan.js";
import { isExact, type Query } from "./queries.js";

/** @param within for `super`, the refinement that the lookup goes on from */
export function memberQuery(
  kind: Query["kind"],
  access: MemberKey,
  member: Path<Member>,
  activeList: ActiveList | undefined,
  plan: Plan,
  within?: Definition,
): Query | undefined {
  const isStatement = kind === "method" && member.outer().parent!.parent!.is("ExpressionStatement");
  const isRight = kind === "operator" && within?.part.form === "right";
  const call = member.outer().parent!;
  const key =
    kind === "operator" && call.is("CallExpression") ? plan.markOperand(call.node.arguments[0], activeList) : undefined;
  const optional = optionalityOf(member, plan);
  // As the argument of a function, `a?.b!` ends its optional chain, and the `!` would hide that the chain may stop.
  const { object } = member.node;
  const mayBeArgument = optional === "earlier" && partsOf(activeList).some(({ form }) => form === "functions");
  const typed = mayBeArgument && object.type === "TSNonNullExpression" ? rangeOf(object.expression) : undefined;
  return plan.query(kind, activeList, rangeOf(object), {
    ...{ optional, within, access, isStatement, isRight, key, typed },
    isAssigned: kind === "accessor" && roleOf(member).kind !== "read" && !isCalled(roleOf(member)),
    isExact: isExact(object),
    property: kind === "method" ? {} : undefined,
    others: optional === "earlier" && activeList ? markStops(member, plan) : undefined,
  });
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

/** Writes `.m` or `["m"]` without any `?.`, for a receiver that is known to be there. */
export function plainAccess({ node }: Path<Member>): Code {
  const name = copy(rangeOf(node.property));
  return node.computed ? ["[", name, "]"] : [".", name];
}
