// The text of one of the user's files.
import { readFileSync } from "node:fs";
import type { Source } from "../../parse/errors.js";
import { mayUseRefinements } from "../../parse/parse.js";
import { decodeLeniently, decodeSource } from "../../system/decode.js";
import { JAVASCRIPT_FILE } from "./specifiers.js";

/** Node takes any bytes for text, so only a file with refinements, or one that no tool could read, must be valid. */
export function readSource(filename: string): Source {
  const bytes = readFileSync(filename);
  const source = { filename, text: decodeLeniently(bytes) };
  const isSuspect = /[\0\uFFFD]/.test(source.text);
  const mustBeValid = (): boolean =>
    mayUseRefinements(source) || (!JAVASCRIPT_FILE.test(filename) && source.text.slice(0, 2).includes("\0"));
  return isSuspect && mustBeValid() ? { filename, text: decodeSource(bytes, filename) } : source;
}
