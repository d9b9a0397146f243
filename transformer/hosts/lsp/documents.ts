// The editor's buffers, and the texts that TypeScript's server has in their place.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { MessageConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { readLeniently } from "../../system/files.js";
import { withSlashes } from "../../system/paths.js";
import type { View } from "../../text/view.js";
import type { RefinedFile } from "../../typescript/refined-file.js";

/** A refined file as TypeScript's server has it. It is kept for as long as an answer about it may still come. */
export interface Shown {
  readonly file: RefinedFile;
  readonly view: View;
  readonly source: TextDocument;
  readonly checked: TextDocument;
}

/** Gives TypeScript's name for the file of a URI, or `undefined` for a document that is not a file. */
export function filenameOf(uri: string): string | undefined {
  if (!uri.startsWith("file:")) return undefined;
  return withSlashes(fileURLToPath(uri)).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

export class Documents {
  /** The editor's open documents, by file name. */
  readonly buffers = new Map<string, TextDocument>();
  /** This map is replaced and never changed, so that a request can keep the one that it began with. */
  shown: ReadonlyMap<string, Shown> = new Map();
  readonly #sent = new Map<string, { uri: string; text: string }>();
  #version = 0;

  constructor(private readonly server: MessageConnection) {}

  uriOf(name: string): string {
    return this.buffers.get(name)?.uri ?? pathToFileURL(name).href;
  }

  /** Gives a function that reads each file at most once: as the user has it, or as the server checks it. */
  reader(side: "source" | "checked"): (name: string) => TextDocument {
    const [{ shown }, known] = [this, new Map<string, TextDocument>()];
    const read = (name: string): TextDocument =>
      TextDocument.create(this.uriOf(name), "", 0, this.buffers.get(name)?.getText() ?? readLeniently(name) ?? "");
    return (name) => {
      if (!known.has(name)) known.set(name, shown.get(name)?.[side] ?? read(name));
      return known.get(name)!;
    };
  }

  /**
   * Gives the server each buffer, and the check view of each refined file, whether or not the editor has that file
   * open.
   */
  sync(files: ReadonlyMap<string, RefinedFile>): void {
    const shown = new Map<string, Shown>();
    for (const [name, file] of files) {
      const [known, { view, text }] = [this.shown.get(name), file];
      const document = (content: string): TextDocument => TextDocument.create(this.uriOf(name), "", 0, content);
      shown.set(
        name,
        known?.view === view ? known : { file, view, source: document(text), checked: document(view.text) },
      );
    }
    this.shown = shown;

    for (const [name, { uri }] of this.#sent) {
      if (shown.has(name) || this.buffers.has(name)) continue;
      this.#notify("didClose", { textDocument: { uri } });
      this.#sent.delete(name);
    }
    // The server makes a new program for each document that is opened with a text other than the disk's, but only one
    // program for any number of changes. So every document is opened with its source, and then changed.
    const names = new Set([...this.buffers.keys(), ...shown.keys()]);
    for (const name of names) if (!this.#sent.has(name)) this.#open(name, files.get(name)?.text);
    for (const name of names) this.#change(name, shown.get(name)?.view.text ?? this.buffers.get(name)!.getText());
  }

  #open(name: string, source = this.buffers.get(name)!.getText()): void {
    const [uri, languageId] = [this.uriOf(name), this.buffers.get(name)?.languageId ?? languageOf(name)];
    this.#sent.set(name, { uri, text: source });
    this.#notify("didOpen", { textDocument: { uri, languageId, version: ++this.#version, text: source } });
  }

  #change(name: string, text: string): void {
    const sent = this.#sent.get(name)!;
    if (sent.text === text) return;
    sent.text = text;
    this.#notify("didChange", {
      textDocument: { uri: sent.uri, version: ++this.#version },
      contentChanges: [{ text }],
    });
  }

  #notify(event: string, params: object): void {
    void this.server.sendNotification(`textDocument/${event}`, params);
  }
}

function languageOf(name: string): string {
  return (/\.[cm]?tsx?$/.test(name) ? "typescript" : "javascript") + (name.endsWith("x") ? "react" : "");
}
