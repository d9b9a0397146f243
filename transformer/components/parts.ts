// Text with its mappings, cut up and joined again.
import { randomUUID } from "node:crypto";
import type { SourceMapMappings, SourceMapSegment } from "@jridgewell/sourcemap-codec";
import MagicString from "magic-string";
import type { Range } from "../text/positions.js";

export interface Part {
  readonly code: string;
  /** The mappings from `code` to the component. */
  readonly mappings: SourceMapMappings;
}

/** New text for a range of the component. */
export interface Replacement extends Range, Part {}

export function withReplacements(text: string, replacements: readonly Replacement[]): Part {
  const edits = new MagicString(text);
  const sorted = replacements.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const separator = newSeparator();
  for (const { start, end } of sorted) replaceRange(edits, { start, end }, separator);
  const { mappings } = edits.generateDecodedMap({ hires: "boundary" });
  const kept = splitAt(separator, { code: edits.toString(), mappings });
  return joinParts(kept.flatMap((part, index) => [part, ...(sorted[index] ? [sorted[index]] : [])]));
}

/** The range may be empty. What has been inserted at either end of it stays. */
export function replaceRange(edits: MagicString, { start, end }: Range, text: string): void {
  if (start < end) edits.update(start, end, text);
  else edits.appendLeft(start, text);
}

/** A line that is in no file. */
export const newSeparator = (): string => `\n${randomUUID()}\n`;

/** Cuts at each separator. That is a line of its own, so no column moves. */
export function splitAt(separator: string, { code, mappings }: Part): Part[] {
  let line = 0;
  return code.split(separator).map((part) => {
    const start = line;
    line += part.split("\n").length + 1;
    return { code: part, mappings: mappings.slice(start, line - 1) };
  });
}

export function joinParts(parts: readonly Part[]): Part {
  const joined: SourceMapMappings = [[]];
  let column = 0;
  for (const { code, mappings } of parts) {
    const lines = code.split("\n");
    for (const [start, ...rest] of mappings[0] ?? [])
      joined.at(-1)!.push([start + column, ...rest] as SourceMapSegment);
    for (let line = 1; line < lines.length; line++) joined.push([...(mappings[line] ?? [])]);
    column = (lines.length > 1 ? 0 : column) + lines.at(-1)!.length;
  }
  return { code: parts.map(({ code }) => code).join(""), mappings: joined };
}

/** The parts of a range before, between and after some ranges in it. */
export function between({ start, end }: Range, inner: readonly Range[]): Range[] {
  return [...inner, { start: end }].map((next, index) => ({ start: inner[index - 1]?.end ?? start, end: next.start }));
}
