import { rangeOf } from "../../parse/tree.js";
import { isOperatorKey } from "../../resolve/operators.js";
import type { SuperSite } from "../../sites/site.js";
import { memberQuery } from "../member-access.js";
import type { Plan } from "../plan.js";
import { planProperty } from "./accessor.js";
import { planCall } from "./method.js";

/** `super.m(a)` is checked as `this.m(a)`, among the members that come after this refinement in the lookup. */
export function planSuper({ path, role, name, definition, chain }: SuperSite, plan: Plan): void {
  // In an object literal TypeScript takes `super` for `any`, which is all that can be said of a computed name.
  if (name === undefined) return;
  plan.rewrite(rangeOf(path.node.object), "expression", () => "this");
  if (role.kind === "pattern") return;

  const isCalled = role.kind === "call" || role.kind === "tag";
  const isUnfinished = plan.editing?.unfinished.some(({ start }) => start === path.end);
  if (isCalled || isUnfinished) {
    const isOperator = isOperatorKey(name);
    const query = memberQuery(isOperator ? "operator" : "method", `call ${name}`, path, chain, plan, definition);
    if (query || isOperator) return planCall(path, role, query, plan, isOperator);
  }
  const setter = role.kind === "read" ? undefined : chain;
  if (!isCalled) planProperty({ path, role, name, getter: chain, setter }, plan, definition);
}
