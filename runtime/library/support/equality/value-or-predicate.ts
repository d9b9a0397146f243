import { isEqual } from "./is-equal.js";

export function toPredicate(valueOrPredicate: unknown): (element: unknown) => unknown {
  if (typeof valueOrPredicate === "function") return valueOrPredicate as (element: unknown) => unknown;
  return (element) => isEqual(element, valueOrPredicate);
}
