// Answers the requests that go by syntax alone. The server has the check view under the file's own name, so for each
// request the source is opened as a second document, with stand-ins that keep every position.
import { posix } from "node:path";
import type * as LSP from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { isInStatement, touchesStatement, usingStatementsIn } from "../../editor/using-statements.js";
import { withStandIns } from "../../parse/stand-ins.js";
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

  // In a class, a stand-in parses as a field, which the outline must not list.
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
