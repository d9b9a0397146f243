// Where inlay hints and semantic tokens go in the source. A range of the source is scattered over the check view, so
// TypeScript is asked about the whole view, and its answers are filtered here.
import type { Range } from "../text/positions.js";
import type { View } from "../text/view.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { refinedCalls } from "./member-symbols.js";

/** Gives each hint that falls in the wanted range of the source once, with its offset there. */
export function placeHints<Hint>(
  view: View,
  wanted: Range,
  hints: readonly Hint[],
  describe: (hint: Hint) => { offset: number; isParameter: boolean },
): [offset: number, hint: Hint][] {
  const placed = new Map<number, Hint>();
  for (const hint of hints) {
    const { offset, isParameter } = describe(hint);
    // A parameter's hint needs source text on both sides, which keeps out the hints of generated calls.
    const before = view.toSourceExactly({ start: offset - 1, end: offset + Number(isParameter) });
    // The first argument of a function follows the receiver, after a comma that stands for the source's parenthesis.
    const comma = !before && isParameter && view.spans.find(({ end, span }) => end === offset && span.code === ", ");
    if (before) placed.set(before.start + 1, hint);
    else if (comma) placed.set(comma.span.origin.end, hint);
  }
  return [...placed].filter(([offset]) => wanted.start <= offset && offset <= wanted.end);
}

export interface Token<Kind> extends Range {
  readonly kind: Kind;
}

/**
 * Gives the tokens that begin in the wanted range of the source, in order.
 *
 * @param method the kind for a refined method's name, which TypeScript does not colour because the view has it in a string
 */
export function placeTokens<Kind>(
  { file, view }: { file: RefinedFile; view: View },
  wanted: Range,
  tokens: readonly Token<Kind>[],
  method: Kind | undefined,
): Token<Kind>[] {
  const placed = new Map<number, Token<Kind>>();
  for (const token of tokens) {
    const range = view.toSourceExactly(token);
    if (range) placed.set(range.start, { ...range, kind: token.kind });
  }
  for (const [{ kind }, { start, end }] of refinedCalls(file)) {
    const isName = kind === "method" && !/["'`]/.test(file.text[start - 1]!);
    if (isName && method !== undefined) placed.set(start, { start, end, kind: method });
  }
  return [...placed.values()]
    .filter(({ start }) => wanted.start <= start && start < wanted.end)
    .sort((a, b) => a.start - b.start);
}
