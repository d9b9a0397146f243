// Inlay hints and semantic tokens in the form of the protocol.
import type * as LSP from "vscode-languageserver-protocol/node";
import { InlayHintKind } from "vscode-languageserver-protocol/node";
import { placeHints, placeTokens, type Token } from "../../editor/decorations.js";
import { offsetsOf, positionsOf } from "./mapping.js";
import type { Request } from "./request.js";

export async function inlayHints(request: Request, params: LSP.InlayHintParams): Promise<LSP.InlayHint[] | null> {
  const { uri, shown, mapping } = request;
  // A part of a label links to a declaration, which may be in a refined file even if the hint is not.
  const withLinks = ({ label, ...hint }: LSP.InlayHint): LSP.InlayHint => ({
    ...hint,
    label:
      typeof label === "string" ? label : label.map((part) => mapping.toSource(part, uri) ?? { value: part.value }),
  });
  if (!shown) return (await request.ask<LSP.InlayHint[]>(params))?.map(withLinks) ?? null;

  const { view, source, checked } = shown;
  const range = positionsOf(checked, { start: 0, end: view.text.length });
  const hints = (await request.ask<LSP.InlayHint[]>({ ...params, range })) ?? [];
  const describe = ({ position, kind }: LSP.InlayHint) => ({
    offset: checked.offsetAt(position),
    isParameter: kind === InlayHintKind.Parameter,
  });
  return placeHints(view, offsetsOf(source, params.range), hints, describe).map(([offset, hint]) => ({
    ...withLinks(hint),
    position: source.positionAt(offset),
    textEdits: hint.textEdits && mapping.textEdits(hint.textEdits, uri),
  }));
}

/** @param legend the names of the token types, in the order of their numbers */
export async function semanticTokens(
  request: Request,
  params: LSP.SemanticTokensParams & { range?: LSP.Range },
  legend: readonly string[],
): Promise<LSP.SemanticTokens | null> {
  if (!request.shown) return request.ask(params);
  const { source, checked } = request.shown;
  const whole = { textDocument: params.textDocument };
  const { data = [] } = (await request.ask<LSP.SemanticTokens>(whole, "textDocument/semanticTokens/full")) ?? {};
  // Each token is five numbers, of which the first two are its distance from the token before.
  const tokens: Token<number[]>[] = [];
  for (let [index, at] = [0, { line: 0, character: 0 }]; index < data.length; index += 5) {
    const [lines, characters, length, ...kind] = data.slice(index, index + 5) as [number, number, number, ...number[]];
    at = { line: at.line + lines, character: (lines === 0 ? at.character : 0) + characters };
    const start = checked.offsetAt(at);
    tokens.push({ start, end: start + length, kind });
  }

  const wanted = params.range ? offsetsOf(source, params.range) : { start: 0, end: Infinity };
  const method = legend.includes("method") ? [legend.indexOf("method"), 0] : undefined;
  const encoded = placeTokens(request.shown, wanted, tokens, method).flatMap(({ start, end, kind }, index, all) => {
    const [before, here] = [source.positionAt(all[index - 1]?.start ?? 0), source.positionAt(start)];
    const characters = here.character - (here.line === before.line ? before.character : 0);
    return [here.line - before.line, characters, end - start, ...kind];
  });
  return { data: encoded };
}
