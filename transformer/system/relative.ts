import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import { SCRIPT_FILE, TYPESCRIPT_FILE } from "../parse/syntax.js";

/**
 * This matches `./name` and `../folder/name`, without the characters that have a special meaning to the full resolver.
 */
const PLAIN_PATH = /^\.\.?\/[^?#%\\]*[^./?#%\\]$/;

/**
 * Finds the file that a relative specifier names, if it is the one that the full resolver would try first. That holds
 * for nearly every import of a refinement. Asking the disk for one file is so cheap that nothing is cached, and so
 * nothing can go stale.
 */
export function firstChoiceFor(specifier: string, importer: string): string | undefined {
  if (!PLAIN_PATH.test(specifier)) return undefined;
  const path = join(importer, "..", specifier);
  const isTyped = TYPESCRIPT_FILE.test(importer);
  const hasExtension = SCRIPT_FILE.test(path);
  if (!hasExtension && entryAt(path)) return undefined;

  const file = !hasExtension ? `${path}.${isTyped ? "ts" : "js"}` : isTyped ? path.replace(/js(x?)$/, "ts$1") : path;
  return entryAt(file)?.isFile() ? file : undefined;
}

function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    // A part of the path is no folder, or may not be read.
    return undefined;
  }
}
