// Watches the disk for the language server. Not every editor reports changes there, and an outdated check view would
// hide a file's new text from TypeScript.
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { DiskChange } from "../../editor/native/workspace.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { statOf } from "../../system/paths.js";
import { FolderWatchers, type Listener } from "../../system/watch.js";

/** An editor saves a file in several steps, so changes are reported only after this much quiet. */
const QUIET_MILLISECONDS = 20;
const IN_PACKAGE = /[\\/]node_modules[\\/]/;

export interface Inputs {
  /** The paths that TypeScript has asked about, whether or not anything is there. */
  readonly paths: ReadonlySet<string>;
  /** The folders in which TypeScript has looked for files. */
  readonly folders: ReadonlySet<string>;
}

export class DiskWatcher {
  readonly #watchers = new FolderWatchers((...event) => this.#onEvent(...event));
  /** The paths that have had an event since the last report, each with whether it has come or gone. */
  readonly #events = new Map<string, boolean>();
  /**
   * The entries of the watched folders. Many editors save by replacing a file, and this tells that from creating one.
   */
  readonly #existing = new Set<string>();
  #inputs: Inputs = { paths: new Set(), folders: new Set() };
  #watchedCount = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly report: (changes: [path: string, change: DiskChange][]) => void) {}

  /**
   * Starts to watch any folders that are new among the inputs. Installed packages are watched only for coming and
   * going.
   */
  follow(inputs: Inputs): void {
    const { paths, folders } = (this.#inputs = inputs);
    if (paths.size + folders.size === this.#watchedCount) return;
    this.#watchedCount = paths.size + folders.size;
    for (const folder of new Set([...folders, ...[...paths].map(dirname)])) {
      if (!this.#watchers.has(folder) && !IN_PACKAGE.test(folder)) this.#watch(folder);
    }
  }

  /** Reports the pending changes now, so that no answer is older than a change that came before its question. */
  flush(): void {
    clearTimeout(this.#timer);
    const changes = [...this.#events].flatMap(([path, isRenamed]): [string, DiskChange][] => {
      const stats = statOf(path);
      const [isFolder, wasFolder] = [stats?.isDirectory(), this.#watchers.has(path)];
      if (isFolder && !isRenamed) return [];
      // A watcher stays with a folder that has gone, and does not see the next one of that name.
      this.#watchers.remove(path);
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

  #onEvent(...[folder, name, event]: Parameters<Listener>): void {
    const path = join(folder, name ?? "");
    const { paths, folders } = this.#inputs;
    const isListed = folders.has(folder) && !basename(path).startsWith(".");
    if (!isListed && !paths.has(path) && !this.#watchers.has(path)) return;
    this.#events.set(path, this.#events.get(path) === true || event === "rename");
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), QUIET_MILLISECONDS);
  }

  #watch(folder: string): void {
    try {
      if (this.#watchers.add(folder)) for (const name of readdirSync(folder)) this.#existing.add(join(folder, name));
    } catch (error) {
      // The folder has gone since its watcher began.
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
    }
  }
}
