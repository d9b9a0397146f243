// TypeScript's source maps lead to the run view or the check view. This file makes them lead on to the source.
import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Lines } from "../text/positions.js";
import type { ProjectFile } from "./project-file.js";

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/**
 * Gives the text to write for one output of a file. A source map or an inline map is redirected, and anything else is
 * kept.
 */
export function withSourcePositions(outputName: string, text: string, file: ProjectFile): string {
  if (/\.d\.[cm]?ts\.map$/.test(outputName)) {
    const { check } = file.segments;
    return redirect(text, check.text, file.text, (offset) => check.originOf(offset));
  }
  const fromRunView = (map: string): string => {
    const run = file.segments.run!;
    return redirect(map, run.text, file.text, (start) => run.tokenRange({ start, end: start })?.start);
  };
  if (outputName.endsWith(".map")) return fromRunView(text);
  if (!/\.[cm]?jsx?$/.test(outputName)) return text;
  return text.replace(INLINE_MAP, (map) =>
    Buffer.from(fromRunView(Buffer.from(map, "base64").toString())).toString("base64"),
  );
}

function redirect(
  json: string,
  view: string,
  source: string,
  originOf: (offset: number) => number | undefined,
): string {
  const map = JSON.parse(json) as { mappings: string; sourcesContent?: string[] };
  const [viewLines, sourceLines] = [new Lines(view), new Lines(source)];
  const redirected = (segment: SourceMapSegment): SourceMapSegment => {
    const origin = segment.length === 1 ? undefined : originOf((viewLines.starts[segment[2]] ?? 0) + segment[3]);
    if (origin === undefined) return [segment[0]];
    const { line, column } = sourceLines.locate(origin);
    return [segment[0], 0, line, column];
  };
  map.mappings = encode(decode(map.mappings).map((line) => line.map(redirected)));
  if (map.sourcesContent) map.sourcesContent = [source];
  return JSON.stringify(map);
}
