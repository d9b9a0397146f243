import type TS from "typescript";
import type { RefinedFile } from "../../typescript/refined-file.js";
import type { CompileError } from "../../parse/errors.js";
import { isOwnSyntaxError, shownError, unfinishedLines } from "../compile-errors.js";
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
  const isUnfinished = file && unfinishedLines(file);
  return found.filter(({ start = 0 }) => !isUnfinished?.(start));
}

function ofCompileError({ ts, source }: Snapshot, file: RefinedFile, error: CompileError): TS.DiagnosticWithLocation {
  const { start, end, code, message } = shownError(file, error);
  const tree = source.getSourceFile(file.filename)!;
  return { file: tree, start, length: end - start, code, messageText: message, category: ts.DiagnosticCategory.Error };
}
