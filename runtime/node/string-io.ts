import { Writable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { asImplicitString } from "../library/support/errors/arguments.js";
import { STRING_IO } from "../library/support/package-copies/class-markers.js";
import type { ToStr } from "../library/types.js";

/**
 * A writable stream that keeps its text in memory. A write takes effect at once.
 *
 * @origin Ruby's `StringIO`.
 * @difference A write always appends, also to the text that the stream started with. The constructor takes no mode.
 * @example
 * const io = new StringIO("one, ");
 * io.write("two");
 * `${io}`; // "one, two"
 */
export class StringIO extends Writable {
  #text: string;
  // A chunk of bytes may end in the middle of a character.
  readonly #decoder = new StringDecoder("utf8");

  /** Starts with `text`, or empty. */
  constructor(text?: ToStr) {
    super({ decodeStrings: false });
    this.#text = asImplicitString("StringIO", text ?? "");
  }

  /** Returns all the text. */
  string(): string {
    return this.#text;
  }

  /** Returns all the text. */
  override toString(): string {
    return this.#text;
  }

  override _write(chunk: string | Uint8Array, encoding: BufferEncoding, done: () => void): void {
    if (typeof chunk !== "string") this.#text += this.#decoder.write(chunk);
    else if (/^utf-?8$/i.test(encoding)) this.#text += this.#decoder.end() + chunk;
    else this.#text += this.#decoder.write(Buffer.from(chunk, encoding));
    done();
  }

  override _final(done: () => void): void {
    this.#text += this.#decoder.end();
    done();
  }

  // Marks the instances for every copy of this package. `reread` calls it to replace the text of its `buffer`.
  [STRING_IO](text: string): void {
    this.#decoder.end();
    this.#text = text;
  }
}
