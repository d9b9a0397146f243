import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import type { Files } from "./compiler.js";

/**
 * Writes every file beside its place first, and then moves them all, so that none is ever half written.
 *
 * @returns the files whose text has changed
 */
export function writeOutputs(outputs: Files): string[] {
  const changed = [...outputs].filter(([name, text]) => !holds(name, text));
  const staged = new Map<string, string>();
  try {
    for (const [path, text] of changed) {
      // tsc writes in place, so a file that is there keeps its mode, and a link stays a link.
      const exists = existsSync(path);
      const name = exists ? realpathSync(path) : path;
      const temporary = `${name}.${process.pid}.tmp`;
      mkdirSync(dirname(name), { recursive: true });
      staged.set(temporary, name);
      writeFileSync(temporary, text);
      if (exists) chmodSync(temporary, statSync(name).mode);
    }
    for (const [temporary, name] of staged) renameSync(temporary, name);
  } catch (error) {
    for (const temporary of staged.keys()) rmSync(temporary, { force: true });
    throw error;
  }
  return changed.map(([name]) => name);
}

/** A file that would not change is left alone, for the sake of whatever watches it. */
function holds(name: string, text: string): boolean {
  try {
    return readFileSync(name, "utf8") === text;
  } catch {
    return false;
  }
}
