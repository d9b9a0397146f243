import { existsSync, readFileSync } from "node:fs";
import { decodeSource, encodeLike } from "../../system/decode.js";

/** A configuration file, which is written back in the encoding that it came in. A missing file has an empty text. */
export class TextFile {
  text: string;
  readonly originalText: string;
  readonly #originalBytes: Uint8Array;

  constructor(readonly filename: string) {
    this.#originalBytes = existsSync(filename) ? readFileSync(filename) : new Uint8Array();
    this.text = this.originalText = decodeSource(this.#originalBytes, filename);
  }

  get bytes(): Buffer {
    return encodeLike(this.#originalBytes, this.text);
  }
}
