// Watches a set of folders, each without the folders below it.
import { type FSWatcher, watch } from "node:fs";
import { statOf } from "./paths.js";

/** `name` is `null` where the system does not say which entry has changed. `rename` means that it has come or gone. */
export type Listener = (folder: string, name: string | null, event: "change" | "rename") => void;

export class FolderWatchers {
  readonly #watchers = new Map<string, { identity: string; watcher: FSWatcher }>();

  /** @param onFailure called when a folder cannot be watched, as when the system has no more watchers to give */
  constructor(
    private readonly onEvent: Listener,
    private readonly onFailure: () => void = () => {},
  ) {}

  has(folder: string): boolean {
    return this.#watchers.has(folder);
  }

  /** Returns whether a new watcher has begun. None does for a folder that is missing, or that is watched already. */
  add(folder: string): boolean {
    const stats = statOf(folder);
    // A watcher stays with a folder that is removed or moved away, and hears nothing of a new one in its place.
    const identity = `${stats?.ino} ${stats?.birthtimeMs}`;
    if (!stats?.isDirectory() || this.#watchers.get(folder)?.identity === identity) return false;
    this.remove(folder);
    try {
      const watcher = watch(folder, (event, name) => this.onEvent(folder, name, event));
      watcher.on("error", () => (this.remove(folder), this.onFailure()));
      this.#watchers.set(folder, { identity, watcher });
    } catch (error) {
      // It is no failure if the folder has just gone, or lies above the project and may not be read.
      if (!/^(?:ENOENT|EACCES|EPERM)$/.test((error as NodeJS.ErrnoException).code ?? "")) this.onFailure();
    }
    return this.has(folder);
  }

  remove(folder: string): void {
    this.#watchers.get(folder)?.watcher.close();
    this.#watchers.delete(folder);
  }

  close(): void {
    for (const folder of this.#watchers.keys()) this.remove(folder);
  }
}
