import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const POLL_MILLISECONDS = 500;

/**
 * Rolldown cannot watch a file that does not exist. Watching the file's folder would make it build for ever if the
 * output goes there. So Rolldown watches a temporary file, which is rewritten when one of the missing files appears.
 */
export class MissingFiles {
  readonly #awaited = new Set<string>();
  #signal: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  /** @returns the file to watch */
  signalFor(files: readonly string[]): string {
    const signal = (this.#signal ??= createSignal());
    for (const file of files) this.#awaited.add(file);
    this.#timer ??= setInterval(() => {
      if ([...this.#awaited].some(existsSync) && existsSync(signal)) writeFileSync(signal, String(Date.now()));
    }, POLL_MILLISECONDS).unref();
    return signal;
  }

  /** Stops waiting, because a new build finds out afresh which files are missing. */
  forget(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#awaited.clear();
  }
}

function createSignal(): string {
  const signal = join(mkdtempSync(join(tmpdir(), "ts-refinements-")), "missing-files");
  writeFileSync(signal, "");
  process.once("exit", () => rmSync(dirname(signal), { recursive: true, force: true }));
  return signal;
}
