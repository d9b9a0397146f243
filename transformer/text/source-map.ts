import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { LINE_BREAKS, Lines } from "./positions.js";
import { isWordCharacter } from "./tokens.js";
import type { CommentedText } from "./trivia.js";
import type { View } from "./view.js";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const BREAKS = new RegExp(LINE_BREAKS);

/** A map with an entry for each token that is copied, and one for each insertion. */
export function sourceMapOf(view: View, source: CommentedText, sourceName: string): SourceMap {
  const mappings = encode(mappingsOf(view, source));
  return { version: 3, sources: [sourceName], sourcesContent: [source.text], names: [], mappings };
}

function mappingsOf(view: View, { text: source, comments }: CommentedText): SourceMapSegment[][] {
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

  view.segments.forEach(({ at, origin, isCopy, isSupport }, index) => {
    if (isCopy && !isSupport) return addCopy(origin!.start, origin!.end);
    addInsertion(view.text.slice(at, view.segments[index + 1]?.at), isSupport ? undefined : origin?.start);
  });
  return mappings;
}
