import {
  accessSync,
  constants,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import type { Files } from "./compiler.js";

/**
 * Writes every file beside its place first, so that a full disk or a lack of rights is found before any has changed.
 *
 * @returns the files whose text has changed
 */
export function writeOutputs(outputs: Files): string[] {
  const changed = [...outputs].filter(([name, text]) => !holds(name, text));
  const staged = new Map<string, string>();
  try {
    for (const [name, text] of changed) {
      if (existsSync(name)) accessSync(name, constants.W_OK);
      mkdirSync(dirname(name), { recursive: true });
      staged.set(name, `${name}.${process.pid}.tmp`);
      writeFileSync(staged.get(name)!, text);
    }
    for (const [name, text] of changed) putInPlace(name, text, staged.get(name)!);
  } catch (error) {
    for (const temporary of staged.values()) rmSync(temporary, { force: true });
    throw error;
  }
  return changed.map(([name]) => name);
}

/** As under tsc, a file that is there stays the same file. It keeps its mode, its owner, its links and its watchers. */
function putInPlace(name: string, text: string, temporary: string): void {
  if (!lstatSync(name, { throwIfNoEntry: false })) return renameSync(temporary, name);
  rmSync(temporary);
  writeFileSync(name, text);
}

/** A file that would not change is left alone, for the sake of whatever watches it. */
function holds(name: string, text: string): boolean {
  try {
    return readFileSync(name, "utf8") === text;
  } catch {
    return false;
  }
}
