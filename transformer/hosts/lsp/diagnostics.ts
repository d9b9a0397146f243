import type * as LSP from "vscode-languageserver-protocol/node";
import { canBeChecked, finishedLines, otherErrorsOf, syntaxErrorsOf } from "../../editor/diagnostics.js";
import { HINTED, withHint } from "../../typescript/hints.js";
import { placeDiagnostics } from "../../typescript/place-diagnostics.js";
import { offsetsOf, positionsOf } from "./mapping.js";
import { checkedFileOf, type Request } from "./request.js";

/** TypeScript's diagnostics always have a number for a code, and plain text for a message. */
type Diagnostic = LSP.Diagnostic & { code: number; message: string };

const ERROR = 1;

export async function diagnostics(request: Request): Promise<LSP.FullDocumentDiagnosticReport> {
  const { uri, shown, mapping } = request;
  const report = canBeChecked(shown?.file)
    ? await request.ask<{ items: Diagnostic[] }>({ textDocument: { uri } }, "textDocument/diagnostic")
    : null;
  const found = (report?.items ?? []).map((each) => ({
    ...hinted(request, each),
    relatedInformation: mapping.toSource(each.relatedInformation, uri),
  }));
  if (!shown) return { kind: "full", items: found };

  const { file, view, source, checked } = shown;
  const isFinished = finishedLines(file);
  const describe = ({ range, message }: Diagnostic) => ({ ...offsetsOf(checked, range), message });
  const placed = placeDiagnostics({ text: file.text, plan: file.plan, view }, found, describe)
    .filter((each) => isOfSyntax(each) || isFinished(each.range.start))
    .map(({ diagnostic, range, ...wording }) => ({ ...diagnostic, ...wording, range: positionsOf(source, range) }));
  const errors = [...syntaxErrorsOf(file, placed.some(isOfSyntax)), ...otherErrorsOf(file)].map(
    ({ code, message, ...range }): LSP.Diagnostic => ({
      range: positionsOf(source, range),
      severity: ERROR,
      source: "ts",
      code,
      message,
    }),
  );
  return { kind: "full", items: [...errors, ...placed] };
}

/** TypeScript numbers its syntax errors below 2000, and those of JSX from 17000. */
function isOfSyntax({ code }: { code: number }): boolean {
  return code < 2000 || (code >= 17000 && code < 18000);
}

function hinted(request: Request, diagnostic: Diagnostic): Diagnostic {
  const checked = HINTED.includes(diagnostic.code) && checkedFileOf(request);
  if (!checked) return diagnostic;
  return {
    ...diagnostic,
    ...withHint(diagnostic, offsetsOf(request.shown?.checked ?? request.document, diagnostic.range), checked),
  };
}
