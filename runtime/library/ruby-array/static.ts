import { copyElements } from "../support/arrays/elements.js";
import { asLength, asString, valueOrCallback } from "../support/errors/arguments.js";
import { outOfRange } from "../support/errors/messages.js";
import { integersOf } from "../support/ranges/integers.js";
import { itemsOf } from "../support/ranges/items.js";
import { asRange, rangeIfAny } from "../support/ranges/shape.js";
import { textOf } from "../support/text/to-text.js";
import { convertedBy, implicitArray } from "../support/values/conversions.js";
import { entriesOf, isHash } from "../support/values/entries.js";
import { isArray, isIterable, isNil, unbox } from "../support/values/type-guards.js";
import type { ClosedRange, Nil, ToAry } from "../types.js";

export { create as new };

export type Converted<T> = T extends Nil
  ? never
  : T extends string
    ? T
    : T extends { toAry(): readonly (infer Item)[] }
      ? Item
      : T extends { toA(): readonly (infer Item)[] }
        ? Item
        : T extends Iterable<infer Item>
          ? Item
          : [T, keyof T] extends [ClosedRange<number>, "from" | "to" | "until"]
            ? number
            : T extends Record<string, unknown>
              ? [key: string, value: T[keyof T]]
              : T;

export type WordArguments = [text: string] | [strings: TemplateStringsArray, ...values: unknown[]];

/**
 * Returns `[]` for nil, an array as it is, an object's `toAry()` or `toA()`, the integers of a range, the pairs of a
 * plain object or `Map`, the items of any other iterable but a string, and otherwise the value in an array.
 *
 * @ruby Array()
 * @difference Only two numbers make a range here: `{ from: "a", to: "c" }` is a hash. `Array.range` takes any range.
 * @example
 * Array.convert({ a: 1 }); // [["a", 1]]
 * Array.convert(new Set([1, 2])); // [1, 2]
 * Array.convert("ab"); // ["ab"]
 */
export function convert<T>(this: unknown, value: T): Converted<T>[];
export function convert(this: unknown, value: unknown): unknown[] {
  if (isNil(value)) return [];
  const array =
    implicitArray("Array.convert", value) ?? convertedBy("Array.convert", value, "toA", isArray, "an array");
  if (array) return array;
  const bounds = rangeIfAny(value);
  if (typeof bounds?.from === "number" && typeof (bounds.to ?? bounds.until) === "number") {
    return integersOf("Array.convert", bounds);
  }
  if (isHash(value)) return entriesOf(value);
  return isIterable(value) && typeof unbox(value) !== "string" ? [...value] : [value];
}

/**
 * Returns an array that holds the very same value `size` times, or `fn(index)` at each index. Given an array, returns
 * a copy.
 *
 * @ruby Array.new
 * @example
 * Array.new(2, "x"); // ["x", "x"]
 * Array.new(3, (index) => index * index); // [0, 1, 4]
 */
function create<T = never>(this: unknown, array?: ToAry<T>): T[];
function create(this: unknown, size: number): undefined[];
function create<T>(this: unknown, size: number, valueOrFn: ((index: number) => T) | T): T[];
function create<T>(this: unknown, size: number, value: unknown, fn: (index: number) => T): T[];
function create(this: unknown, size: unknown = 0, ...rest: unknown[]): unknown[] {
  const valueOrFn = valueOrCallback("Array.new", rest);
  const original = valueOrFn === undefined ? implicitArray("Array.new", size) : undefined;
  if (original) return copyElements(original);
  const array = new Array<unknown>(asLength("Array.new", size));
  if (typeof valueOrFn !== "function") return array.fill(valueOrFn);
  for (let index = 0; index < array.length; index++) array[index] = valueOrFn(index);
  return array;
}

/**
 * Returns the integers from `from` through `to`, or up to `until`. Strings and symbols are counted as by Ruby's
 * `succ`. A range without an end is a `RangeError`.
 *
 * @ruby (a..b).to_a
 * @difference A fractional start is rounded up, and is no error.
 * @example
 * Array.range({ from: 1, to: 3 }); // [1, 2, 3]
 * Array.range({ from: 1, until: 3 }); // [1, 2]
 * Array.range({ from: "a8", to: "b0" }); // ["a8", "a9", "b0"]
 */
export function range(this: unknown, bounds: ClosedRange<number>): number[];
export function range(this: unknown, bounds: ClosedRange<bigint>): bigint[];
export function range(this: unknown, bounds: ClosedRange<string>): string[];
export function range(this: unknown, bounds: ClosedRange<symbol>): symbol[];
export function range(this: unknown, bounds: unknown): unknown[] {
  const checked = asRange("Array.range", bounds);
  if (isNil(checked.to ?? checked.until)) throw outOfRange("Array.range", "a range with an end", bounds);
  return itemsOf("Array.range", checked);
}

/**
 * Returns what `Array.words` gives, each as `Symbol.for(word)`.
 *
 * @ruby %i[], %I[]
 * @example
 * Array.symbols("on off"); // [Symbol.for("on"), Symbol.for("off")]
 */
export function symbols(this: unknown, ...args: WordArguments): symbol[] {
  return wordsOf("Array.symbols", args).map((word) => Symbol.for(word));
}

/**
 * Splits text at ASCII white space. As a template tag, it never splits an interpolated value, and joins it to the text
 * that it touches.
 *
 * @ruby %w[], %W[]
 * @example
 * Array.words(" red  green "); // ["red", "green"]
 * Array.words`--name=${"Ada L"} -v`; // ["--name=Ada L", "-v"]
 */
export function words(this: unknown, ...args: WordArguments): string[] {
  return wordsOf("Array.words", args);
}

function wordsOf(method: string, [source, ...values]: WordArguments): string[] {
  const texts = isArray(source) && "raw" in source ? source : [source];
  const found: string[] = [];
  let isInWord = false;
  const extend = (text: string): void => {
    if (isInWord) found[found.length - 1] += text;
    else found.push(text);
    isInWord = true;
  };
  texts.forEach((text, textIndex) => {
    if (textIndex > 0) extend(textOf(values[textIndex - 1]));
    const pieces = asString(method, text).split(/[ \t-\r]+/);
    pieces.forEach((piece, pieceIndex) => {
      if (pieceIndex > 0) isInWord = false;
      if (piece !== "") extend(piece);
    });
  });
  return found;
}
