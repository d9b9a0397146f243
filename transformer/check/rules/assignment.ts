import { rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/operators.js";
import type { AssignmentSite } from "../../sites/site.js";
import { assumeOperator } from "../assumptions.js";
import type { Plan } from "../plan.js";
import { operation } from "./operator.js";

/** `a += b` → `a = a + b`. Where the target is `a[k]`, the rule for indexes comes first and uses this query. */
export function planAssignment({ path, chain }: AssignmentSite, plan: Plan): void {
  const left = rangeOf(path.node.left);
  const query = plan.query("operator", chain, left);
  if (!query) return;
  plan.compounds.set(path.node, query);
  assumeOperator(path, query, plan);

  plan.rewriteExpression(path, "expression", () => {
    const answer = plan.refined(query);
    if (!answer) return undefined;
    const token = operatorToken(path);
    const right = plan.print({ start: token.end, end: path.end });
    return [plan.print(left), " = ", operation(plan.print(left), right, query, token, answer, plan)];
  });
}
