// Not every editor tells a server what changes on the disk, and a view that missed a change would hide the new file.
import { type FSWatcher, readdirSync, watch } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { DiskChange } from "../../editor/native/workspace.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { statOf } from "../../system/paths.js";

/** A file is saved in several steps. */
const QUIET_MILLISECONDS = 20;
const IN_PACKAGE = /[\\/]node_modules[\\/]/;

export interface Inputs {
  /** The paths that TypeScript has asked about, whether or not anything is there. */
  readonly paths: ReadonlySet<string>;
  /** The folders in which it has looked for files. */
  readonly folders: ReadonlySet<string>;
}

export class DiskWatcher {
  readonly #watchers = new Map<string, FSWatcher>();
  /** For each path, whether it has come or gone. */
  readonly #events = new Map<string, boolean>();
  /** What is in the watched folders. Many editors save by putting a new file in the place of the old. */
  readonly #existing = new Set<string>();
  #inputs: Inputs = { paths: new Set(), folders: new Set() };
  #watchedCount = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly report: (changes: [path: string, change: DiskChange][]) => void) {}

  /** Of installed packages, only their coming and going is watched. */
  follow(inputs: Inputs): void {
    const { paths, folders } = (this.#inputs = inputs);
    if (paths.size + folders.size === this.#watchedCount) return;
    this.#watchedCount = paths.size + folders.size;
    for (const folder of new Set([...folders, ...[...paths].map(dirname)])) {
      if (!this.#watchers.has(folder) && !IN_PACKAGE.test(folder)) this.#watch(folder);
    }
  }

  /** Reports now what it has heard of, so that no answer is older than a change that came before the question. */
  flush(): void {
    clearTimeout(this.#timer);
    const changes = [...this.#events].flatMap(([path, isRenamed]): [string, DiskChange][] => {
      const stats = statOf(path);
      const [isFolder, wasFolder] = [stats?.isDirectory(), this.#watchers.has(path)];
      if (isFolder && !isRenamed) return [];
      // A watcher stays with a folder that has gone, and does not see the next one of that name.
      this.#watchers.get(path)?.close();
      this.#watchers.delete(path);
      if (isFolder) this.#watch(path);
      const matters = isFolder || wasFolder || SCRIPT_FILE.test(path) || this.#inputs.paths.has(path);
      const existed = this.#existing.delete(path);
      if (stats) this.#existing.add(path);
      if (!matters || (!stats && !existed)) return [];
      return [[path, !stats ? "deleted" : !isFolder && existed ? "changed" : "created"]];
    });
    this.#events.clear();
    if (changes.length === 0) return;
    this.#watchedCount = 0;
    this.report(changes);
  }

  #watch(folder: string): void {
    const onEvent = (event: string, name: string | null): void => {
      const path = join(folder, name ?? "");
      const { paths, folders } = this.#inputs;
      const isListed = folders.has(folder) && !basename(path).startsWith(".");
      if (!isListed && !paths.has(path) && !this.#watchers.has(path)) return;
      this.#events.set(path, this.#events.get(path) === true || event === "rename");
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.flush(), QUIET_MILLISECONDS);
    };
    try {
      this.#watchers.set(
        folder,
        watch(folder, onEvent).on("error", () => this.#watchers.delete(folder)),
      );
      for (const name of readdirSync(folder)) this.#existing.add(join(folder, name));
    } catch (error) {
      // The folder is not there or may not be read, or the system has no more watchers to give.
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
    }
  }
}
