import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Files } from "./compiler.js";

/** Writes every file beside its place first, and then moves them all, so that none is ever half written. */
export function writeOutputs(outputs: Files): void {
  const staged = new Map<string, string>();
  try {
    for (const [name, text] of outputs) {
      if (holds(name, text)) continue;
      const temporary = `${name}.${process.pid}.tmp`;
      mkdirSync(dirname(name), { recursive: true });
      staged.set(temporary, name);
      writeFileSync(temporary, text);
    }
    for (const [temporary, name] of staged) renameSync(temporary, name);
  } catch (error) {
    for (const temporary of staged.keys()) rmSync(temporary, { force: true });
    throw error;
  }
}

/** A file that would not change is left alone, for the sake of whatever watches it. */
function holds(name: string, text: string): boolean {
  try {
    return readFileSync(name, "utf8") === text;
  } catch {
    return false;
  }
}
