import type * as LSP from "vscode-languageserver-protocol/node";
import { isOwnSyntaxError, shownError, unfinishedLines } from "../../editor/compile-errors.js";
import type { CompileError } from "../../parse/errors.js";
import { MISSING_PROPERTY, missingUsingHint, missingUsings } from "../../typescript/missing-using.js";
import { placeDiagnostics, withoutGeneratedNames, withSubjectNamed } from "../../typescript/place-diagnostics.js";
import { offsetsOf, positionsOf } from "./mapping.js";
import type { Request } from "./request.js";

/** TypeScript's have a number for a code, and plain text for a message. */
type Diagnostic = LSP.Diagnostic & { code: number; message: string };

const ERROR = 1;

export async function diagnostics(request: Request): Promise<LSP.FullDocumentDiagnosticReport> {
  const { uri, shown, mapping } = request;
  // Without a view, TypeScript would report every `using` as a syntax error.
  const report =
    shown && !shown.file.plan ? null : await request.ask<{ items: Diagnostic[] }>({ textDocument: { uri } });
  const found = (report?.items ?? []).map((each) => ({
    ...withHint(request, each),
    relatedInformation: mapping.toSource(each.relatedInformation, uri),
  }));
  if (!shown) return { kind: "full", items: found };

  const { file, view, source, checked } = shown;
  const isUnfinished = unfinishedLines(file);
  const describe = ({ range, message }: Diagnostic) => ({ ...offsetsOf(checked, range), message });
  const placed = placeDiagnostics({ text: file.text, view }, found, describe)
    .filter(({ diagnostic, range }) => isOfSyntax(diagnostic) || !isUnfinished?.(range.start))
    .map(({ diagnostic, range }) => ({
      ...diagnostic,
      ...withSubjectNamed(
        diagnostic.code,
        withoutGeneratedNames(diagnostic.message, file),
        file.text.slice(range.start, range.end),
      ),
      range: positionsOf(source, range),
    }));

  const ofCompileError = (error: CompileError): LSP.Diagnostic => {
    const { code, message, ...range } = shownError(file, error);
    return { range: positionsOf(source, range), severity: ERROR, source: "ts", code, message };
  };
  const errors = file.errors.filter((error) => !isOwnSyntaxError(error, file) || !placed.some(isOfSyntax));
  return { kind: "full", items: [...errors.map(ofCompileError), ...placed] };
}

/** TypeScript numbers those of JSX apart. */
function isOfSyntax({ code }: { code: number }): boolean {
  return code < 2000 || (code >= 17000 && code < 18000);
}

function withHint({ filename, document, shown, types }: Request, diagnostic: Diagnostic): Diagnostic {
  const state = MISSING_PROPERTY.includes(diagnostic.code) && types();
  const checked = shown?.checked ?? document;
  const operands = state ? missingUsings(state, filename, checked.getText(), offsetsOf(checked, diagnostic.range)) : [];
  if (operands.length === 0) return diagnostic;
  return { ...diagnostic, message: diagnostic.message.replace(/$/m, ` ${missingUsingHint(operands)}`) };
}
