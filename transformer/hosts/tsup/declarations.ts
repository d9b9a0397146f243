// tsup shows an esbuild plugin none of its own options. So the plugin watches for the two ways in which tsup writes
// declarations: in a worker for `dts`, and into a folder of its own for `experimentalDts`.
import { subscribe } from "node:diagnostics_channel";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import type { Worker } from "node:worker_threads";
import { realPath } from "../../system/files.js";
import { mentions } from "../../system/package-text.js";
import Patch from "../../system/patch.cjs";
import { typeScriptReadsRefinements, wouldPublishAny } from "../bundlers/declaration-tools.js";
import { callerIn, wholeStack } from "../call-stack.js";

const WORKER = new Patch({
  package: "tsup",
  tested: ["9.0"],
  expects: "a worker that is sent `options.dts`",
});
const FOLDER = new Patch({
  package: "tsup",
  tested: ["9.0"],
  expects: "the folder `.tsup/declaration` of `experimentalDts`",
});

/** Matches the start of a path, up to tsup's folder, for a file of tsup itself. */
const IN_TSUP = /^.*[\\/]node_modules[\\/]tsup(?=[\\/](?!node_modules))/;

let isGuarding = false;

/** Stops tsup's worker, if this process runs tsup with a TypeScript that cannot read refinements. */
export function guardTsup(): void {
  if (isGuarding) return;
  const files = [...Object.keys(createRequire(import.meta.url).cache), realPath(process.argv[1] ?? "")];
  const folder = files.map((file) => IN_TSUP.exec(file)?.[0]).find(Boolean);
  if (!folder || typeScriptReadsRefinements()) return;
  WORKER.found(mentions(folder, /\bnew\b.{0,30}\bWorker\b/));
  // tsup 7 has no `experimentalDts`.
  FOLDER.found(mentions(folder, /\.tsup\W+declaration\b/) || !mentions(folder, /experimentalDts/));

  isGuarding = true;
  subscribe("worker_threads", (event) => {
    if (!IN_TSUP.test(callerIn(wholeStack()))) return;
    const { worker } = event as { worker: Worker };
    let hasStopped = false;
    worker.postMessage = (message) => {
      hasStopped = true;
      WORKER.found(message?.options?.dts);
      throw wouldPublishAny("tsup");
    };
    // A worker that gets its task in another way is ended too, before it can write anything.
    process.nextTick(() => void worker.terminate().then(() => WORKER.found(hasStopped)));
  });
}

/** `experimentalDts` uses no worker, and has written its first files by the time that esbuild starts. */
export function experimentalDtsError(): Error | undefined {
  const written = isGuarding ? statSync(".tsup/declaration", { throwIfNoEntry: false }) : undefined;
  return written && written.mtimeMs >= performance.timeOrigin ? wouldPublishAny("tsup") : undefined;
}
