import { rangeOf, stringOf } from "../../parse/tree.js";
import { isOperatorKey } from "../../resolve/operators.js";
import type { IntrinsicSite } from "../../sites/site.js";
import type { Range } from "../../text/positions.js";
import { callOf, dispatch } from "../casts.js";
import type { Plan } from "../plan.js";

/** `send(x, "m", a)` is checked as `x.m(a)` is, where the name is written out and a refinement answers. */
export function planIntrinsic({ path: call, name: intrinsic }: IntrinsicSite, plan: Plan): void {
  const name = stringOf(call.node.arguments[1]);
  if (intrinsic !== "send" || name === undefined || call.node.arguments[0]!.type === "SpreadElement") return;

  const [receiver, key] = call.node.arguments.map(rangeOf) as [Range, Range];
  const kind = isOperatorKey(name) ? "operator" : "method";
  const activeList = plan.analysis.active.find("call", name, key.start);
  const query = plan.query(kind, activeList, receiver, { key: plan.markOperand(call.node.arguments[2], activeList) });
  if (!query) return;

  plan.rewriteExpression(call, "expression", () => {
    const answer = plan.refined(query);
    if (!answer) return undefined;
    const { helpers } = plan.syntax;
    const args = plan.print({ start: call.node.arguments[2]?.start ?? call.end - 1, end: call.end - 1 });
    const place = { query, token: { start: key.start + 1, end: key.end - 1 } };
    const sent = dispatch(["(", plan.print(receiver), ")"], place, answer, plan, {
      refined: (target, arm) =>
        query.candidates[arm.candidates[0]!]!.member === name
          ? callOf(target, args)
          : [helpers, ".test(", callOf(target, args), ")"],
      native: () => plan.syntax.value("unknown"),
    });
    return ["(void ", plan.print(rangeOf(call.node.callee)), ", ", sent, ")"];
  });
}
