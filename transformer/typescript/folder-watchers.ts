// Tells when something may have happened in some folders.
import { type FSWatcher, watch } from "node:fs";
import { statOf } from "../system/paths.js";

const POLLING_MILLISECONDS = 500;

export class FolderWatchers {
  readonly #watchers = new Map<string, { identity: string; watcher: FSWatcher }>();
  #polling: NodeJS.Timeout | undefined;

  /** @param onEvent gets no arguments where anything may have changed */
  constructor(private readonly onEvent: (folder?: string, name?: string) => void) {}

  /** Does nothing for a folder that is not there, or that is watched already. */
  add(folder: string): void {
    const stats = this.#polling ? undefined : statOf(folder);
    // A watcher stays with a folder that is removed or moved away, and hears nothing of a new one in its place.
    const identity = `${stats?.ino} ${stats?.birthtimeMs}`;
    const known = this.#watchers.get(folder);
    if (!stats || known?.identity === identity) return;
    known?.watcher.close();
    try {
      const watcher = watch(folder, (_event, name) => (name === null ? this.onEvent() : this.onEvent(folder, name)));
      this.#watchers.set(folder, { identity, watcher: watcher.on("error", () => this.poll()) });
      // Something may have happened before this watcher began.
      this.onEvent();
    } catch (error) {
      // The folder has just gone, or is above the project and may not be read. Or else the system has no more watchers.
      if (!/^(?:ENOENT|EACCES|EPERM)$/.test((error as NodeJS.ErrnoException).code ?? "")) this.poll();
    }
  }

  /** For a file system that sends no events, as one that is shared with a container may not. */
  poll(): void {
    this.#polling ??= setInterval(() => this.onEvent(), POLLING_MILLISECONDS);
  }

  close(): void {
    for (const { watcher } of this.#watchers.values()) watcher.close();
    clearInterval(this.#polling);
  }
}
