// Plain edits of a text, as editors exchange them.
import type { Range } from "./positions.js";

export interface Edit extends Range {
  readonly text: string;
}

/** An insertion comes before a replacement that begins at the same place. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const sorted = inOrder(edits);
  const pieces = sorted.map((edit, index) => text.slice(sorted[index - 1]?.end ?? 0, edit.start) + edit.text);
  return pieces.join("") + text.slice(sorted.at(-1)?.end ?? 0);
}

/** Where the text of each edit is once all have been made. */
export function insertedRanges(edits: readonly Edit[]): Range[] {
  let shift = 0;
  const ranges = new Map<Edit, Range>();
  for (const edit of inOrder(edits)) {
    ranges.set(edit, { start: edit.start + shift, end: edit.start + shift + edit.text.length });
    shift += edit.text.length - (edit.end - edit.start);
  }
  return edits.map((edit) => ranges.get(edit)!);
}
