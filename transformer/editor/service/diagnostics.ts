// Diagnostics in the form of TypeScript's language service.
import type TS from "typescript";
import { canBeChecked, finishedLines, otherErrorsOf, type ShownError, syntaxErrorsOf } from "../diagnostics.js";
import { toSpan } from "./positions.js";
import type { Snapshot } from "./workspace.js";

export function syntacticDiagnostics(snapshot: Snapshot, filename: string): TS.DiagnosticWithLocation[] {
  const file = snapshot.files.get(filename);
  const found = canBeChecked(file) ? snapshot.mapper.toSource(snapshot.service.getSyntacticDiagnostics(filename)) : [];
  return [...converted(snapshot, filename, file && syntaxErrorsOf(file, found.length > 0)), ...found];
}

export function semanticDiagnostics(snapshot: Snapshot, filename: string): TS.Diagnostic[] {
  const file = snapshot.files.get(filename);
  const found = onFinishedLines(snapshot, filename, () => snapshot.service.getSemanticDiagnostics(filename));
  return [...converted(snapshot, filename, file && otherErrorsOf(file)), ...found];
}

export function onFinishedLines<Diagnostic extends TS.Diagnostic>(
  snapshot: Snapshot,
  filename: string,
  ask: () => Diagnostic[],
): Diagnostic[] {
  const file = snapshot.files.get(filename);
  const found = canBeChecked(file) ? snapshot.mapper.toSource(ask()) : [];
  const isFinished = file && finishedLines(file);
  return isFinished ? found.filter(({ start = 0 }) => isFinished(start)) : found;
}

function converted({ ts, source }: Snapshot, filename: string, errors: ShownError[] = []): TS.DiagnosticWithLocation[] {
  const [file, category] = [source.getSourceFile(filename)!, ts.DiagnosticCategory.Error];
  return errors.map(({ code, message, ...range }) => ({
    file,
    ...toSpan(range),
    code,
    messageText: message,
    category,
  }));
}
