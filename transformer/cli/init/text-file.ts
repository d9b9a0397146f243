import {
  accessSync,
  chmodSync,
  constants,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { decodeSource } from "../../system/decode.js";
import { realPath } from "../../system/files.js";

/** A configuration file, which is written back in the encoding that it came in. */
export class TextFile {
  text: string;
  readonly #original: { bytes: Buffer | undefined; text: string };

  private constructor(
    readonly filename: string,
    bytes: Buffer | undefined,
  ) {
    this.text = bytes ? decodeSource(bytes, filename) : "";
    this.#original = { bytes, text: this.text };
  }

  get originalText(): string {
    return this.#original.text;
  }

  static read(filename: string): TextFile {
    return new TextFile(filename, readFileSync(filename));
  }

  static create(filename: string): TextFile {
    return new TextFile(filename, undefined);
  }

  /** Writes all the files that have changed, or none. Each is written in full beside its place, then moved into it. */
  static saveAll(files: readonly TextFile[]): void {
    const moves = files
      .filter((file) => file.text !== file.#original.text)
      // A link stays a link.
      .map((file) => ({ file, place: realPath(file.filename) }))
      .map((move) => ({ ...move, draft: `${move.place}.${process.pid}.tmp` }));
    const moved: typeof moves = [];

    try {
      for (const { file, place, draft } of moves) {
        // A rename would go over a file that is read-only.
        if (file.#original.bytes) accessSync(place, constants.W_OK);
        else mkdirSync(dirname(place), { recursive: true });
        writeFileSync(draft, file.#encode());
        if (file.#original.bytes) chmodSync(draft, statSync(place).mode);
      }
      for (const move of moves) {
        renameSync(move.draft, move.place);
        moved.push(move);
      }
    } catch (error) {
      for (const { draft } of moves) rmSync(draft, { force: true });
      for (const { file, place } of moved) {
        if (file.#original.bytes) writeFileSync(place, file.#original.bytes);
        else rmSync(place);
      }
      throw error;
    }
  }

  #encode(): Buffer {
    const mark = this.#original.bytes?.toString("hex", 0, 3) ?? "";
    if (mark.startsWith("fffe")) return Buffer.from(`\uFEFF${this.text}`, "utf16le");
    if (mark.startsWith("feff")) return Buffer.from(`\uFEFF${this.text}`, "utf16le").swap16();
    return Buffer.from(mark === "efbbbf" ? `\uFEFF${this.text}` : this.text);
  }
}
