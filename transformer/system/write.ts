// Writes several files so that either all of them change, or none does.
import { accessSync, closeSync, constants, ftruncateSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { readBytes, realPath } from "./files.js";

/**
 * If a file cannot be written, as on a full disk, those before it get their old content back. No draft is made, since an
 * interrupted process would leave it behind. A file that has the right content already is left alone, so that no watcher
 * wakes for it.
 *
 * @returns the names of the files that have changed
 */
export function writeFiles(files: ReadonlyMap<string, string | Buffer>): string[] {
  const changes = [...files].flatMap(([name, content]) => {
    const [before, bytes] = [readBytes(name), Buffer.from(content)];
    return before?.equals(bytes) ? [] : { name, bytes, before };
  });
  for (const { name, before } of changes) if (before) accessSync(name, constants.W_OK);
  for (const folder of new Set(changes.map(({ name }) => dirname(name)))) mkdirSync(folder, { recursive: true });

  const undoings: (() => void)[] = [];
  try {
    for (const { name, bytes, before } of changes) {
      overwrite(name, bytes, () => undoings.push(() => (before ? overwrite(name, before) : rmSync(realPath(name)))));
    }
  } catch (error) {
    // Going backwards frees the space that each earlier file needs.
    for (const undo of undoings.reverse()) attempt(undo);
    throw error;
  }
  return changes.map(({ name }) => name);
}

/**
 * An existing file is overwritten and not replaced, so that it keeps its mode, owner, links and watchers. It is cut only
 * afterwards, so that it keeps its space on the disk until the new content is there.
 */
function overwrite(name: string, bytes: Buffer, onOpen?: () => void): void {
  const descriptor = openSync(name, constants.O_WRONLY | constants.O_CREAT);
  try {
    onOpen?.();
    writeFileSync(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
  } finally {
    closeSync(descriptor);
  }
}

function attempt(undo: () => void): void {
  try {
    undo();
  } catch {
    // The other files can still be restored, and the first error is the one to report.
  }
}
