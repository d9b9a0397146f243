// Stands between an editor and TypeScript 7's server, which is given check views and asked in their positions.
import type * as LSP from "vscode-languageserver-protocol/node";
import { CancellationToken, FileChangeType, LSPErrorCodes, ResponseError } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type DiskChange, type Extent, NativeWorkspace } from "../../editor/native/workspace.js";
import { isGeneratedName } from "../../editor/completions.js";
import { mayUseRefinements } from "../../parse/parse.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import type { NativeTypeScript, State } from "../../typescript/native/session.js";
import { completions, resolveCompletion, signatureHelp } from "./completions.js";
import { inlayHints, semanticTokens } from "./decorations.js";
import { diagnostics } from "./diagnostics.js";
import { DiskWatcher } from "./disk-watcher.js";
import { Documents, filenameOf } from "./documents.js";
import { codeActions, rename } from "./edits.js";
import { Mapping, uriIn } from "./mapping.js";
import type { Request } from "./request.js";
import { type Search, searchByName } from "./search-by-name.js";
import { definition, hover, references } from "./searches.js";
import { askOfSyntax, SYNTAX_REQUEST } from "./syntax.js";

/** These requests search every file. The others need only the check views that their own file depends on. */
const SEARCH =
  /^(?:textDocument\/(?:_vs_references|rename|implementation)|callHierarchy\/incomingCalls|codeLens\/resolve|workspace\/(?:symbol|willRenameFiles))$/;
/** These requests may name a refinement of a file that theirs does not import. */
const OFFERS_USING = /^(?:textDocument\/(?:codeAction|completion|diagnostic)|completionItem\/resolve)$/;
const DISK_CHANGES: Record<DiskChange, LSP.FileChangeType> = {
  created: FileChangeType.Created,
  changed: FileChangeType.Changed,
  deleted: FileChangeType.Deleted,
};

export class ViewProxy {
  readonly documents: Documents;
  /** The names of the semantic token types that the server and the editor have agreed on. */
  legend: readonly string[] = [];
  readonly #watcher = new DiskWatcher((changes) => this.#onDiskChanges(changes));
  #workspace: NativeWorkspace | undefined;
  /** This goes up whenever something makes the types that a running request holds unusable. */
  #revision = 0;

  /** @param onChange called when diagnostics may have changed, with the name of the buffer if an edit is the cause */
  constructor(
    private readonly typescript: NativeTypeScript,
    private readonly server: LSP.MessageConnection,
    private readonly onChange: (edited?: string) => void,
  ) {
    this.documents = new Documents(server);
  }

  notify(method: string, params: object | undefined): void {
    const uri = uriIn(params);
    const name = uri && filenameOf(uri);
    const { buffers } = this.documents;
    if (method === "workspace/didChangeWatchedFiles") {
      const kinds = Object.keys(DISK_CHANGES) as DiskChange[];
      for (const { uri, type } of (params as LSP.DidChangeWatchedFilesParams).changes) {
        const changed = filenameOf(uri);
        if (changed)
          this.#workspace?.noteDiskChange(
            changed,
            kinds.find((kind) => DISK_CHANGES[kind] === type)!,
          );
      }
      this.#revision++;
      this.onChange();
    }
    if (!name || !SCRIPT_FILE.test(name) || !/^textDocument\/did(?:Open|Change|Close|Save)$/.test(method)) {
      return void (params ? this.server.sendNotification(method, params) : this.server.sendNotification(method));
    }

