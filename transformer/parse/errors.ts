import { displayPath } from "#platform";
import { isLineBreak, type Range } from "../text/positions.js";

/** The stable names of compile errors. docs/errors.md describes each. */
export type ErrorCode =
  | "unresolved-refinement"
  | "dynamic-members"
  | "unrefinable-operator"
  | "shared-member"
  | "misplaced-using"
  | "old-runtime"
  | "syntax"
  | "limit";

export interface Source {
  readonly filename: string;
  readonly text: string;
}

/** How much of a long line a frame shows on either side of the place. */
const FRAME_MARGIN = 60;
const LONGEST_SENTENCE = 400;

/** A fault in the user's code. Its `message` is the whole report: place, name, reason, frame and hint. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  readonly code: ErrorCode;
  readonly file: string;
  /** Lines are counted from 1. */
  readonly line: number;
  /** Columns are counted from 1. */
  readonly column: number;
  readonly range: Range;
  readonly reason: string;
  readonly frame: string;
  readonly hint: string;
  /** The other files that were read before the error. A watcher compiles again when one of them changes. */
  dependencies: string[] = [];

  constructor(code: ErrorCode, { filename, text }: Source, { start, end }: Range, reason: string, hint: string) {
    const { line, lineStart } = lineOf(text, start);
    const column = start - lineStart + 1;
    const frame = drawFrame(text, line, lineStart, { start, end });
    [reason, hint] = [shorten(reason), shorten(hint)];
    super(`${displayPath(filename)}:${line}:${column} ${code}: ${reason}\n${frame}\nhint: ${hint}`);

    this.code = code;
    this.file = filename;
    this.line = line;
    this.column = column;
    this.range = { start, end };
    this.reason = reason;
    this.frame = frame;
    this.hint = hint;
    // The compiler's own frames say nothing about the user's mistake, and hosts print `stack`.
    this.stack = `${this.name}: ${this.message}`;
  }
}

/** Runs a recursive step over `source`, and reports running out of stack as the `limit` error. */
export function withinDepth<Result>(source: Source, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const { name, message } = error as Error;
    if (name !== "RangeError" || !message.includes("call stack")) throw error;
    throw new CompileError(
      "limit",
      source,
      { start: 0, end: 0 },
      "The file nests too deeply to follow.",
      "Break the deepest expression, or the longest chain of definitions, into named steps.",
    );
  }
}

function lineOf(text: string, offset: number): { line: number; lineStart: number } {
  let line = 1;
  let lineStart = offset > 0 && text.startsWith("\uFEFF") ? 1 : 0;
  for (let index = 0; index < offset; index++) {
    if (!isLineBreak(text.charCodeAt(index)) || text.startsWith("\r\n", index)) continue;
    line++;
    lineStart = index + 1;
  }
  return { line, lineStart };
}

function drawFrame(text: string, line: number, lineStart: number, { start, end }: Range): string {
  const from = Math.max(lineStart, start - FRAME_MARGIN);
  const before = (from > lineStart ? "…" : "") + text.slice(from, start);
  const rest = /.*/.exec(text.slice(start, start + 2 * FRAME_MARGIN))![0];
  const gutter = `  ${line} |`;
  const marks = "^".repeat(Math.max(1, Math.min(end - start, rest.length)));
  // Control characters would be obeyed by the terminal.
  const shown = (before + rest).replace(/[^\P{Cc}\t]/gu, "\uFFFD");
  return `${gutter} ${shown}\n${"|".padStart(gutter.length)} ${before.replace(/[^\t]/gu, " ")}${marks}`;
}

function shorten(sentence: string): string {
  return sentence.length > LONGEST_SENTENCE ? `${sentence.slice(0, LONGEST_SENTENCE)}…` : sentence;
}
