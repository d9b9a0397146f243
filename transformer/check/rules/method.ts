import { yields } from "../../resolve/refinements.js";
import { type Call, type Member, type Path, rangeOf } from "../../parse/tree.js";
import type { Role } from "../../parse/roles.js";
import type { MethodSite } from "../../sites/site.js";
import { type Code, marker, span, support, withoutMarkers } from "../../text/code.js";
import { assumeMember, isBuiltInName } from "../assumptions.js";
import { isContinued } from "../call-chain.js";
import {
  type Callee,
  callee,
  dispatch,
  guess,
  guessedFunction,
  isSplit,
  oneOfOrStopped,
  valueOfCallee,
} from "../casts.js";
import { functionCall } from "../function-calls.js";
import { effectOf, withEffect } from "../guards.js";
import { memberQuery, placeOf, plainAccess } from "../member-access.js";
import { guardChain } from "../optional-chain.js";
import type { Plan } from "../plan.js";
import type { Query } from "../queries.js";

/** `x.m(a)` → `(x.valueOf as unknown as Members["m"])(a)` */
export function planMethod({ path, role, name, activeList }: MethodSite, plan: Plan): void {
  const query = memberQuery("method", `call ${name}`, path, activeList, plan);
  if (query) planCall(path, role, query, plan);
}

/** @param isOperator the call is `super["+"](a)`, which ends at JavaScript's own operator even where it has no query */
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
    if (!answer && query && plan.answers.get(query)!.asksProperty) return marker(query.property!, plan.print(member));
    if (!answer) return isOperator ? native(receiver()) : undefined;
    const target = callee(receiver(), placeOf(member, query!), answer.arms[0]!, answer, plan);
    return [valueOfCallee(target, plan), answer.mayStop && isContinued(member) ? "?." : ""];
  });
  if (!query || !call) return;

  plan.calls.set(query, call);
  plan.rewriteExpression(call, "expression", () => {
    if (!plan.answers.has(query) && mayCallFunction(query)) {
      const guessed = functionCall(guessedFunction(receiver(), query, plan), member, call, plan);
      return mayStop ? oneOfOrStopped([guessed], call, plan) : guessed;
    }
    const answer = plan.refined(query);
    if (!answer) return undefined;
    const effect = call.is("TaggedTemplateExpression")
      ? undefined
      : effectOf(member, call as Path<Call>, query, answer, plan);
    const isWrittenAsIs = !isSplit(answer) && !answer.arms[0]!.takesReceiver;
    if (isWrittenAsIs) return effect && withEffect(call, plan.print(call), effect, answer);

    const rest = (): Code => plan.print({ start: member.outer().end, end: call.end });
    const property = (): Code => support(["void ", marker(query.property!, withoutMarkers(native(receiver())))]);
    const forms = {
      refined: (target: Callee) => (target.receiver ? functionCall(target, member, call, plan) : [target.code, rest()]),
      native: (object: Code) =>
        answer.asksProperty ? ["(", property(), ", ", native(object), rest(), ")"] : [native(object), rest()],
    };
    const written = dispatch(receiver(), { ...placeOf(member, query), link: call }, answer, plan, forms);
    return effect ? withEffect(call, written, effect, answer) : span(call, written);
  });
  const mayStop = !guardChain(member, query, plan);
  assumeMember(member.to(member.node.object), query, mayStop, plan);
}

/** Whether a function is likely to answer. One from a whole module is not, if a built-in has a method of its name. */
function mayCallFunction({ candidates, after, name }: Query): boolean {
  return candidates
    .slice(after?.stronger)
    .some(({ alias: { part } }) => part.form === "functions" && !(yields(part, name) && isBuiltInName(name)));
}