    if (method.endsWith("Open")) {
      const { languageId, version, text } = (params as LSP.DidOpenTextDocumentParams).textDocument;
      buffers.set(name, TextDocument.create(uri, languageId, version, text));
    } else if (method.endsWith("Change")) {
      const { textDocument, contentChanges } = params as LSP.DidChangeTextDocumentParams;
      if (buffers.has(name)) TextDocument.update(buffers.get(name)!, contentChanges, textDocument.version);
    } else if (method.endsWith("Close")) buffers.delete(name);
    // A save is not passed on, because the server would take its check view for the file on the disk. It hears of the
    // saved file from the watcher.
    else return;
    this.#workspace?.noteEdit(name);
    this.#revision++;
    this.onChange(name);
  }

  async request(method: string, given: object | undefined, token = CancellationToken.None): Promise<unknown> {
    if (method === "textDocument/references") {
      const search: Search = (params, extent) => this.#answer(method, params, token, extent) as ReturnType<Search>;
      return searchByName(given as LSP.ReferenceParams, this.documents, search);
    }
    const extent = SEARCH.test(method) ? "project" : OFFERS_USING.test(method) ? "definitions" : "file";
    return this.#answer(method, given, token, extent);
  }

  dispose(): void {
    this.#workspace?.dispose();
    this.#workspace = undefined;
  }

  async #answer(method: string, given: object | undefined, token: CancellationToken, extent: Extent): Promise<unknown> {
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
    if (!given) return this.server.sendRequest(method, token);
    // Partial results are switched off, because they would come as notifications, whose positions are not mapped.
    const params = { ...given, partialResultToken: undefined };
    const { data } = given as { data?: { fileName?: string; uri?: string } };
    const uri = uriIn(given) ?? data?.uri ?? (data?.fileName && this.documents.uriOf(data.fileName));
    const name = uri && filenameOf(uri);
    const buffer = name ? this.documents.buffers.get(name) : undefined;
    const ask = <Result>(sent: object, other = method): Promise<Result | null> =>
      this.server.sendRequest(other, sent, token);

    // A completion without data is one of the library's namespaces, of which the server knows nothing.
    if (method === "completionItem/resolve" && !data) return given;
    if (buffer && SYNTAX_REQUEST.test(method)) {
      const isRefined = mayUseRefinements({ filename: name!, text: buffer.getText() });
      if (isRefined) return askOfSyntax(this.server, { method, params, token }, name!, buffer);
    }

    const types = this.#update(name && SCRIPT_FILE.test(name) ? name : undefined, extent);
    const [mapping, revision] = [new Mapping(this.documents), this.#revision];
    if (!buffer) return askMapped(mapping, method, params, uri, ask);

    const request: Request = {
      uri: uri!,
      filename: name!,
      document: TextDocument.create(buffer.uri, buffer.languageId, buffer.version, buffer.getText()),
      shown: mapping.shownAt(uri),
      mapping,
      files: this.#workspace!.files,
      // The types are fetched again, because another request may have loaded a new program of the same texts since.
      types: () => (revision === this.#revision && types ? this.#workspace?.update(name!, "file") : undefined),
      checkedText: this.documents.reader("checked"),
      ask,
    };
    return this.#handlers[method]?.(request, params as never) ?? askMapped(mapping, method, params, uri, ask);
  }

  /** The requests whose answers need more than their positions mapped. */
  readonly #handlers: Partial<Record<string, (request: Request, params: never) => Promise<unknown>>> = {
    "textDocument/diagnostic": diagnostics,
    "textDocument/completion": completions,
    "completionItem/resolve": resolveCompletion,
    "textDocument/signatureHelp": signatureHelp,
    "textDocument/codeAction": codeActions,
    "textDocument/hover": hover,
    "textDocument/definition": definition,
    "textDocument/references": references,
    "textDocument/rename": rename,
    "textDocument/inlayHint": inlayHints,
    "textDocument/semanticTokens/full": (request, params) => semanticTokens(request, params, this.legend),
    "textDocument/semanticTokens/range": (request, params) => semanticTokens(request, params, this.legend),
  };

  #update(name: string | undefined, extent: Extent): State | undefined {
    this.#watcher.flush();
    const workspace = (this.#workspace ??= new NativeWorkspace(this.typescript, this.documents.buffers));
    try {
      if (!name && extent === "project") workspace.updateAll();
      const types = name ? workspace.update(name, extent) : undefined;
      this.documents.sync(workspace.files);
      this.#watcher.follow(workspace.inputs);
      return types;
    } catch (error) {
      // The compiler that gives the types may have ended. The next request starts another.
      this.#revision++;
      this.dispose();
      throw error;
    }
  }

  #onDiskChanges(changes: [path: string, change: DiskChange][]): void {
    const events = changes.map(([path, change]) => ({ uri: this.documents.uriOf(path), type: DISK_CHANGES[change] }));
    this.notify("workspace/didChangeWatchedFiles", { changes: events });
  }
}

async function askMapped(
  mapping: Mapping,
  method: string,
  params: object,
  uri: string | undefined,
  ask: Request["ask"],
): Promise<unknown> {
  const inView = mapping.toView(params, uri);
  const result = inView ? await ask<object>(inView) : null;
  if (result && method === "workspace/willRenameFiles") {
    // A check view may mention a module that its source does not, and it is printed again after the move.
    const inSource = (edits: LSP.TextEdit[], owner: string): LSP.TextEdit[] => {
      const shown = mapping.shownAt(owner);
      return edits.filter(({ range }) => !shown?.view.isSupportAt(shown.checked.offsetAt(range.start)));
    };
    return mapping.workspaceEdit(result, inSource) ?? null;
  }
  // The server also searches projects that are no longer open, in which it may still find the names of old check views.
  if (Array.isArray(result) && method === "workspace/symbol") {
    return mapping.toSource(
      result.filter(({ name }: LSP.SymbolInformation) => !isGeneratedName(name)),
      uri,
    );
  }
  return mapping.toSource(result, uri) ?? null;
}
