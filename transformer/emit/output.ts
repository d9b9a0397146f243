import { basename } from "node:path";
import { encode } from "@jridgewell/sourcemap-codec";
import { lastAtOrBefore, type Range } from "../text/positions.js";
import type { ParsedFile } from "../parse/tree.js";
import type { Piece } from "./edits.js";
import { mappingsOf } from "../text/source-map.js";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

/** The run view of a file, and the ways back to its source. */
export class Output {
  readonly code: string;
  #starts: number[] | undefined;

  constructor(
    private readonly file: ParsedFile,
    private readonly pieces: readonly Piece[],
  ) {
    this.code = pieces.map(({ text }) => text).join("");
  }

  /** The source of a range of `code`, or `undefined` for support code. */
  originalRange({ start, end }: Range): Range | undefined {
    const [from, to] = [this.#originOf(start), this.#originOf(Math.max(start, end - 1))];
    if (from === undefined && to === undefined) return undefined;
    return { start: from ?? to!, end: Math.max(from ?? 0, to ?? 0) + (end > start ? 1 : 0) };
  }

  /** A map with an entry for every token. It names the source by its base name, so that it holds no path. */
  sourceMap(): SourceMap {
    const { filename, text: source } = this.file;
    const mappings = encode(mappingsOf(this.pieces, this.file));
    return { version: 3, sources: [basename(filename)], sourcesContent: [source], names: [], mappings };
  }

  #originOf(offset: number): number | undefined {
    let length = 0;
    const starts = (this.#starts ??= this.pieces.map(({ text }) => (length += text.length) - text.length));
    const index = lastAtOrBefore(starts.length, (each) => starts[each]!, offset);
    const { origin, isCopy } = this.pieces[index]!;
    return isCopy ? origin! + offset - starts[index]! : origin;
  }
}
