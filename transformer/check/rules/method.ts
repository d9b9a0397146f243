import { type Member, type Path, rangeOf } from "../../parse/tree.js";
import type { Role } from "../../sites/roles.js";
import type { MethodSite } from "../../sites/site.js";
import type { Code } from "../../text/code.js";
import { assumeMember } from "../assumptions.js";
import { continuation, guardChain } from "../call-chain.js";
import { callee, dispatch, guess, isSplit } from "../casts.js";
import { memberQuery, placeOf, plainAccess } from "../member-access.js";
import type { Plan } from "../plan.js";
import type { Query } from "../queries.js";

/** `x.m(a)` → `(x.valueOf as unknown as Members["m"])(a)` */
export function planMethod({ path, role, name, chain }: MethodSite, plan: Plan): void {
  const query = memberQuery("method", `call ${name}`, path, chain, plan);
  if (query) planCall(path, role, query, plan);
}

/** @param isOperator the call is `super["+"](a)`, which ends at JavaScript's own operator and needs no query for that */
export function planCall(
  member: Path<Member>,
  role: Role,
  query: Query | undefined,
  plan: Plan,
  isOperator = false,
): void {
  const receiver = (): Code => plan.print(rangeOf(member.node.object));
  const native = (object: Code): Code =>
    isOperator
      ? ["(", plan.syntax.helpers, ".operators(", object, "))", plainAccess(member)]
      : [object, plainAccess(member)];
  const call = role.kind === "call" ? role.call : role.kind === "tag" ? member.outer().parent : undefined;

  plan.rewriteExpression(member, "expression", () => {
    const answer = plan.refined(query);
    if (query && !plan.answers.has(query)) return guess(receiver(), query, plan);
    if (!answer) return isOperator ? native(receiver()) : undefined;
    const target = callee(receiver(), placeOf(member, query!), answer.arms[0]!, answer, plan);
    return [target, continuation(member, answer)];
  });
  if (!query || !call) return;

  plan.rewriteExpression(call, "expression", () => {
    const answer = plan.refined(query);
    if (!answer || !isSplit(answer)) return undefined;
    const rest = plan.print({ start: member.outer().end, end: call.end });
    const forms = { refined: (target: Code) => [target, rest], native: (object: Code) => [native(object), rest] };
    return [dispatch(receiver(), placeOf(member, query), answer, plan, forms), continuation(call, answer)];
  });
  assumeMember(query, !guardChain(member, query, plan), plan);
}
