import { isEqual } from "./is-equal.js";

/** A function is always taken as the predicate. Any other value matches the elements that equal it. */
export type ValueOrPredicate<T> = ((element: T) => unknown) | NoInfer<T> | null | undefined;

export function toPredicate(valueOrPredicate: unknown): (element: unknown) => unknown {
  if (typeof valueOrPredicate === "function") return valueOrPredicate as (element: unknown) => unknown;
  return (element) => isEqual(element, valueOrPredicate);
}
