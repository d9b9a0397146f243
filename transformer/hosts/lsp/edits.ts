// The requests that answer with edits: code actions, and the renaming of names and of files.
import type * as LSP from "vscode-languageserver-protocol/node";
import { LSPErrorCodes, ResponseError } from "vscode-languageserver-protocol/node";
import { type Fault, type Fix, fixesFor, fixForAll } from "../../editor/add-using.js";
import { isOperatorUse, OPERATOR_RENAME } from "../../editor/places.js";
import { MISSING_MEMBER } from "../../typescript/missing-members.js";
import { needsCallForm } from "../closed-parsers.js";
import { offsetsOf, textEditOf, unique } from "./mapping.js";
import { diagnostics } from "./diagnostics.js";
import { checkedFileOf, type Request } from "./request.js";
import { type Located, usesOf } from "./searches.js";

const START = { line: 0, character: 0 };

async function usingActions(request: Request, { context }: LSP.CodeActionParams): Promise<LSP.CodeAction[]> {
  const { uri, document } = request;
  const faultsIn = (list: readonly LSP.Diagnostic[]): (Fault & { diagnostic: LSP.Diagnostic })[] =>
    list
      .filter(({ code }) => MISSING_MEMBER.includes(Number(code)))
      .map((diagnostic) => ({ ...offsetsOf(document, diagnostic.range), code: Number(diagnostic.code), diagnostic }));
  const actionFor = ({ title, edits }: Fix, diagnostic: LSP.Diagnostic): LSP.CodeAction => ({
    title,
    kind: "quickfix",
    diagnostics: [diagnostic],
    edit: { changes: { [uri]: edits.map((edit) => textEditOf(document, edit)) } },
  });

  const isWanted = context.only?.some((kind) => kind === "" || kind === "quickfix") ?? true;
  const faults = isWanted ? faultsIn(context.diagnostics) : [];
  const all = faults.length > 0 ? faultsIn((await diagnostics(request)).items) : [];
  const checked = faults.length > 0 && checkedFileOf(request);
  if (!checked) return [];
  const fixes = faults.flatMap((fault) =>
    fixesFor(checked, { needsCallForm }, fault).map((fix) => ({ ...fix, fault })),
  );
  const first = fixes.find(({ addsUsing }) => addsUsing);
  const forAll = first && fixForAll(checked, { needsCallForm }, all);
  return [
    ...fixes.map((fix) => actionFor(fix, fix.fault.diagnostic)),
    ...(forAll && forAll.count > 1 ? [actionFor(forAll, first.fault.diagnostic)] : []),
  ];
}

export async function codeActions(request: Request, params: LSP.CodeActionParams): Promise<LSP.CodeAction[]> {
  const { uri, shown, mapping } = request;
  // In a file that does not parse, an import that only `using` mentions would seem unused.
  if (shown && !shown.file.plan) return [];

  const added = await usingActions(request, params);
  const range = mapping.toView(params.range, uri) ?? { start: START, end: START };
  const native = await request.ask<LSP.CodeAction[]>({
    ...params,
    range,
    context: mapping.toView(params.context, uri),
  });
  const mapped = (native ?? []).flatMap((action) => {
    // TypeScript 7.1 has no refactorings. If a later version made one from a check view, it could leave a `using`
    // behind.
    if (shown && action.kind?.startsWith("refactor")) return [];
    const edit = action.edit && mapping.workspaceEdit(action.edit);
    return action.edit && !edit ? [] : [{ ...action, edit, diagnostics: mapping.toSource(action.diagnostics, uri) }];
  });
  return [...added, ...mapped];
}

export async function rename(request: Request, params: LSP.RenameParams): Promise<LSP.WorkspaceEdit | null> {
  const { uri, mapping } = request;
  const inView = mapping.toView(params, uri);
  if (!inView) return null;
  const edits: LSP.WorkspaceEdit[] = [];
  await usesOf(request, inView, async (at) => {
    const found = await request.ask<LSP.WorkspaceEdit>({ ...inView, ...at });
    if (found) edits.push(found);
    return found ? editsIn(found) : [];
  });
  if (edits.length === 0) return null;
  const edit = edits.length === 1 ? edits[0]! : merged(edits);

  // A check view repeats names in generated text. Those edits are dropped, since the view is printed again from the new
  // source.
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

function editsIn({ changes = {}, documentChanges = [] }: LSP.WorkspaceEdit): (Located & LSP.TextEdit)[] {
  const versioned = documentChanges.flatMap((each) =>
    "edits" in each ? [[each.textDocument.uri, each.edits as LSP.TextEdit[]] as const] : [],
  );
  return [...Object.entries(changes), ...versioned].flatMap(([uri, edits]) => edits.map((edit) => ({ ...edit, uri })));
}

function merged(all: readonly LSP.WorkspaceEdit[]): LSP.WorkspaceEdit {
  const changes: Record<string, LSP.TextEdit[]> = {};
  for (const { uri, ...edit } of unique(all.flatMap(editsIn))) (changes[uri] ??= []).push(edit);
  return { changes };
}
