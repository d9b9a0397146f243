import type * as LSP from "vscode-languageserver-protocol/node";
import { CompletionItemKind } from "vscode-languageserver-protocol/node";
import type { Signature, Type, TypeSymbol } from "../../check/checker.js";
import { calleeBefore } from "../../editor/places.js";
import {
  completionOffset,
  isGeneratedName,
  MEMBER_RANK,
  namespacesAt,
  refinedMembers,
  replacedRange,
} from "../../editor/refined-members.js";
import { offsetsOf, positionsOf } from "./mapping.js";
import type { Request } from "./request.js";

/** What a completion of ours carries to its resolution. TypeScript's own have a `fileName` too. */
interface ItemData {
  readonly fileName: string;
  readonly refinedAt?: number;
}

/** What only an editor asks of TypeScript 7's checker. */
interface Describing {
  typeToString(type: Type): string;
  /** From 7.1. */
  signatureToString?(signature: Signature): string;
  getDocumentationCommentOfSymbol(symbol: TypeSymbol): string;
  getJsDocTagsOfSymbol(symbol: TypeSymbol): readonly { name: string; text?: string }[];
}

export async function completions(request: Request, params: LSP.CompletionParams): Promise<LSP.CompletionList | null> {
  const { filename, document, shown } = request;
  const position = document.offsetAt(params.position);
  const namespaces = namespacesAt(document.getText(), position);
  if (namespaces) {
    return { isIncomplete: false, items: namespaces.map((label) => ({ label, kind: CompletionItemKind.Constant })) };
  }
  if (!shown) return request.ask(params);

  const { file, checked } = shown;
  const offset = completionOffset(file, position);
  const asked =
    offset === undefined ? null : request.ask<LSP.CompletionList>({ ...params, position: checked.positionAt(offset) });
  const types = request.types();
  const refined = types ? refinedMembers(types, file, position) : new Map<string, never>();
  const native = await asked;

  // The editor goes by the word at the cursor where an item has no range, so one that cannot be mapped is left out.
  type Ranges = LSP.Range | { insert: LSP.Range; replace: LSP.Range };
  const inSource = (ranges: Ranges): Ranges | undefined => {
    const range = replacedRange(file, position, offsetsOf(checked, "replace" in ranges ? ranges.replace : ranges));
    if (!range || range.start > position || range.end < position) return undefined;
    const replace = positionsOf(document, range);
    return "replace" in ranges ? { replace, insert: { start: replace.start, end: params.position } } : replace;
  };
  const place = ({ textEdit, ...item }: LSP.CompletionItem): LSP.CompletionItem => {
    const ranges = textEdit && inSource("range" in textEdit ? textEdit.range : textEdit);
    const placed = withEditsInSource(request, item);
    if (!ranges) return textEdit ? { insertText: textEdit.newText, ...placed } : placed;
    return {
      ...placed,
      textEdit: { newText: textEdit.newText, ...("replace" in ranges ? ranges : { range: ranges }) },
    };
  };

  const own = (native?.items ?? []).filter(({ label }) => !isGeneratedName(label) && !refined.has(label)).map(place);
  const added = [...refined].map(([label, { isMethod }]) => ({
    label,
    kind: isMethod ? CompletionItemKind.Method : CompletionItemKind.Field,
    sortText: MEMBER_RANK,
    data: { fileName: filename, refinedAt: position } satisfies ItemData,
  }));
  const defaults = native?.itemDefaults;
  const itemDefaults = defaults && { ...defaults, editRange: defaults.editRange && inSource(defaults.editRange) };
  return { isIncomplete: false, ...native, itemDefaults, items: [...own, ...added] };
}

export async function resolveCompletion(request: Request, item: LSP.CompletionItem): Promise<LSP.CompletionItem> {
  const { refinedAt } = item.data as ItemData;
  if (refinedAt === undefined) {
    // Only what the server adds is in the positions of the view.
    const resolved = await request.ask<LSP.CompletionItem>({ ...item, additionalTextEdits: undefined });
    const placed = withEditsInSource(request, resolved ?? item);
    return {
      ...placed,
      textEdit: item.textEdit,
      additionalTextEdits: placed.additionalTextEdits ?? item.additionalTextEdits,
    };
  }

  const [types, { label }] = [request.types(), item];
  const member = types && request.shown && refinedMembers(types, request.shown.file, refinedAt, label).get(label);
  if (!member) return item;
  const checker = types.checker as typeof types.checker & Describing;
  const type = checker.getTypeOfSymbol(member.symbol);
  const [signature, ...overloads] = member.isMethod ? checker.getSignaturesOfType(type, 0) : [];
  const shown = (signature && checker.signatureToString?.(signature)) ?? `: ${checker.typeToString(type)}`;
  const more = overloads.length > 0 ? ` (+${overloads.length} overload${overloads.length > 1 ? "s" : ""})` : "";
  const tags = checker
    .getJsDocTagsOfSymbol(member.symbol)
    .map(({ name, text = "" }) =>
      name === "example" ? `*@example*\n\`\`\`ts\n${text}\n\`\`\`` : `*@${name}* ${text}`,
    );
  const value = [checker.getDocumentationCommentOfSymbol(member.symbol), ...tags].join("\n\n");
  const detail = `(${member.isMethod ? "method" : "property"}) ${label}${shown}${more}`;
  return { ...item, detail, documentation: { kind: "markdown", value } };
}

function withEditsInSource({ mapping, uri }: Request, item: LSP.CompletionItem): LSP.CompletionItem {
  const edits = item.additionalTextEdits;
  return edits ? { ...item, additionalTextEdits: mapping.textEdits(edits, uri) } : item;
}

export async function signatureHelp(
  request: Request,
  params: LSP.SignatureHelpParams,
): Promise<LSP.SignatureHelp | null> {
  if (!request.shown) return request.ask(params);
  const { file, view, source, checked } = request.shown;
  const position = source.offsetAt(params.position);
  const offset = view.toView(position, "before");
  const help =
    offset === undefined
      ? null
      : await request.ask<LSP.SignatureHelp>({ ...params, position: checked.positionAt(offset) });
  const name = calleeBefore(file.text, openingBefore(file.text, position) + 1);
  if (!help || !name) return help;

  const named = (signature: LSP.SignatureInformation): LSP.SignatureInformation => {
    if (!/^[(<]/.test(signature.label)) return signature;
    const parameters = signature.parameters?.map(({ label, ...rest }) => ({
      ...rest,
      label: typeof label === "string" ? label : (label.map((each) => each + name.length) as [number, number]),
    }));
    return { ...signature, label: name + signature.label, parameters };
  };
  return { ...help, signatures: help.signatures.map(named) };
}

/** The nearest `(` that is still open. */
function openingBefore(text: string, position: number): number {
  let depth = 0;
  while (--position >= 0 && (depth += text[position] === ")" ? 1 : text[position] === "(" ? -1 : 0) >= 0);
  return position;
}
