import { rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/operators.js";
import type { AssignmentSite } from "../../sites/site.js";
import type { Plan } from "../plan.js";
import { askOperands, operation } from "./operator.js";

/** `a += b` → `a = a + b`. Where the target is `a[k]`, the rule for indexes comes first and uses these queries. */
export function planAssignment({ path, chain }: AssignmentSite, plan: Plan): void {
  const left = rangeOf(path.node.left);
  askOperands(path, chain, plan);

  plan.rewriteExpression(path, "expression", () => {
    if (!plan.refinesOperator(path.node)) return undefined;
    const right = plan.print({ start: operatorToken(path).end, end: path.end });
    return [plan.print(left), " = ", operation(plan.print(left), right, path, plan)];
  });
}
