import { type FSWatcher, readdirSync, statSync, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { SCRIPT_FILE } from "../parse/syntax.js";
import type { Compilation } from "./compiler.js";

/** An editor saves a file in several steps. */
const QUIET_MILLISECONDS = 60;

/**
 * Resolves once an input has changed, or a script has come or gone in a project's folders.
 *
 * @param since when the compilation began, for it may have missed a change that was made while it ran
 */
export function nextChange({ inputs, outputs }: Compilation, since: number): Promise<void> {
  const files = [...new Set(inputs.map((input) => resolve(input)))].filter((file) => !outputs.has(file));
  const roots = new Set(
    files.filter((file) => /tsconfig[^/\\]*\.json$/.test(file) && !file.includes("node_modules")).map(dirname),
  );
  const listing = (): { folders: string[]; scripts: string[] } => {
    const folders = new Set(roots);
    const scripts: string[] = [];
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        const path = join(folder, entry.name);
        if (entry.isDirectory() && entry.name !== "node_modules" && !entry.name.startsWith(".")) folders.add(path);
        else if (SCRIPT_FILE.test(path) && !outputs.has(path)) scripts.push(path);
      }
    }
    return { folders: [...folders], scripts };
  };

  const first = listing();
  const stateOf = (paths: string[]): (number | undefined)[] =>
    paths.map((path) => statSync(path, { throwIfNoEntry: false })?.ctimeMs);
  const before = stateOf(files);
  const wasMissed = [...before, ...stateOf(first.scripts)].some(
    (time) => time !== undefined && time >= since && time <= Date.now(),
  );

  return new Promise((done) => {
    const watchers = new Map<string, FSWatcher>();
    let timer: NodeJS.Timeout | undefined;
    const lookSoon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(look, QUIET_MILLISECONDS);
    };
    const look = (): void => {
      const { folders, scripts } = listing();
      if (wasMissed || scripts.join() !== first.scripts.join() || stateOf(files).join() !== before.join()) {
        for (const watcher of watchers.values()) watcher.close();
        return done();
      }
      const unwatched = [...new Set([...folders, ...files.map(dirname)])].filter(
        (folder) => !watchers.has(folder) && statSync(folder, { throwIfNoEntry: false }),
      );
      for (const folder of unwatched) watchers.set(folder, watch(folder, lookSoon).on("error", lookSoon));
      // Something may have happened before its watcher began.
      if (unwatched.length > 0) lookSoon();
    };
    look();
  });
}

function entriesOf(folder: string): import("node:fs").Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
