// The requests that answer with edits: code actions, and the renaming of names and of files.
import type * as LSP from "vscode-languageserver-protocol/node";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver-protocol/node";
import { addUsingFixes } from "../../editor/add-using.js";
import { isOperatorUse, OPERATOR_RENAME } from "../../editor/places.js";
import { MISSING_PROPERTY } from "../../typescript/missing-using.js";
import { needsCallForm } from "../shared/closed-parsers.js";
import { offsetsOf, textEditOf } from "./mapping.js";
import type { Request } from "./request.js";

const START = { line: 0, character: 0 };

/** The diagnostics that a `using` might mend, if quick fixes are wanted. */
export function missingMembers({ context }: LSP.CodeActionParams): LSP.Diagnostic[] {
  const isWanted = context.only?.some((kind) => kind === "" || kind === "quickfix") ?? true;
  return isWanted ? context.diagnostics.filter(({ code }) => MISSING_PROPERTY.includes(Number(code))) : [];
}

export async function codeActions(request: Request, params: LSP.CodeActionParams): Promise<LSP.CodeAction[]> {
  const { uri, filename, document, shown, mapping, files } = request;
  // In a file that does not parse, an import that only `using` mentions would seem unused.
  if (shown && !shown.file.plan) return [];

  const [types, source] = [request.types(), { filename, text: document.getText() }];
  const added = missingMembers(params).flatMap((diagnostic) => {
    const name = offsetsOf(document, diagnostic.range);
    return (types ? addUsingFixes({ types, files, needsCallForm }, source, name) : []).map(({ title, edits }) => ({
      title,
      kind: "quickfix",
      diagnostics: [diagnostic],
      edit: { changes: { [uri]: edits.map((edit) => textEditOf(document, edit)) } },
    }));
  });

  const range = mapping.toView(params.range, uri) ?? { start: START, end: START };
  const native = await request.ask<LSP.CodeAction[]>({
    ...params,
    range,
    context: mapping.toView(params.context, uri),
  });
  const mapped = (native ?? []).flatMap((action) => {
    // TypeScript 7.1 has no refactorings. One that a later version made of a view could leave a `using` behind.
    if (shown && action.kind?.startsWith("refactor")) return [];
    const edit = action.edit && mapping.workspaceEdit(action.edit);
    return action.edit && !edit ? [] : [{ ...action, edit, diagnostics: mapping.toSource(action.diagnostics, uri) }];
  });
  return [...added, ...mapped];
}

export async function rename(request: Request, params: LSP.RenameParams): Promise<LSP.WorkspaceEdit | null> {
  const { uri, mapping } = request;
  const inView = mapping.toView(params, uri);
  const edit = inView && (await request.ask<LSP.WorkspaceEdit>(inView));
  if (!edit) return null;

  // A view repeats names in generated text, which is printed again from the new source.
  const inCopies = (edits: LSP.TextEdit[], owner: string): LSP.TextEdit[] => {
    const shown = mapping.shownAt(owner);
    return edits.filter(({ range }) => {
      if (!shown) return true;
      const offsets = offsetsOf(shown.checked, range);
      if (isOperatorUse(shown.view, offsets)) throw new ResponseError(LSPErrorCodes.RequestFailed, OPERATOR_RENAME);
      return shown.view.toSourceExactly(offsets) !== undefined;
    });
  };
  return mapping.workspaceEdit(edit, inCopies) ?? null;
}
