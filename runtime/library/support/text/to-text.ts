import { isNil, isObject } from "../values/type-guards.js";

/** Nil is `""`, and anything else is as `String` gives it. */
export function textOf(value: unknown): string {
  if (isNil(value)) return "";
  // `String` throws for an object without a prototype.
  return isObject(value) && !("toString" in value) ? "[object Object]" : String(value);
}

/** As `textOf`, but a symbol is its description. */
export function nameOf(value: unknown): string {
  return typeof value === "symbol" ? (value.description ?? "") : textOf(value);
}

/** Joins words as a list in a sentence. */
export function joinAsList(words: readonly string[], between: string, betweenTwo: string, beforeLast: string): string {
  return words.length < 3 ? words.join(betweenTwo) : words.slice(0, -1).join(between) + beforeLast + words.at(-1);
}
