// Pushes diagnostics to an editor that never asks for them, since TypeScript's server gives them only when asked.
import type * as LSP from "vscode-languageserver-protocol/node";
import type { ViewProxy } from "./proxy.js";

/** The delay lets a request that an edit triggers, such as a completion, be answered first. */
const QUIET_MILLISECONDS = 15;

export class Publisher {
  /** The URI under which each file has diagnostics in the editor. */
  readonly #published = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;
  #round = 0;

  constructor(
    private readonly client: LSP.MessageConnection,
    private readonly proxy: ViewProxy,
  ) {}

  /** Checks every open file again after a short delay, beginning with the one that was edited. */
  schedule(edited: string | undefined): void {
    this.stop();
    this.#timer = setTimeout(() => void this.#publishAll(edited), QUIET_MILLISECONDS);
  }

  stop(): void {
    this.#round++;
    clearTimeout(this.#timer);
  }

  async #publishAll(edited: string | undefined): Promise<void> {
    const [round, { buffers }] = [this.#round, this.proxy.documents];
    for (const [name, uri] of this.#published) {
      if (!buffers.has(name) && this.#published.delete(name)) this.#send({ uri, diagnostics: [] });
    }
    for (const name of new Set([edited ?? "", ...buffers.keys()])) {
      const { uri, version } = buffers.get(name) ?? {};
      if (!uri) continue;
      try {
        const report = await this.proxy.request("textDocument/diagnostic", { textDocument: { uri } });
        if (round !== this.#round) return;
        this.#published.set(name, uri);
        this.#send({ uri, version, diagnostics: (report as LSP.FullDocumentDiagnosticReport).items });
      } catch (error) {
        if (round !== this.#round) return;
        const message = `${name} could not be checked. ${(error as Error).stack}`;
        void this.client.sendNotification("window/logMessage", { type: 1, message });
      }
    }
  }

  #send(params: LSP.PublishDiagnosticsParams): void {
    void this.client.sendNotification("textDocument/publishDiagnostics", params);
  }
}
