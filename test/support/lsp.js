// A client of the Language Server Protocol.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export const COMMAND = ["node_modules/ts-refinements/dist/transformer/cli/main.js", "lsp"];

export class Client {
  #buffers = new Map();
  #published = new Map();
  #onPublish = () => {};

  /** @param args those of Node, in the folder `root` */
  constructor(root, args = COMMAND) {
    this.root = root;
    this.child = spawn(process.execPath, args, { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    this.connection.onRequest((method, params) =>
      method === "workspace/configuration" ? params.items.map(({ section }) => this.settings?.[section] ?? null) : null,
    );
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      this.#published.set(uri, diagnostics);
      this.#onPublish();
    });
    this.connection.listen();
  }

  async initialize(capabilities, settings) {
    this.settings = settings;
    const result = await this.request("initialize", { processId: null, rootUri: this.uri(""), capabilities });
    await this.connection.sendNotification("initialized", {});
    return result;
  }

  /** Resolves to the exit code. */
  async close() {
    const exited = once(this.child, "exit");
    await this.request("shutdown").catch(() => {});
    await this.connection.sendNotification("exit");
    return (await exited)[0];
  }

  uri(name) {
    return pathToFileURL(`${this.root}/${name}`).href;
  }

  request(...args) {
    return this.connection.sendRequest(...args);
  }

  /** Opens a file, or replaces its buffer, without saving. Returns the place that `‸` marks. */
  type(name, marked = readFileSync(`${this.root}/${name}`, "utf8")) {
    const [uri, text] = [this.uri(name), marked.replace("‸", "")];
    const before = this.#buffers.get(uri);
    const languageId = (/\.[cm]?tsx?$/.test(name) ? "typescript" : "javascript") + (name.endsWith("x") ? "react" : "");
    const version = (before?.version ?? 0) + 1;
    const document = TextDocument.create(uri, languageId, version, text);
    this.#buffers.set(uri, document);
    if (before) {
      const contentChanges = [{ range: this.#whole(before), text }];
      this.connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
    } else
      this.connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
    return { textDocument: { uri }, position: document.positionAt(Math.max(0, marked.indexOf("‸"))) };
  }

  drop(name) {
    const uri = this.uri(name);
    if (this.#buffers.delete(uri)) this.connection.sendNotification("textDocument/didClose", { textDocument: { uri } });
  }

  rangeOf(name) {
    return this.#whole(this.#buffers.get(this.uri(name)));
  }

  /** Each with the text that it marks. */
  async diagnostics(name) {
    const uri = this.uri(name);
    const { items } = await this.request("textDocument/diagnostic", { textDocument: { uri } });
    return items.map((each) => ({ ...each, marked: this.textOf(uri, each.range) }));
  }

  /** Resolves once the server has pushed diagnostics with these codes. */
  published(name, codes) {
    return new Promise((resolve) => {
      this.#onPublish = () => {
        const found = this.#published.get(this.uri(name));
        if (found?.map(({ code }) => code).join() === codes.join()) resolve(found);
      };
      this.#onPublish();
    });
  }

  textOf(uri, range) {
    return this.#document(uri).getText(range);
  }

  /** The text of a file with the edits made. */
  edited(name, edits) {
    return TextDocument.applyEdits(this.#document(this.uri(name)), edits);
  }

  #document(uri) {
    return this.#buffers.get(uri) ?? TextDocument.create(uri, "", 0, readFileSync(fileURLToPath(uri), "utf8"));
  }

  #whole(document) {
    return { start: { line: 0, character: 0 }, end: document.positionAt(Infinity) };
  }
}
