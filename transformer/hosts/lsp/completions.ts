import type * as LSP from "vscode-languageserver-protocol/node";
import { CompletionItemKind } from "vscode-languageserver-protocol/node";
import type { TypeSymbol } from "../../check/checker.js";
import { calleeBefore, openingBefore } from "../../editor/places.js";
import { signatureSpot, withoutFirstParameter } from "../../editor/signatures.js";
import {
  completionOffset,
  inactiveMembers,
  isOffered,
  MEMBER_RANK,
  namespacesAt,
  originOf,
  rankOf,
  refinedMembers,
  replacedRange,
} from "../../editor/completions.js";
import { describeMember } from "../../editor/descriptions.js";
import { addUsings } from "../../editor/add-using.js";
import { needsCallForm } from "../closed-parsers.js";
import { offsetsOf, positionsOf, textEditOf } from "./mapping.js";
import { checkedFileOf, type Request } from "./request.js";

/** The data that a completion carries until the editor asks for its details. Only a refined member has `refinedAt`. */
interface ItemData {
  readonly fileName: string;
  readonly refinedAt?: number;
  /** The refinement that the member needs activated, if it does. */
  readonly origin?: string;
}

/** What only an editor asks of TypeScript 7's checker. */
interface Describing {
  getDocumentationCommentOfSymbol(symbol: TypeSymbol): string;
  getJsDocTagsOfSymbol(symbol: TypeSymbol): readonly { name: string; text?: string }[];
}

export async function completions(request: Request, params: LSP.CompletionParams): Promise<LSP.CompletionList | null> {
  const { filename, document, shown } = request;
  const position = document.offsetAt(params.position);
  const namespaces = namespacesAt({ filename, text: document.getText() }, position);
  if (namespaces) {
    return { isIncomplete: false, items: namespaces.map((label) => ({ label, kind: CompletionItemKind.Constant })) };
  }
  const offset = shown && completionOffset(shown.file, position);
  const inView = shown ? offset !== undefined && { ...params, position: shown.checked.positionAt(offset) } : params;
  const asked = inView ? request.ask<LSP.CompletionList>(inView) : null;
  const typed = checkedFileOf(request);
  const refined = typed ? refinedMembers(typed, position) : new Map<string, never>();
  const data: ItemData = { fileName: filename, refinedAt: position };
  const added: LSP.CompletionItem[] = [
    ...[...refined].map(([label, member]) => ({ label, kind: kindOf(member), sortText: MEMBER_RANK, data })),
    ...(typed ? inactiveMembers(typed, position, refined) : []).map((member) => ({
      label: member.name,
      kind: kindOf(member),
      sortText: rankOf(member),
      labelDetails: { description: member.offer.expression },
      data: { ...data, origin: originOf(member) },
    })),
  ];
  const native = await asked;
  if (!shown)
    return added.length > 0 ? { isIncomplete: false, ...native, items: [...(native?.items ?? []), ...added] } : native;
  const { file, checked } = shown;

  // A range that cannot be mapped to the source is left out of its item, and the editor then replaces the word at the
  // cursor.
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

  const own = (native?.items ?? []).filter(({ label }) => isOffered(label, refined)).map(place);
  const defaults = native?.itemDefaults;
  const itemDefaults = defaults && { ...defaults, editRange: defaults.editRange && inSource(defaults.editRange) };
  return { isIncomplete: false, ...native, itemDefaults, items: [...own, ...added] };
}

function kindOf({ isMethod }: { isMethod: boolean }): CompletionItemKind {
  return isMethod ? CompletionItemKind.Method : CompletionItemKind.Field;
}

export async function resolveCompletion(request: Request, item: LSP.CompletionItem): Promise<LSP.CompletionItem> {
  const { refinedAt, origin } = item.data as ItemData;
  if (refinedAt === undefined) {
    // The item's own edits are in the source's positions already. Only the edits that the server adds now need mapping.
    const resolved = await request.ask<LSP.CompletionItem>({ ...item, additionalTextEdits: undefined });
    const placed = withEditsInSource(request, resolved ?? item);
    return {
      ...placed,
      textEdit: item.textEdit,
      additionalTextEdits: placed.additionalTextEdits ?? item.additionalTextEdits,
    };
  }

  const [typed, { label }] = [checkedFileOf(request), item];
  const inactive =
    typed && origin
      ? inactiveMembers(typed, refinedAt, new Map(), label).find((each) => originOf(each) === origin)
      : undefined;
  const found = origin ? inactive : typed && refinedMembers(typed, refinedAt, label).get(label);
  const fix = inactive && addUsings(typed!, { needsCallForm }, [inactive.offer], refinedAt);
  if (fix)
    item = {
      ...item,
      detail: fix.title,
      additionalTextEdits: fix.edits.map((edit) => textEditOf(request.document, edit)),
    };
  if (!found?.symbol) return item;

  const [{ types }, member] = [typed!, { ...found, symbol: found.symbol }];
  const checker = types.checker as typeof types.checker & Describing;
  const tags = checker
    .getJsDocTagsOfSymbol(member.symbol)
    .map(({ name, text = "" }) =>
      name === "example" ? `*@example*\n\`\`\`ts\n${text}\n\`\`\`` : `*@${name}* ${text}`,
    );
  const value = [checker.getDocumentationCommentOfSymbol(member.symbol), ...tags].join("\n\n");
  const { detail } = describeMember(types, label, member);
  return { ...item, detail: fix ? `${fix.title}\n${detail}` : detail, documentation: { kind: "markdown", value } };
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
  if (offset === undefined) return null;
  const types = request.types();
  const spot = types ? signatureSpot(types, file, offset) : { offset, hasReceiver: false };
  // TypeScript checks that a typed character is the one before the offset, which in a function's call it is not.
  const context = spot.hasReceiver ? undefined : params.context;
  const found = await request.ask<LSP.SignatureHelp>({ ...params, context, position: checked.positionAt(spot.offset) });
  const help = found && spot.hasReceiver ? withoutReceiver(found) : found;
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

function withoutReceiver(help: LSP.SignatureHelp): LSP.SignatureHelp {
  const earlier = (index: number | null | undefined) => (typeof index === "number" ? Math.max(0, index - 1) : index);
  const signatures = help.signatures.map((signature) => {
    const [first, ...others] = signature.parameters ?? [];
    const text = typeof first?.label === "object" ? signature.label.slice(...first.label) : first?.label;
    const label = withoutFirstParameter(signature.label, text);
    const removed = signature.label.length - label.length;
    if (removed === 0) return signature;
    const parameters = others.map((each) =>
      typeof each.label === "string"
        ? each
        : { ...each, label: each.label.map((at) => at - removed) as [number, number] },
    );
    return { ...signature, label, parameters, activeParameter: earlier(signature.activeParameter) };
  });
  return { ...help, signatures, activeParameter: earlier(help.activeParameter) };
}
