import { rangeOf } from "../../parse/tree.js";
import { isOperatorKey } from "../../resolve/operators.js";
import type { SuperSite } from "../../sites/site.js";
import { isCalled } from "../../sites/subjects.js";
import { memberQuery } from "../member-access.js";
import type { Plan } from "../plan.js";
import { planProperty } from "./accessor.js";
import { planCall } from "./method.js";

/** `super.m(a)` is checked as `this.m(a)`, among the members that come after this refinement in the lookup. */
export function planSuper({ path, role, name, definition, activeList }: SuperSite, plan: Plan): void {
  // In an object literal TypeScript takes `super` for `any`, which is all that can be said of a computed name.
  if (name === undefined) return;
  plan.rewrite(rangeOf(path.node.object), "expression", () => "this");
  if (role.kind === "pattern") return;

  const isUnfinished = plan.editing?.unfinished.some(({ start }) => start === path.end);
  if (isCalled(role) || isUnfinished) {
    const isOperator = isOperatorKey(name);
    const query = memberQuery(isOperator ? "operator" : "method", `call ${name}`, path, activeList, plan, definition);
    if (query || isOperator) return planCall(path, role, query, plan, isOperator);
  }
  const setter = role.kind === "read" ? undefined : activeList;
  if (!isCalled(role)) planProperty({ path, role, name, getter: activeList, setter }, plan, definition);
}
