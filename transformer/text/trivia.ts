import { lastAtOrBefore, LINE_BREAKS, type Range } from "./positions.js";

export interface CommentedText {
  readonly text: string;
  /** The comments are in the order of the text. */
  readonly comments: readonly Range[];
}

const BREAK_AND_INDENT = new RegExp(`(?:${LINE_BREAKS.source})[ \\t]*`, "g");

/** The comments and line breaks of a range without its tokens. A rule that drops tokens prints this, so no line moves. */
export function triviaIn({ text, comments }: CommentedText, start: number, end: number): string {
  if (!/[/\n\r\u2028\u2029]/.test(text.slice(start, end))) return "";

  // A lone CR and a later LF would read as one line break.
  const breaksIn = (from: number, to: number): string =>
    (text.slice(from, to).match(BREAK_AND_INDENT) ?? []).map((each) => (each === "\r" ? "\r " : each)).join("");
  let kept = "";
  let index = lastAtOrBefore(comments.length, (each) => comments[each]!.start, start - 1) + 1;
  for (let comment = comments[index]; comment && comment.end <= end; comment = comments[++index]) {
    kept += `${breaksIn(start, comment.start)} ${text.slice(comment.start, comment.end)}`;
    start = comment.end;
  }
  return kept + breaksIn(start, end);
}
