// Maps positions between the source and the check views that the language service reads.
import type TS from "typescript";
import { VIEW_PREFIX } from "../check/type-syntax.js";
import type { Snapshot } from "./workspace.js";

export function spanInSource({ files }: Snapshot, filename: string, span: TS.TextSpan): TS.TextSpan | undefined {
  const view = files.get(filename)?.view;
  const range = view?.toSource({ start: span.start, end: span.start + span.length });
  return view ? range && { start: range.start, length: range.end - range.start } : span;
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

/** Drops places in generated text, and duplicates: a view may hold several copies of one piece of source. */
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

/** `undefined` if any edit touches generated text, because applying only the others would break the code. */
export function editsInSource(
  { files }: Snapshot,
  changes: readonly TS.FileTextChanges[],
): TS.FileTextChanges[] | undefined {
  const mapped: TS.FileTextChanges[] = [];
  for (const change of changes) {
    const view = files.get(change.fileName)?.view;
    const textChanges: TS.TextChange[] = [];
    for (const { span, newText } of change.textChanges) {
      const range = { start: span.start, end: span.start + span.length };
      const start = view ? view.toSourceExactly(range)?.start : span.start;
      if (start === undefined || (view && newText.includes(VIEW_PREFIX))) return undefined;
      textChanges.push({ span: { start, length: span.length }, newText });
    }
    mapped.push({ ...change, textChanges });
  }
  return mapped;
}
