import { rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/subjects.js";
import type { AssignmentSite } from "../../sites/site.js";
import { type Code, span, support } from "../../text/code.js";
import type { Plan } from "../plan.js";
import { askOperands, inPlaceOperation, operation } from "./operator.js";

/** `a += b` → `a = a + b`. Where the target is `a[k]`, the rule for indexes comes first and uses these queries. */
export function planAssignment({ path, activeList, inPlace }: AssignmentSite, plan: Plan): void {
  const left = rangeOf(path.node.left);
  const queries = askOperands(path, activeList, plan, inPlace);

  plan.rewriteExpression(path, "expression", () => {
    const right = (): Code => plan.print({ start: operatorToken(path).end, end: path.end });
    const assign = (value: Code): Code => [plan.print(left), " = ", value];
    if (plan.refined(queries.inPlace)) return inPlaceOperation(plan.print(left), right(), path, plan, assign);
    if (plan.refinesOperator(path.node)) return assign(operation(plan.print(left), right(), path, plan));
    if (!queries.inPlace) return undefined;

    // TypeScript gives no type to a read-only place that is assigned to. So the view also reads the place, and the
    // marker of that read tells whether a member works on it in place.
    const value = rangeOf(path.node.right);
    const read = support(["void (", plan.print(left), "), "]);
    return [plan.print({ start: path.start, end: value.start }), span(value, ["(", read, plan.print(value), ")"])];
  });
}
