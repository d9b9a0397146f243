// How an editor shows the compiler's own errors, and what it keeps quiet about while a line is being typed.
import { resolve } from "node:path";
import type { CompileError } from "../parse/errors.js";
import { Lines, type Range } from "../text/positions.js";
import { DIAGNOSTIC_CODES } from "../typescript/place-diagnostics.js";
import type { RefinedFile } from "../typescript/refined-file.js";

/** TypeScript usually reports such an error too, and in the words that the user knows. */
export function isOwnSyntaxError(error: CompileError, file: RefinedFile): boolean {
  return error.code === "syntax" && error.file === resolve(file.filename);
}

/**
 * The message has no location or code frame, since the editor shows both. An error in another file goes at the top of
 * this one.
 */
export function shownError(
  { filename, text }: RefinedFile,
  error: CompileError,
): Range & { code: number; message: string } {
  const code = DIAGNOSTIC_CODES[error.code];
  if (error.file !== resolve(filename)) return { start: 0, end: 1, code, message: error.message };
  const [start, end] = [Math.min(error.range.start, text.length), Math.min(error.range.end, text.length)];
  return { start, end, code, message: `${error.code}: ${error.reason}\nhint: ${error.hint}` };
}

/** A test for offsets on a line that does not parse yet. Its sites are not all known, so its types mean little. */
export function unfinishedLines({ text, plan }: RefinedFile): ((offset: number) => boolean) | undefined {
  if (!plan?.editing?.unfinished.length) return undefined;
  const lines = new Lines(text);
  const unfinished = new Set(plan.editing.unfinished.map(({ start }) => lines.locate(start).line));
  return (offset) => unfinished.has(lines.locate(offset).line);
}
