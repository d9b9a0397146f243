// All that TypeScript 7.0 needs and 7.1 does not. The rest of this folder is written for the API of 7.1.
import type { ChildProcess } from "node:child_process";
import type * as Native from "typescript-7/sync";
import type * as Legacy from "typescript-70/unstable/sync";
import type { TypeSymbol } from "../../check/checker.js";
import Patch from "../../system/patch.cjs";
import type { Changes, Dialect } from "./dialect.js";

export const VERSION_7_0: Dialect = {
  entry: "typescript/unstable/sync",
  canEmit: false,
  countsNoEmitAsSkipped: true,
  // A callback leaves a question to the disk by returning `undefined`, and there are no callbacks for writing.
  fileSystem: async () => ({ disk: undefined, others: {} }),
  checkerOf: (project) => withMissingMethods(project as unknown as Legacy.Project),
  connect(api) {
    stopSilently(api);
    return reopening(api as unknown as Legacy.API);
  },
};

/** 7.0 reads an open file, and brings its project up to date, only as the file is opened. So each is opened again. */
function reopening(api: Legacy.API): (changes: Changes) => Native.Snapshot {
  const open = new Set<string>();
  return ({ files, openFiles = [], closeFiles = [], openProjects }) => {
    for (const name of closeFiles) open.delete(name);
    const stale = [...open];
    for (const name of openFiles) open.add(name);
    const between = stale.length > 0 ? api.updateSnapshot({ closeFiles: stale }) : undefined;
    const next = api.updateSnapshot({
      openFiles: [...openFiles, ...stale],
      closeFiles,
      openProjects,
      fileChanges: files,
    });
    between?.dispose();
    return next as unknown as Native.Snapshot;
  };
}

const CHILD_PROCESS = new Patch({
  package: "typescript",
  tested: ["7.0"],
  expects: "the compiler's process at `client.channel.child` of the API",
});

/** 7.0 ends its compiler by SIGTERM, at which the compiler sometimes prints "context canceled". SIGKILL is silent. */
function stopSilently(api: object): void {
  const child = CHILD_PROCESS.found(
    (api as { client?: { channel?: { child?: ChildProcess } } }).client?.channel?.child,
  );
  child.kill = child.kill.bind(child, "SIGKILL");
}

/** This is `SyntaxKind.CallSignature` in 7.0. */
const CALL_SIGNATURE = 180;

/** Adds the two methods of 7.1's checker that 7.0 lacks. */
function withMissingMethods({ checker, emitter }: Legacy.Project): object {
  if ("getRootSymbols" in checker) return checker;
  // The roots are only compared, and symbols with the same root share a declaration.
  const roots = new Map<string, TypeSymbol>();
  const getRootSymbols = (symbol: TypeSymbol): TypeSymbol[] =>
    (symbol as Legacy.Symbol).declarations.map(({ path, index }) => {
      const key = `${path} ${index}`;
      if (!roots.has(key)) roots.set(key, symbol);
      return roots.get(key)!;
    });
  const signatureToString = (signature: Legacy.Signature, enclosing: undefined, flags: number): string => {
    const declaration = checker.signatureToSignatureDeclaration(signature, CALL_SIGNATURE, enclosing, flags);
    return declaration ? emitter.printNode(declaration).replace(/;$/, "") : "(…)";
  };
  return Object.assign(checker, { getRootSymbols, signatureToString });
}
