import { type Call, type Member, type Path, rangeOf } from "../../parse/tree.js";
import type { Role } from "../../parse/roles.js";
import type { MethodSite } from "../../sites/site.js";
import type { Code } from "../../text/code.js";
import { assumeMember } from "../assumptions.js";
import { continuation } from "../call-chain.js";
import { callee, dispatch, guess, isSplit } from "../casts.js";
import { effectOf, withEffect } from "../guards.js";
import { memberQuery, placeOf, plainAccess } from "../member-access.js";
import { guardChain } from "../optional-chain.js";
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
    if (!answer) return undefined;
    const effect = call.is("TaggedTemplateExpression")
      ? undefined
      : effectOf(member, call as Path<Call>, query, answer, plan);
    if (!isSplit(answer)) return effect && withEffect(call, plan.print(call), effect, answer);

    const rest = plan.print({ start: member.outer().end, end: call.end });
    const forms = { refined: (target: Code) => [target, rest], native: (object: Code) => [native(object), rest] };
    const split = dispatch(receiver(), placeOf(member, query), answer, plan, forms);
    return effect ? withEffect(call, split, effect, answer) : [split, continuation(call, answer)];
  });
  assumeMember(member.to(member.node.object), query, !guardChain(member, query, plan), plan);
}
