// Maps positions between the source and the check views that the language service reads.
import type TS from "typescript";
import type { Edit } from "../../text/edits.js";
import type { Range } from "../../text/positions.js";
import { editInSource } from "../places.js";
import type { Snapshot } from "./workspace.js";

export function spanInSource({ files }: Snapshot, filename: string, span: TS.TextSpan): TS.TextSpan | undefined {
  const view = files.get(filename)?.view;
  const range = view?.toSource(toRange(span));
  return view ? range && toSpan(range) : span;
}

export function offsetInView(
  { files }: Snapshot,
  filename: string,
  offset: number,
  side?: "before" | "after",
): number | undefined {
  const view = files.get(filename)?.view;
  return view ? view.toView(offset, side) : offset;
}

/**
 * Drops the places in generated text. It also drops duplicates, since a check view may hold several copies of one piece
 * of source.
 */
export function placesInSource<Place extends TS.DocumentSpan>(snapshot: Snapshot, places: readonly Place[]): Place[] {
  const seen = new Set<string>();
  return places.flatMap((place) => {
    const textSpan = spanInSource(snapshot, place.fileName, place.textSpan);
    const key = `${place.fileName} ${textSpan?.start}`;
    if (!textSpan || seen.has(key)) return [];
    seen.add(key);
    return [
      {
        ...place,
        textSpan,
        contextSpan: place.contextSpan && spanInSource(snapshot, place.fileName, place.contextSpan),
      },
    ];
  });
}

/** Returns `undefined` if any edit touches generated text, because applying only the others would break the code. */
export function editsInSource(
  { files }: Snapshot,
  changes: readonly TS.FileTextChanges[],
): TS.FileTextChanges[] | undefined {
  const mapped: TS.FileTextChanges[] = [];
  for (const change of changes) {
    const file = files.get(change.fileName);
    const edits = change.textChanges.map(toEdit).map((edit) => (file ? editInSource(file.view, file, edit) : edit));
    if (!edits.every((edit) => edit !== undefined)) return undefined;
    // A check view may repeat a piece of the source, and an edit of that piece must be made only once.
    const distinct = new Map(edits.map((edit, index) => [edit.end > edit.start ? JSON.stringify(edit) : index, edit]));
    mapped.push({ ...change, textChanges: [...distinct.values()].map(toTextChange) });
  }
  return mapped;
}

export function toRange({ start, length }: TS.TextSpan): Range {
  return { start, end: start + length };
}

export function toSpan({ start, end }: Range): TS.TextSpan {
  return { start, length: end - start };
}

export function toEdit({ span, newText }: TS.TextChange): Edit {
  return { ...toRange(span), text: newText };
}

export function toTextChange(edit: Edit): TS.TextChange {
  return { span: toSpan(edit), newText: edit.text };
}
