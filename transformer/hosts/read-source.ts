// Reads one of the user's files as text.
import { readFileSync } from "node:fs";
import type { Source } from "../parse/errors.js";
import { mayUseRefinements } from "../parse/parse.js";
import { decodeLeniently, decodeSource } from "../system/decode.js";

const NEEDS_COMPILING = /\.(?:[cm]?ts|[jt]sx)$/;

/**
 * Node and Bun take any bytes for text. So the encoding is checked only in a file with refinements, or in one that no tool
 * could read.
 */
export function readSource(filename: string): Source {
  const bytes = readFileSync(filename);
  const source = { filename, text: decodeLeniently(bytes) };
  const isSuspect = /[\0\uFFFD]/.test(source.text);
  const mustBeValid = (): boolean =>
    mayUseRefinements(source) || (NEEDS_COMPILING.test(filename) && source.text.slice(0, 2).includes("\0"));
  return isSuspect && mustBeValid() ? { filename, text: decodeSource(bytes, filename) } : source;
}
