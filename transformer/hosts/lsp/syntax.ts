// The requests that go by syntax alone. The server has the view under the file's own name, so the source is opened for
// each of them as a second document, which has stand-ins and the same positions.
import { posix } from "node:path";
import type * as LSP from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isInStatement, touchesStatement, usingStatementsIn } from "../../editor/using-statements.js";
import { withStandIns } from "../../parse/using-statements.js";
import { offsetsOf } from "./mapping.js";

export const SYNTAX_REQUEST =
  /^textDocument\/(?:formatting|rangeFormatting|onTypeFormatting|foldingRange|selectionRange|documentSymbol|linkedEditingRange|_vs_onAutoInsert)$/;

let copies = 0;

export async function askOfSyntax(
  server: LSP.MessageConnection,
  { method, params, token }: { method: string; params: object; token: LSP.CancellationToken },
  filename: string,
  buffer: TextDocument,
): Promise<unknown> {
  const document = TextDocument.create(buffer.uri, buffer.languageId, 0, buffer.getText());
  const statements = usingStatementsIn({ filename, text: document.getText() });
  const uri = `untitled:source-${++copies}${posix.extname(filename)}`;
  const text = withStandIns(document.getText(), statements);
  const withUri = <Value>(value: Value, from: string, to: string): Value =>
    JSON.parse(JSON.stringify(value, (key, each) => (key === "uri" && each === from ? to : each)));

  void server.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: buffer.languageId, version: 0, text },
  });
  let result: unknown;
  try {
    result = withUri(await server.sendRequest(method, withUri(params, buffer.uri, uri), token), uri, buffer.uri);
  } finally {
    void server.sendNotification("textDocument/didClose", { textDocument: { uri } });
  }
  if (!Array.isArray(result)) return result;
  if (/formatting$/i.test(method)) {
    return result.filter(({ range }: LSP.TextEdit) => !touchesStatement(statements, offsetsOf(document, range)));
  }

  // In a class, a stand-in is a field.
  type Entry = Partial<LSP.DocumentSymbol & LSP.SymbolInformation>;
  const written = (symbols: Entry[]): Entry[] =>
    symbols
      .filter(({ range, location }) => !isInStatement(statements, offsetsOf(document, range ?? location!.range)))
      .map((symbol) => ({
        ...symbol,
        children: symbol.children && (written(symbol.children) as LSP.DocumentSymbol[]),
      }));
  return method.endsWith("documentSymbol") ? written(result) : result;
}
