// `ts-refinements lsp`: starts TypeScript 7's server when the editor has said where the project is, and joins the two.
import { spawn } from "node:child_process";
import type * as LSP from "vscode-languageserver-protocol/node";
import { createMessageConnection, ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver-protocol/node";
import { findCompiler } from "../../typescript/installation.js";
import { loadNative, type NativeTypeScript } from "../../typescript/native/session.js";
import { filenameOf } from "./documents.js";
import { ViewProxy } from "./proxy.js";
import { Publisher } from "./publisher.js";

type Params = object | undefined;

interface Session {
  request(method: string, params: Params, token: LSP.CancellationToken): Promise<unknown>;
  notify(method: string, params: Params): void;
  close(): void;
}

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const client = createMessageConnection(input, output);
  let session: Session | undefined;
  let isShutDown = false;
  const exit = (): never => {
    session?.close();
    process.exit(isShutDown ? 0 : 1);
  };

  client.onRequest(async (method, params, token) => {
    if (method === "initialize")
      session ??= connect(client, await typescriptFor(params as LSP.InitializeParams), params as LSP.InitializeParams);
    if (!session) throw new ResponseError(ErrorCodes.ServerNotInitialized, "The first request must be `initialize`.");
    isShutDown ||= method === "shutdown";
    return session.request(method, params ?? undefined, token);
  });
  client.onNotification((method, params) =>
    method === "exit" ? exit() : session?.notify(method, params ?? undefined),
  );
  client.onClose(exit);
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, exit);
  client.listen();
}

async function typescriptFor({ workspaceFolders, rootUri }: LSP.InitializeParams): Promise<NativeTypeScript> {
  const roots = [...(workspaceFolders ?? []).map(({ uri }) => uri), rootUri ?? ""].flatMap(
    (uri) => filenameOf(uri) ?? [],
  );
  const installations = [...roots, process.cwd()].flatMap((folder) => findCompiler(folder) ?? []);
  const native = installations.find(({ isNative }) => isNative);
  if (native) return loadNative(native);

  const [other] = installations;
  const message = other
    ? `ts-refinements lsp supports TypeScript 7, and this project has ${other.version}. Use the editor's usual TypeScript ` +
      "server, with the plugin that `npx ts-refinements init` adds to tsconfig.json."
    : "TypeScript is not installed. Run `npm install --save-dev typescript`.";
  throw new ResponseError(LSPErrorCodes.RequestFailed, message, { retry: false });
}

function connect(
  client: LSP.MessageConnection,
  typescript: NativeTypeScript,
  { capabilities }: LSP.InitializeParams,
): Session {
  const child = spawn(typescript.executable, ["--lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  // The proxy ends together with TypeScript's server, because an editor then restarts it and opens its documents again.
  const onEnd = (reason: unknown): never => {
    console.error(`TypeScript's language server has ended: ${reason}`);
    proxy.dispose();
    process.exit(1);
  };
  child.on("error", onEnd).on("exit", (code, signal) => onEnd(signal ?? `exit code ${code}`));

  const server = createMessageConnection(child.stdout, child.stdin);
  server.onRequest((method, params, token) =>
    params ? client.sendRequest(method, params, token) : client.sendRequest(method, token),
  );
  server.onNotification((method, params) => void client.sendNotification(method, params));
  server.onUnhandledProgress((params) => void client.sendNotification("$/progress", params));
  server.listen();

  const proxy: ViewProxy = new ViewProxy(typescript, server, (edited) => {
    publisher?.schedule(edited);
    // An editor that asks for diagnostics does so after its own edits, but has to be told when the disk has changed.
    const refreshes = !publisher && !edited && capabilities.workspace?.diagnostics?.refreshSupport;
    if (refreshes) client.sendRequest("workspace/diagnostic/refresh").catch(() => {});
  });
  const publisher = capabilities.textDocument?.diagnostic ? undefined : new Publisher(client, proxy);

  return {
    async request(method, params, token) {
      if (method === "shutdown") publisher?.stop();
      if (method !== "initialize") return proxy.request(method, params, token);
      // The check views count offsets in UTF-16, which every editor must support.
      const general = { ...capabilities.general, positionEncodings: ["utf-16"] };
      const result: LSP.InitializeResult = await server.sendRequest(method, {
        ...params,
        capabilities: { ...capabilities, general },
      });
      proxy.legend = result.capabilities.semanticTokensProvider?.legend.tokenTypes ?? [];
      return { ...result, serverInfo: { ...result.serverInfo, name: "ts-refinements" } };
    },
    notify: (method, params) => proxy.notify(method, params),
    close() {
      proxy.dispose();
      child.kill("SIGKILL");
    },
  };
}
