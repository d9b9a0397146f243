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

/** Returns `undefined` for a file that cannot be read. */
export function readBytes(filename: string): Buffer | undefined {
  try {
    // A read that fails costs ten times as much as this test, and most folders have no package.json.
    return existsSync(filename) ? readFileSync(filename) : undefined;
  } catch {
    return undefined;
  }
}

/** Returns `undefined` for a file that cannot be read, and throws a `CompileError` if its bytes are not text. */
export function readText(filename: string): string | undefined {
  const bytes = readBytes(filename);
  return bytes && decodeSource(bytes, filename);
}

/** Reads a file as TypeScript does, which takes any bytes for text. Returns `undefined` if it cannot be read. */
export function readLeniently(filename: string): string | undefined {
  const bytes = readBytes(filename);
  return bytes && decodeLeniently(bytes);
}
