import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import { SCRIPT_FILE, TYPESCRIPT_FILE } from "../parse/syntax.js";
import { realPath } from "./files.js";

/** `./name` or `../folder/name`, with none of the characters that the full resolver gives a meaning to. */
const PLAIN_PATH = /^\.\.?\/[^?#%\\]*[^./?#%\\]$/;

/**
 * The file that a relative specifier names, if it is the one that the full resolver would try first. That is nearly
 * every operand's, and asking the disk for it is so cheap that nothing need be remembered, and so nothing can go stale.
 */
export function firstChoiceFor(specifier: string, importer: string): string | undefined {
  if (!PLAIN_PATH.test(specifier)) return undefined;
  const path = join(importer, "..", specifier);
  const isTyped = TYPESCRIPT_FILE.test(importer);
  const hasExtension = SCRIPT_FILE.test(path);
  if (!hasExtension && entryAt(path)) return undefined;

  const file = !hasExtension ? `${path}.${isTyped ? "ts" : "js"}` : isTyped ? path.replace(/js(x?)$/, "ts$1") : path;
  return entryAt(file)?.isFile() ? realPath(file) : undefined;
}

function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    // A part of the path is no folder, or may not be read.
    return undefined;
  }
}
