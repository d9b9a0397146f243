// Searches for references with the types of only those files that mention the name, as editor/searched-name.ts explains.
import type * as LSP from "vscode-languageserver-protocol/node";
import type { Extent } from "../../editor/native/workspace.js";
import { nameAt } from "../../editor/searched-name.js";
import { type Documents, filenameOf } from "./documents.js";

export type Search = (params: LSP.ReferenceParams, extent: Extent) => Promise<LSP.Location[] | null>;

export async function searchByName(
  params: LSP.ReferenceParams,
  documents: Documents,
  search: Search,
): ReturnType<Search> {
  const buffer = documents.buffers.get(filenameOf(params.textDocument.uri) ?? "");
  const mentioned = buffer && nameAt(buffer.getText(), buffer.offsetAt(params.position));
  if (!mentioned) return search(params, "project");

  // Another spelling of the name may show only in a declaration.
  const found = await search({ ...params, context: { includeDeclaration: true } }, { mentioned });
  const sourceOf = documents.reader("source");
  const isName = ({ uri, range }: LSP.Location): boolean =>
    sourceOf(filenameOf(uri) ?? "").getText(range) === mentioned;
  if (!found?.every(isName)) return search(params, "project");
  return params.context.includeDeclaration ? found : search(params, { mentioned });
}
