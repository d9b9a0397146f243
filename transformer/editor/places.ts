// Carries a cursor into a check view, and edits and hints out of it.
import { VIEW_PREFIX } from "../check/type-syntax.js";
import type { Edit } from "../text/edits.js";
import type { Range } from "../text/positions.js";
import { isIdentifierName } from "../text/tokens.js";
import type { View } from "../text/view.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { refinedCalls } from "./member-symbols.js";

/** Where to ask about what is under the cursor. For a refined operator, that is the name of its member. */
export function cursorInView(file: RefinedFile, position: number): number | undefined {
  const { text, view } = file;
  const isWord = (offset: number): boolean => /[\p{ID_Continue}$]/u.test(text[offset] ?? "");
  for (const [{ kind }, token] of refinedCalls(file)) {
    // The token of an index includes the key, which is an expression of its own.
    const isOnBracket = /[[\]]/.test(text[position] ?? "") && !/[[\]]/.test(text.slice(token.start, position));
    const isOn = kind === "operator" || (kind === "index" && (isOnBracket || position === token.end - 1));
    if (!isOn || position < token.start || position >= token.end) continue;
    const name = view.spans.find(
      ({ start, span }) =>
        span.origin.start === token.start &&
        span.origin.end === token.end &&
        view.text[start] === '"' &&
        !view.isSupportAt(start),
    );
    if (name) return name.start + 1;
  }
  // Just after a name, the cursor means the name.
  return view.toView(position, isWord(position - 1) && !isWord(position) ? "before" : "after");
}

/** `undefined` for an edit that touches generated text, or would copy some into the source. */
export function editInSource(view: View, source: string, edit: Edit): Edit | undefined {
  const { start, end, text } = edit;
  if (text.includes(VIEW_PREFIX) && !source.includes(VIEW_PREFIX)) return undefined;
  // A view may begin with generated text, and always ends with some.
  if (end === 0) return edit;
  if (start === view.text.length) return { start: source.length, end: source.length, text };
  const range = view.toSourceExactly(edit) ?? (text === "" ? deletedRange(view, source, edit) : undefined);
  return range && { ...range, text };
}

/** The source of a deletion that takes whole sites with it. One that takes a `using` could change the code after it. */
function deletedRange(view: View, source: string, { start, end }: Range): Range | undefined {
  const [first, last] = [start, end - 1].map((at) => view.toSourceExactly({ start: at, end: at + 1 }));
  if (!first || !last || first.start >= last.end || /\busing\b/.test(source.slice(first.start, last.end)))
    return undefined;
  const isWhole = view.segments.every(({ at, origin, isCopy, isSupport }) => {
    if (!isCopy || isSupport) return true;
    const isDeleted = at < end && at + origin!.end - origin!.start > start;
    return isDeleted === (origin!.start < last.end && origin!.end > first.start);
  });
  return isWhole ? { start: first.start, end: last.end } : undefined;
}

export const OPERATOR_RENAME = "This member is used as an operator, and a new name would change what those uses mean.";

/** Whether a place that a rename has found is the use of an operator. */
export function isOperatorUse(view: View, range: Range): boolean {
  const isMember = view.text.slice(0, range.start).endsWith('["members"]["') && !view.isSupportAt(range.start);
  return isMember && !isIdentifierName(view.text.slice(range.start, range.end));
}

/** A parameter's hint is kept only if the source has the text on both sides of it, as no generated call does. */
export function hintInSource(view: View, offset: number, isParameter: boolean): number | undefined {
  const range = view.toSourceExactly({ start: offset - 1, end: offset + Number(isParameter) });
  return range && range.start + 1;
}

/** The view has these in strings, so TypeScript does not colour them as methods. */
export function refinedMethodNames(file: RefinedFile): Range[] {
  return refinedCalls(file).flatMap(([{ kind }, token]) =>
    kind === "method" && !/["'`]/.test(file.text[token.start - 1]!) ? [token] : [],
  );
}

/** The method whose arguments begin at `offset`. TypeScript finds no name for a callee that is a cast. */
export function calleeBefore(text: string, offset: number): string | undefined {
  return /\.\s*([\p{ID_Continue}$]+)\s*(?:\?\.)?(?:<.*>)?\($/u.exec(text.slice(Math.max(0, offset - 200), offset))?.[1];
}
