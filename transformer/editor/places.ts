// Carries a cursor from the source into a check view, and edits from the view back into the source.
import { VIEW_PREFIX } from "../check/type-syntax.js";
import type { Edit } from "../text/edits.js";
import type { Range } from "../text/positions.js";
import { isIdentifierName } from "../text/tokens.js";
import type { View } from "../text/view.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { refinedCalls } from "./member-symbols.js";

/**
 * Gives the offset in the check view at which to ask about the cursor. For a refined operator, that is the name of its
 * member.
 */
export function cursorInView(file: RefinedFile, position: number): number | undefined {
  const { text, view } = file;
  const isWord = (offset: number): boolean => /[\p{ID_Continue}$]/u.test(text[offset] ?? "");
  for (const [{ kind }, token] of refinedCalls(file)) {
    // The token of `x[key]` includes the key, but the key is an expression of its own, so only the brackets count.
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
  // A cursor just after a name refers to that name.
  return view.toView(position, isWord(position - 1) && !isWord(position) ? "before" : "after");
}

/** Returns `undefined` for an edit that touches generated text, or that would copy some into the source. */
export function editInSource(view: View, file: RefinedFile, edit: Edit): Edit | undefined {
  const source = file.text;
  const { start, end, text } = edit;
  if (text.includes(VIEW_PREFIX) && !source.includes(VIEW_PREFIX)) return undefined;
  // Edits at the two ends of the file are kept, although a check view may begin with generated text and always ends
  // with some.
  if (end === 0) return edit;
  if (start === view.text.length) return { start: source.length, end: source.length, text };
  const range = view.toSourceExactly(edit) ?? (text === "" ? deletedRange(view, file, edit) : undefined);
  return range && { ...range, text };
}

/**
 * Gives the source range of a deletion that takes whole sites with it. A deletion that takes a `using` is refused,
 * because it could change the meaning of the code after it.
 */
function deletedRange(view: View, { plan }: RefinedFile, { start, end }: Range): Range | undefined {
  const [first, last] = [start, end - 1].map((at) => view.toSourceExactly({ start: at, end: at + 1 }));
  if (!first || !last || first.start >= last.end) return undefined;
  const usings = [...(plan?.analysis.usings.values() ?? [])];
  if (usings.some(({ path }) => path.start < last.end && first.start < path.end)) return undefined;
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

/**
 * Names the method whose arguments begin at `offset`. In the check view its callee is a cast, for which TypeScript has
 * no name.
 */
export function calleeBefore(text: string, offset: number): string | undefined {
  return /\.\s*([\p{ID_Continue}$]+)\s*(?:\?\.)?(?:<.*>)?\($/u.exec(text.slice(Math.max(0, offset - 200), offset))?.[1];
}

/** Finds the nearest `(` before the position that has not been closed. */
export function openingBefore(text: string, position: number): number {
  let depth = 0;
  while (--position >= 0 && (depth += text[position] === ")" ? 1 : text[position] === "(" ? -1 : 0) >= 0);
  return position;
}
