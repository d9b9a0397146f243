import { resolve } from "node:path";
import type TS from "typescript";
import type { RefinedFile } from "../check/file.js";
import type { CompileError } from "../parse/errors.js";
import { Lines } from "../text/positions.js";
import type { Current } from "./workspace.js";

export function syntacticDiagnostics(current: Current, filename: string): TS.DiagnosticWithLocation[] {
  const file = current.files.get(filename);
  // Without a view, TypeScript would find fault with every `using`.
  const found = file && !file.plan ? [] : current.mapper.toSource(current.service.getSyntacticDiagnostics(filename));
  const fault = file?.errors.find((error) => isOwnSyntaxError(error, file));
  return found.length === 0 && fault ? [ofCompileError(current, file!, fault)] : found;
}

export function semanticDiagnostics(current: Current, filename: string): TS.Diagnostic[] {
  const file = current.files.get(filename);
  const errors = file?.errors.filter((error) => !isOwnSyntaxError(error, file)) ?? [];
  const found = trusted(current, filename, () => current.service.getSemanticDiagnostics(filename));
  return [...errors.map((error) => ofCompileError(current, file!, error)), ...found];
}

/** Nothing is reported on a line that does not parse yet, because its sites are not all known. */
export function trusted<Diagnostic extends TS.Diagnostic>(
  current: Current,
  filename: string,
  ask: () => Diagnostic[],
): Diagnostic[] {
  const file = current.files.get(filename);
  if (file && !file.plan) return [];
  const found = current.mapper.toSource(ask());
  if (!file?.plan?.editing?.unfinished.length) return found;
  const lines = new Lines(file.text);
  const unfinished = new Set(file.plan.editing.unfinished.map(({ start }) => lines.locate(start).line));
  return found.filter(({ start = 0 }) => !unfinished.has(lines.locate(start).line));
}

function isOwnSyntaxError(error: CompileError, file: RefinedFile): boolean {
  return error.code === "syntax" && error.file === resolve(file.filename);
}

/** The editor shows the place and the line itself. A fault in another file is shown at the top of this one. */
function ofCompileError(
  { mapper, source }: Current,
  file: RefinedFile,
  error: CompileError,
): TS.DiagnosticWithLocation {
  const diagnostic = mapper.ofCompileError(error, `${error.code}: ${error.reason}\nhint: ${error.hint}`);
  const tree = source.getSourceFile(file.filename)!;
  return diagnostic.file === tree
    ? diagnostic
    : { ...diagnostic, file: tree, start: 0, length: 1, messageText: error.message };
}
