import type { Range } from "../../types.js";
import { wrongType } from "../errors/messages.js";
import { isNil, isPlainObject } from "../values/type-guards.js";

/** Whether it has the keys of a range and no others. `{}` has. */
function hasRangeShape(value: unknown): value is Range<unknown> {
  return (
    isPlainObject(value) &&
    Object.keys(value).every((key) => key === "from" || key === "to" || key === "until") &&
    !("to" in value && "until" in value && !isNil(value.to) && !isNil(value.until))
  );
}

/** The range that a value is, in a place where a hash may stand too. There, `{}` is an empty hash. */
export function rangeIfAny(value: unknown): Range<unknown> | undefined {
  // A copy, because a hash from `withDefault` or `infinite` would store each end that is read.
  return hasRangeShape(value) && Object.keys(value).length > 0 ? { ...value } : undefined;
}

export function asRange(method: string, value: unknown): Range<unknown> {
  if (!hasRangeShape(value)) throw wrongType(method, "a range such as { from, to } or { from, until }", value);
  return value;
}
