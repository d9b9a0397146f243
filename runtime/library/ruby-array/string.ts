import { asPattern, literalRegExp, withSearchFlag } from "../support/text/patterns.js";
import type { Pattern } from "../types.js";

/**
 * Returns the string's bytes in UTF-8.
 *
 * @ruby String#bytes
 * @example
 * "añ".bytes(); // [97, 195, 177]
 */
export function bytes(this: string): number[] {
  const encoded = new TextEncoder().encode(this);
  const numbers = new Array<number>(encoded.length);
  for (let index = 0; index < encoded.length; index++) numbers[index] = encoded[index]!;
  return numbers;
}

/**
 * Returns the string's code points.
 *
 * @ruby String#chars
 * @example
 * "a🌱".chars(); // ["a", "🌱"]
 */
export function chars(this: string): string[] {
  return [...this];
}

/**
 * Returns the string's lines, each with its `\n`.
 *
 * @ruby String#lines
 * @example
 * "one\ntwo".lines(); // ["one\n", "two"]
 */
export function lines(this: string): string[] {
  return this.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/**
 * Returns every match in the string. If the pattern has groups, each match is an array of them; name that type to get
 * it, as in `scan<[string, string]>(…)`.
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
export function scan(this: string, pattern: Pattern): unknown[] {
  const wanted = asPattern("scan", pattern);
  const everyMatch = typeof wanted === "string" ? literalRegExp(wanted) : withSearchFlag(wanted, "g");
  return Array.from(this.matchAll(everyMatch), (match) => (match.length > 1 ? match.slice(1) : match[0]));
}
