import type { SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { isWordCharacter } from "./tokens.js";
import { LINE_BREAKS, Lines } from "./positions.js";
import type { ParsedFile } from "../parse/tree.js";
import type { Piece } from "../emit/edits.js";

const BREAKS = new RegExp(LINE_BREAKS);

/** An entry for each token that is copied, and one for each insertion, line by line. */
export function mappingsOf(pieces: readonly Piece[], { text: source, comments }: ParsedFile): SourceMapSegment[][] {
  const lines = new Lines(source);
  let segments: SourceMapSegment[] = [];
  const mappings = [segments];
  let column = 0;
  let comment = 0;

  function addInsertion(text: string, origin: number | undefined): void {
    const place = origin === undefined ? undefined : lines.locate(origin);
    segments.push(place ? [column, 0, place.line, place.column] : [column]);

    let lineStart = -column;
    for (; BREAKS.test(text); lineStart = BREAKS.lastIndex) {
      // Without an entry of its own, a line of support code would inherit the last place in the source.
      mappings.push((segments = place ? [] : [[0]]));
    }
    column = text.length - lineStart;
  }

  function addCopy(start: number, end: number): void {
    for (let { line } = lines.locate(start); ; line++) {
      const lineStart = lines.starts[line]!;
      const nextLine = lines.starts[line + 1] ?? source.length + 1;
      const stop = Math.min(end, nextLine);
      const shift = column - start;

      for (let offset = start; offset < stop;) {
        while (comment < comments.length && comments[comment]!.end <= offset) comment++;
        const commentStart = comment < comments.length ? comments[comment]!.start : stop;
        for (const limit = Math.min(stop, commentStart); offset < limit;) {
          const code = source.charCodeAt(offset);
          if (code > 32) segments.push([offset + shift, 0, line, offset - lineStart]);
          offset++;
          if (isWordCharacter(code)) while (offset < limit && isWordCharacter(source.charCodeAt(offset))) offset++;
        }
        if (offset < stop) offset = comments[comment]!.end;
      }

      column = stop + shift;
      if (stop < nextLine) return;
      mappings.push((segments = []));
      column = 0;
      start = stop;
    }
  }

  for (const { text, origin, isCopy } of pieces) {
    if (isCopy) addCopy(origin!, origin! + text.length);
    else addInsertion(text, origin);
  }
  return mappings;
}
