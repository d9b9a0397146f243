import { assertFunction, asString, valueAndOptions } from "../support/errors/arguments.js";
import { asPattern, literalRegExp, withSearchFlag } from "../support/text/patterns.js";
import { implicitString } from "../support/values/conversions.js";
import { isNil } from "../support/values/type-guards.js";
import type { Pattern, ToStr } from "../types.js";

export interface LineOptions {
  chomp?: boolean;
}

export type LineArguments = [separator?: ToStr | null, options?: LineOptions] | [options: LineOptions];

/**
 * Returns the string's bytes in UTF-8. With `fn`, passes it each and returns the string.
 *
 * @ruby String#bytes
 * @example
 * "añ".bytes(); // [97, 195, 177]
 */
export function bytes(this: string): number[];
export function bytes(this: string, fn: (byte: number) => unknown): string;
export function bytes(this: string, fn?: unknown): unknown {
  const encoded = new TextEncoder().encode(this);
  const numbers = new Array<number>(encoded.length);
  for (let index = 0; index < encoded.length; index++) numbers[index] = encoded[index]!;
  return listOrVisit("bytes", this, numbers, fn);
}

/**
 * Returns the string's code points. With `fn`, passes it each and returns the string.
 *
 * @ruby String#chars
 * @example
 * "a🌱".chars(); // ["a", "🌱"]
 */
export function chars(this: string): string[];
export function chars(this: string, fn: (character: string) => unknown): string;
export function chars(this: string, fn?: unknown): unknown {
  return listOrVisit("chars", this, [...this], fn);
}

/**
 * Returns the string's lines, each with its `separator` (`"\n"`) unless `chomp` is set. The separator `""` cuts after
 * each paragraph, and `null` nowhere. With `fn`, passes it each line and returns the string.
 *
 * @ruby String#lines
 * @difference `chomp` takes both newlines from a paragraph, where Ruby 3.1 leaves one.
 * @example
 * "one\ntwo".lines(); // ["one\n", "two"]
 * "a;b;".lines(";", { chomp: true }); // ["a", "b"]
 */
export function lines(this: string, ...args: LineArguments): string[];
export function lines(
  this: string,
  ...args:
    | [fn: (line: string) => unknown]
    | [separator: ToStr | null | undefined, fn: (line: string) => unknown]
    | [options: LineOptions, fn: (line: string) => unknown]
    | [separator: ToStr | null | undefined, options: LineOptions | undefined, fn: (line: string) => unknown]
): string;
export function lines(this: string, ...args: unknown[]): unknown {
  const fn = typeof args.at(-1) === "function" ? args.pop() : undefined;
  // An object with a `toStr` may be a plain one, which would pass for the options.
  const given = [implicitString("lines", args[0]) ?? args[0], args[1]];
  const [separator = "\n", { chomp }] = valueAndOptions("lines", given, ["chomp"]);
  const text = String(this);
  const found = separator === null ? [text] : splitLines(text, asString("lines", separator), Boolean(chomp));
  return listOrVisit("lines", text, found, fn);
}

/**
 * Returns every match in the string. If the pattern has groups, each match is an array of them; name that type to get
 * it, as in `scan<[string, string]>(…)`. With `fn`, passes it each match and returns the string.
 *
 * @ruby String#scan
 * @example
 * "3 pears, 12 plums".scan(/\d+/); // ["3", "12"]
 * "a=1 b=2".scan(/(\w)=(\d)/); // [["a", "1"], ["b", "2"]]
 */
export function scan(this: string, text: string): string[];
export function scan<Match extends string | (string | undefined)[] = string | (string | undefined)[]>(
  this: string,
  pattern: Pattern,
): Match[];
export function scan(this: string, text: string, fn: (match: string) => unknown): string;
export function scan<Match extends string | (string | undefined)[] = string | (string | undefined)[]>(
  this: string,
  pattern: Pattern,
  fn: (match: Match) => unknown,
): string;
export function scan(this: string, pattern: Pattern, fn?: unknown): unknown {
  const wanted = asPattern("scan", pattern);
  const everyMatch = typeof wanted === "string" ? literalRegExp(wanted) : withSearchFlag(wanted, "g");
  const matches = Array.from(this.matchAll(everyMatch), (match) => (match.length > 1 ? match.slice(1) : match[0]));
  return listOrVisit("scan", this, matches, fn);
}

function listOrVisit(method: string, text: string, items: unknown[], fn: unknown): unknown {
  if (isNil(fn)) return items;
  assertFunction(method, fn);
  for (const item of items) fn(item);
  return String(text);
}

function splitLines(text: string, separator: string, chomp: boolean): string[] {
  const found: string[] = [];
  let start = 0;
  for (const { 0: whole, 1: kept = whole, index } of text.matchAll(lineEnding(separator))) {
    found.push(text.slice(start, index) + (chomp ? "" : kept));
    start = index + whole.length;
  }
  if (start < text.length) found.push(text.slice(start));
  return found;
}

/** Matches what ends a line. If it has a group, the line keeps only that. */
function lineEnding(separator: string): RegExp {
  if (separator === "") return /(\r?\n\r?\n)(?:\r?\n)*/g;
  return separator === "\n" ? /\r?\n/g : literalRegExp(separator);
}
