import { existsSync, readFileSync, realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { decodeLeniently, decodeSource } from "./decode.js";

export const RUNTIME_DIRECTORY = fileURLToPath(new URL("../../runtime/", import.meta.url));

/** Whether the file is part of this package's own runtime or library. */
export function isBundled(filename: string): boolean {
  return filename.startsWith(RUNTIME_DIRECTORY);
}

export function realPath(filename: string): string {
  try {
    return realpathSync.native(filename);
  } catch {
    return filename;
  }
}

/** `undefined` for a file that cannot be read. Bytes that are no text throw. */
export function readText(filename: string): string | undefined {
  // A read that fails costs ten times as much as asking, and most places have no package.json.
  if (!existsSync(filename)) return undefined;
  let bytes: Buffer;
  try {
    const text = readFileSync(filename, { encoding: "utf8" });
    if (!/^\uFEFF|^.?\0/s.test(text) && !text.includes("\uFFFD")) return text;
    bytes = readFileSync(filename);
  } catch {
    return undefined;
  }
  return decodeSource(bytes, filename);
}

/** A file as TypeScript reads it, which takes any bytes for text. `undefined` for a file that cannot be read. */
export function readLeniently(filename: string): string | undefined {
  try {
    return decodeLeniently(readFileSync(filename));
  } catch {
    return undefined;
  }
}
