import { asInteger, asString, valueAndOptions } from "../support/errors/arguments.js";
import { isPairAt, offsetAfter } from "../support/text/code-points.js";
import { asPattern, withSearchFlag } from "../support/text/patterns.js";
import { nameIfSymbol } from "../support/text/symbols.js";
import { isNil } from "../support/values/type-guards.js";
import type { Pattern } from "../types.js";

/**
 * Returns the first character, or the first `count` of them. A character is a code point. A count of 0 is read as 1,
 * and a negative one gives `""`.
 *
 * @ruby first
 * @example
 * "🌱seed".first(); // "🌱"
 * "seed".first(3); // "see"
 */
export function first(this: string, count?: number): string {
  return this.slice(0, offsetAfter(this, asInteger("first", count ?? 0) || 1));
}

/**
 * Returns the last character, or the last `count` of them. A character is a code point. A count of 0 is read as 1,
 * and a negative one gives `""`.
 *
 * @ruby last
 * @difference Any count gives that many characters, or the whole string if it has fewer.
 * @example
 * "seed🌱".last(); // "🌱"
 * "seed".last(3); // "eed"
 */
export function last(this: string, count?: number): string {
  return this.slice(offsetBefore(this, asInteger("last", count ?? 0) || 1));
}

/**
 * Shortens a string of more than `to` code points, and ends it with `trailer` (`"..."`), which counts towards `to`.
 * With a `delimiter`, the cut moves back to its nearest match, if there is one.
 *
 * @ruby truncate
 * @difference When the trailer is longer than `to`, the result is the trailer alone.
 * @example
 * "a walk by the river".truncate(12); // "a walk by..."
 * "a walk by the river".truncate(12, " ", { trailer: "…" }); // "a walk by…"
 * "a walk".truncate(12); // "a walk"
 */
export function truncate(
  this: string,
  to: number,
  ...rest:
    [delimiter?: Pattern | null, options?: { trailer?: string | symbol }] | [options: { trailer?: string | symbol }]
): string {
  const limit = asInteger("truncate", to);
  const [delimiter, options] = valueAndOptions("truncate", rest, ["trailer"]);
  const pattern = isNil(delimiter) ? undefined : asPattern("truncate", delimiter);
  const trailer = asString("truncate", nameIfSymbol(options.trailer ?? "..."));
  const text = String(this);
  if (limit >= 0 && offsetAfter(text, limit) === text.length) return text;

  const cut = offsetAfter(text, limit - [...trailer].length);
  const match = pattern === undefined ? -1 : lastMatchOffset(text, pattern, cut);
  return text.slice(0, match < 0 ? cut : match) + trailer;
}

/** The offset of the last match that starts at `limit` or before it; -1 if there is none. */
function lastMatchOffset(text: string, pattern: string | RegExp, limit: number): number {
  if (typeof pattern === "string") return text.lastIndexOf(pattern, limit);
  const sticky = withSearchFlag(pattern, "y");
  for (let offset = limit; offset >= 0; offset -= isPairAt(text, offset - 2) ? 2 : 1) {
    sticky.lastIndex = offset;
    if (sticky.test(text)) return offset;
  }
  return -1;
}

/** The UTF-16 offset at which the last `count` code points start. */
function offsetBefore(text: string, count: number): number {
  let offset = text.length;
  for (let seen = 0; seen < count && offset > 0; seen++) offset -= isPairAt(text, offset - 2) ? 2 : 1;
  return offset;
}
