import { isEqual } from "./is-equal.js";

/** Where a value or a block may stand, a function is the block. */
export type ValueOrTest<T> = ((element: T) => unknown) | NoInfer<T> | null | undefined;

export function testFor(valueOrTest: unknown): (element: unknown) => unknown {
  if (typeof valueOrTest === "function") return valueOrTest as (element: unknown) => unknown;
  return (element) => isEqual(element, valueOrTest);
}
