// Hover, definitions, references and the places of a rename, which go on from an entry of `refine.functions` to its function.
import type * as LSP from "vscode-languageserver-protocol/node";
import {
  type Found,
  functionSpot,
  hasNamedFunctions,
  linkedUses,
  type Search,
  type Spot,
} from "../../editor/function-links.js";
import { describeCall } from "../../editor/descriptions.js";
import { filenameOf } from "./documents.js";
import { offsetsOf } from "./mapping.js";
import type { Request } from "./request.js";

type Params = LSP.TextDocumentPositionParams;

/** A location in the text that TypeScript checks, which is an edit too if it has `newText`. */
export type Located = LSP.Location & { readonly newText?: string };

export async function hover(request: Request, params: Params): Promise<LSP.Hover | null> {
  const { mapping, uri } = request;
  const inView = mapping.toView(params, uri);
  const [types, { shown, document }] = [request.types(), request];
  const call =
    inView &&
    types &&
    shown &&
    describeCall(types, shown.file, document.offsetAt(params.position), shown.checked.offsetAt(inView.position));
  const own = inView && (await request.ask<LSP.Hover>(inView));
  if (!own) return null;
  const moved = await atFunction(request, inView);
  const contents = (moved && (await request.ask<LSP.Hover>(moved))?.contents) ?? own.contents;
  return mapping.toSource({ ...own, contents: call ? withSignature(contents, call.detail) : contents }, uri) ?? null;
}

/**
 * In Markdown a hover begins with its signature as a block of code. In plain text nothing marks where the signature
 * ends and the documentation begins, so the declaration stays, below the signature that is called.
 */
function withSignature(contents: LSP.Hover["contents"], signature: string): LSP.Hover["contents"] {
  const { kind, value } = contents as LSP.MarkupContent;
  if (kind !== "markdown") return { kind, value: `${signature}\n${value}` };
  return { kind, value: value.replace(/(?<=^```\w*\n)[^]*?(?=\n```)/, () => signature) };
}

export async function definition(request: Request, params: Params): Promise<unknown> {
  const { mapping, uri } = request;
  const inView = mapping.toView(params, uri);
  if (!inView) return null;
  const own = await request.ask<LSP.LocationLink[]>(inView);
  const moved = await atFunction(request, inView);
  const links = moved && (await request.ask<LSP.LocationLink[]>(moved));
  const origin = own?.[0]?.originSelectionRange;
  return mapping.toSource(links?.map((link) => ({ ...link, originSelectionRange: origin })) ?? own, uri) ?? null;
}

export async function references(request: Request, params: LSP.ReferenceParams): Promise<LSP.Location[] | null> {
  const { mapping, uri } = request;
  const inView = mapping.toView(params, uri);
  if (!inView) return null;
  const find = async (at: Params, context = params.context): Promise<Located[]> =>
    (await request.ask<LSP.Location[]>({ ...inView, ...at, context })) ?? [];
  if (!hasNamedFunctions(request.files)) return mapping.toSource(await find(inView), uri) ?? null;

  // An entry's key is a declaration, so the search needs those even where the editor does not want them.
  const wanted: Located[] = [];
  await usesOf(request, inView, async (at) => {
    const all = await find(at, { includeDeclaration: true });
    wanted.push(...(params.context.includeDeclaration ? all : await find(at)));
    return all;
  });
  return mapping.toSource(wanted, uri) ?? null;
}

/** Runs `find` at the place, and at each other that a shorthand entry links to it. */
export async function usesOf(
  request: Request,
  inView: Params,
  find: (at: Params) => Promise<Located[]>,
): Promise<Located[]> {
  const search = linkedUses<Found & { place: Located }>(request.mapping.views, spotOf(request, inView));
  return (await answer(request, search, find)).map(({ place }) => place);
}

/** The parameters that ask about the function, if the place refers to an entry that names one. */
async function atFunction(request: Request, inView: Params): Promise<Params | undefined> {
  const asked = spotOf(request, inView);
  const spot = await answer(request, functionSpot(request.mapping.views, asked), async () => []);
  return spot === asked ? undefined : paramsOf(request, spot);
}

async function answer<Result>(
  request: Request,
  search: Search<Found & { place: Located }, Result>,
  find: (at: Params) => Promise<Located[]>,
): Promise<Result> {
  let step = search.next([]);
  while (!step.done) {
    const at = paramsOf(request, step.value);
    const places = await (step.value.asks === "uses" ? find(at) : declarationsAt(request, at));
    step = search.next(
      places.map((place) => {
        const filename = filenameOf(place.uri) ?? "";
        const checked = request.checkedText(filename);
        return { ...offsetsOf(checked, place.range), filename, text: checked.getText(place.range), place };
      }),
    );
  }
  return step.value;
}

async function declarationsAt(request: Request, at: Params): Promise<Located[]> {
  const found = await request.ask<LSP.Definition | LSP.LocationLink[]>(at, "textDocument/definition");
  return [found ?? []]
    .flat()
    .map((each) => ("targetUri" in each ? { uri: each.targetUri, range: each.targetSelectionRange } : each));
}

function spotOf({ filename, checkedText }: Request, { position }: Params): Spot {
  return { filename, offset: checkedText(filename).offsetAt(position) };
}

function paramsOf({ checkedText }: Request, { filename, offset }: Spot): Params {
  const checked = checkedText(filename);
  return { textDocument: { uri: checked.uri }, position: checked.positionAt(offset) };
}
