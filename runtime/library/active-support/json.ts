import { mapElements } from "../support/arrays/elements.js";
import { textOf } from "../support/text/to-text.js";
import { entriesOf, hashBy } from "../support/values/entries.js";
import { setOwn } from "../support/values/own-properties.js";
import {
  hasMethod,
  isArray,
  isIterable,
  isMap,
  isObject,
  isPlainObject,
  isRegExp,
  unbox,
} from "../support/values/type-guards.js";
import { withCycleCheck } from "./cycle-detection.js";

/**
 * Returns a deep copy as JSON data. A value is first replaced by its `asJson()`, `toJSON()` or `toHash()`. Nil,
 * functions and non-finite numbers become `null`, a `Map` an object, a `Set` an array, and an `Error` its message. A
 * cycle is a `RangeError`.
 *
 * @ruby as_json
 * @example
 * [undefined, NaN, { at: new Date(0) }].asJson(); // [null, null, { at: "1970-01-01T00:00:00.000Z" }]
 */
export function asJson(this: readonly unknown[]): unknown[] {
  return toData("asJson", this, new Set()) as unknown[];
}

/**
 * Returns `asJson()` as JSON text.
 *
 * @ruby to_json
 * @difference `<`, `>`, `&`, U+2028 and U+2029 are not escaped, so the text is not safe inside HTML.
 * @example
 * [new Set([1]), { asJson: () => "custom" }].toJson(); // '[[1],"custom"]'
 */
export function toJson(this: readonly unknown[]): string {
  return JSON.stringify(toData("toJson", this, new Set()));
}

function convert(method: string, value: unknown, ancestors: Set<unknown>): unknown {
  if (!isObject(value)) return toData(method, value, ancestors);
  const result = hasMethod(value, "asJson")
    ? value.asJson()
    : hasMethod(value, "toJSON")
      ? value.toJSON()
      : (hashBy(method, value, "toHash") ?? unbox(value));
  if (result === value || !isObject(result)) return toData(method, result, ancestors);
  // The method may return a new object each time, so the cycle check has to track `value` and not the result.
  return withCycleCheck(method, ancestors, value, () => convert(method, result, ancestors));
}

function toData(method: string, value: unknown, ancestors: Set<unknown>): unknown {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "symbol" || isRegExp(value)) return textOf(value);
  if (!isObject(value)) return null;
  if (value instanceof Error) return value.message;

  return withCycleCheck(method, ancestors, value, () => {
    if (!isPlainObject(value) && !isMap(value) && isIterable(value)) {
      return mapElements(isArray(value) ? value : [...value], (element) => convert(method, element, ancestors));
    }
    const data = {};
    for (const [key, member] of entriesOf(value)) setOwn(data, textOf(key), convert(method, member, ancestors));
    return data;
  });
}
