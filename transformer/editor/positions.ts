// Places in what the language service returns, carried from the views to the source.
import type TS from "typescript";
import { VIEW_PREFIX } from "../check/type-syntax.js";
import type { Current } from "./workspace.js";

export function spanInSource({ files }: Current, filename: string, span: TS.TextSpan): TS.TextSpan | undefined {
  const view = files.get(filename)?.view;
  const range = view?.toSource({ start: span.start, end: span.start + span.length });
  return view ? range && { start: range.start, length: range.end - range.start } : span;
}

export function offsetInView(
  { files }: Current,
  filename: string,
  offset: number,
  side?: "before" | "after",
): number | undefined {
  const view = files.get(filename)?.view;
  return view ? view.toView(offset, side) : offset;
}

/** Without those that are in generated text, or that a repetition in the view gave twice. */
export function placesInSource<Place extends TS.DocumentSpan>(current: Current, places: readonly Place[]): Place[] {
  const seen = new Set<string>();
  return places.flatMap((place) => {
    const textSpan = spanInSource(current, place.fileName, place.textSpan);
    const key = `${place.fileName} ${textSpan?.start}`;
    if (!textSpan || seen.has(key)) return [];
    seen.add(key);
    return [
      {
        ...place,
        textSpan,
        contextSpan: place.contextSpan && spanInSource(current, place.fileName, place.contextSpan),
      },
    ];
  });
}

/** `undefined` if any edit touches generated text, for half a fix would do harm. */
export function editsInSource(
  { files }: Current,
  changes: readonly TS.FileTextChanges[],
): TS.FileTextChanges[] | undefined {
  const carried: TS.FileTextChanges[] = [];
  for (const change of changes) {
    const view = files.get(change.fileName)?.view;
    const textChanges: TS.TextChange[] = [];
    for (const { span, newText } of change.textChanges) {
      const range = { start: span.start, end: span.start + span.length };
      const start = view ? view.toSourceExactly(range)?.start : span.start;
      if (start === undefined || (view && newText.includes(VIEW_PREFIX))) return undefined;
      textChanges.push({ span: { start, length: span.length }, newText });
    }
    carried.push({ ...change, textChanges });
  }
  return carried;
}
