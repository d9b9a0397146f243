// Which diagnostics an editor shows for a file that uses refinements, and what the compiler's own errors say there.
import { resolve } from "node:path";
import type { CompileError } from "../parse/errors.js";
import { Lines, type Range } from "../text/positions.js";
import { DIAGNOSTIC_CODES } from "../typescript/place-diagnostics.js";
import type { RefinedFile } from "../typescript/refined-file.js";

export interface ShownError extends Range {
  readonly code: number;
  readonly message: string;
}

/** A file that does not parse has no check view, and TypeScript would report each of its `using` statements. */
export function canBeChecked(file: RefinedFile | undefined): boolean {
  return !file || file.plan !== undefined;
}

/** The file's own syntax error is shown only if TypeScript reports none, because TypeScript's words are better known. */
export function syntaxErrorsOf(file: RefinedFile, hasTypeScriptReported: boolean): ShownError[] {
  const errors = hasTypeScriptReported ? [] : file.errors.filter((error) => isOwnSyntaxError(error, file));
  return errors.map((error) => shownError(file, error));
}

export function otherErrorsOf(file: RefinedFile): ShownError[] {
  return file.errors.filter((error) => !isOwnSyntaxError(error, file)).map((error) => shownError(file, error));
}

/** Gives a test for the offsets at which type errors are shown. On a line that does not parse yet they mean little. */
export function finishedLines({ text, plan }: RefinedFile): (offset: number) => boolean {
  if (!plan?.editing?.unfinished.length) return () => true;
  const lines = new Lines(text);
  const unfinished = new Set(plan.editing.unfinished.map(({ start }) => lines.locate(start).line));
  return (offset) => !unfinished.has(lines.locate(offset).line);
}

function isOwnSyntaxError(error: CompileError, file: RefinedFile): boolean {
  return error.code === "syntax" && error.file === resolve(file.filename);
}

/**
 * The message has no location or code frame, since the editor shows both. An error in another file keeps them, and is
 * placed at the top of this file.
 */
function shownError({ filename, text }: RefinedFile, error: CompileError): ShownError {
  const code = DIAGNOSTIC_CODES[error.code];
  if (error.file !== resolve(filename)) return { start: 0, end: 1, code, message: error.message };
  const [start, end] = [Math.min(error.range.start, text.length), Math.min(error.range.end, text.length)];
  return { start, end, code, message: `${error.code}: ${error.reason}\nhint: ${error.hint}` };
}
