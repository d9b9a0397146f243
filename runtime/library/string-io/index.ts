import { rereadStream } from "../support/streams/read-back.js";
import type { Reread, RereadArguments, TextStream } from "../types.js";

/**
 * Returns all the text, or its first `length` code points: `undefined` if some were asked for and there is no text.
 * `buffer`, another `StringIO`, takes the result as its text.
 *
 * @ruby reread
 * @difference `length` counts code points, not bytes.
 * @example
 * new StringIO("héllo").reread(); // "héllo"
 * new StringIO("héllo").reread(2); // "hé"
 * new StringIO().reread(2); // undefined
 */
export function reread<Args extends RereadArguments>(this: TextStream, ...args: Args): Reread<Args>;
export function reread(this: TextStream, ...args: RereadArguments): string | undefined {
  return rereadStream(this, args);
}

/**
 * Returns all the text.
 *
 * @ruby to_s
 * @example
 * new StringIO("kept").toS(); // "kept"
 */
export function toS(this: TextStream): string {
  return this.string();
}

/**
 * Returns all the text. For an implicit conversion, put the stream in a template literal.
 *
 * @ruby to_str
 * @example
 * new StringIO("kept").toStr(); // "kept"
 */
export function toStr(this: TextStream): string {
  return this.string();
}
