import { resolve } from "node:path";
import type TS from "typescript";
import type { RefinedFile } from "../typescript/refined-file.js";
import type { CompileError } from "../parse/errors.js";
import { Lines } from "../text/positions.js";
import type { Snapshot } from "./workspace.js";

export function syntacticDiagnostics(snapshot: Snapshot, filename: string): TS.DiagnosticWithLocation[] {
  const file = snapshot.files.get(filename);
  // Without a view, TypeScript would report every `using` as a syntax error.
  const found = file && !file.plan ? [] : snapshot.mapper.toSource(snapshot.service.getSyntacticDiagnostics(filename));
  const syntaxError = file?.errors.find((error) => isOwnSyntaxError(error, file));
  return found.length === 0 && syntaxError ? [ofCompileError(snapshot, file!, syntaxError)] : found;
}

export function semanticDiagnostics(snapshot: Snapshot, filename: string): TS.Diagnostic[] {
  const file = snapshot.files.get(filename);
  const errors = file?.errors.filter((error) => !isOwnSyntaxError(error, file)) ?? [];
  const found = onFinishedLines(snapshot, filename, () => snapshot.service.getSemanticDiagnostics(filename));
  return [...errors.map((error) => ofCompileError(snapshot, file!, error)), ...found];
}

/** Nothing is reported on a line that does not parse yet, because its sites are not all known. */
export function onFinishedLines<Diagnostic extends TS.Diagnostic>(
  snapshot: Snapshot,
  filename: string,
  ask: () => Diagnostic[],
): Diagnostic[] {
  const file = snapshot.files.get(filename);
  if (file && !file.plan) return [];
  const found = snapshot.mapper.toSource(ask());
  if (!file?.plan?.editing?.unfinished.length) return found;
  const lines = new Lines(file.text);
  const unfinished = new Set(file.plan.editing.unfinished.map(({ start }) => lines.locate(start).line));
  return found.filter(({ start = 0 }) => !unfinished.has(lines.locate(start).line));
}

function isOwnSyntaxError(error: CompileError, file: RefinedFile): boolean {
  return error.code === "syntax" && error.file === resolve(file.filename);
}

/**
 * The message has no location or code frame, since the editor shows both. An error in another file goes at the top of
 * this one.
 */
function ofCompileError(
  { mapper, source }: Snapshot,
  file: RefinedFile,
  error: CompileError,
): TS.DiagnosticWithLocation {
  const diagnostic = mapper.ofCompileError(error, `${error.code}: ${error.reason}\nhint: ${error.hint}`);
  const tree = source.getSourceFile(file.filename)!;
  return diagnostic.file === tree
    ? diagnostic
    : { ...diagnostic, file: tree, start: 0, length: 1, messageText: error.message };
}
