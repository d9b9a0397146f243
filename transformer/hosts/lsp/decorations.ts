// Inlay hints and semantic tokens. A range of the source is scattered over the view, so the whole view is asked for and
// the answers are filtered.
import type * as LSP from "vscode-languageserver-protocol/node";
import { InlayHintKind } from "vscode-languageserver-protocol/node";
import { hintInSource, refinedMethodNames } from "../../editor/places.js";
import { offsetsOf, positionsOf } from "./mapping.js";
import type { Request } from "./request.js";

export async function inlayHints(request: Request, params: LSP.InlayHintParams): Promise<LSP.InlayHint[] | null> {
  const { uri, shown, mapping } = request;
  // A part of a label links to a declaration, which may be in a refined file whichever file the hint is in.
  const withLinks = ({ label, ...hint }: LSP.InlayHint): LSP.InlayHint => ({
    ...hint,
    label:
      typeof label === "string" ? label : label.map((part) => mapping.toSource(part, uri) ?? { value: part.value }),
  });
  if (!shown) return (await request.ask<LSP.InlayHint[]>(params))?.map(withLinks) ?? null;

  const { view, source, checked } = shown;
  const wanted = offsetsOf(source, params.range);
  const range = positionsOf(checked, { start: 0, end: view.text.length });
  const placed = new Map<number, LSP.InlayHint>();
  for (const hint of (await request.ask<LSP.InlayHint[]>({ ...params, range })) ?? []) {
    const offset = hintInSource(view, checked.offsetAt(hint.position), hint.kind === InlayHintKind.Parameter);
    if (offset === undefined || offset < wanted.start || offset > wanted.end) continue;
    const textEdits = hint.textEdits && mapping.textEdits(hint.textEdits, uri);
    placed.set(offset, { ...withLinks(hint), position: source.positionAt(offset), textEdits });
  }
  return [...placed.values()];
}

/** @param legend the names of the token types, in the order of their numbers */
export async function semanticTokens(
  request: Request,
  params: LSP.SemanticTokensParams & { range?: LSP.Range },
  legend: readonly string[],
): Promise<LSP.SemanticTokens | null> {
  if (!request.shown) return request.ask(params);
  const { file, view, source, checked } = request.shown;
  const method = legend.indexOf("method");
  const placed = new Map<number, number[]>(
    method < 0 ? [] : refinedMethodNames(file).map(({ start, end }) => [start, [end - start, method, 0]]),
  );

  const whole = { textDocument: params.textDocument };
  const { data = [] } = (await request.ask<LSP.SemanticTokens>(whole, "textDocument/semanticTokens/full")) ?? {};
  // Each token is five numbers, of which the first two are its distance from the token before.
  let at = { line: 0, character: 0 };
  for (let index = 0; index < data.length; index += 5) {
    const [lines, characters, ...token] = data.slice(index, index + 5) as [number, number, ...number[]];
    at = { line: at.line + lines, character: (lines === 0 ? at.character : 0) + characters };
    const start = checked.offsetAt(at);
    const range = view.toSourceExactly({ start, end: start + token[0]! });
    if (range) placed.set(range.start, token);
  }

  const wanted = params.range ? offsetsOf(source, params.range) : { start: 0, end: Infinity };
  const starts = [...placed.keys()]
    .filter((start) => start >= wanted.start && start < wanted.end)
    .sort((a, b) => a - b);
  const encoded = starts.flatMap((start, index) => {
    const [before, here] = [source.positionAt(starts[index - 1] ?? 0), source.positionAt(start)];
    const characters = here.character - (here.line === before.line ? before.character : 0);
    return [here.line - before.line, characters, ...placed.get(start)!];
  });
  return { data: encoded };
}
