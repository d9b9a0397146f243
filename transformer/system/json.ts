import { createRequire } from "node:module";
import type { ParseError } from "jsonc-parser";
import { CompileError, type Source } from "../parse/errors.js";
import { readLeniently } from "./files.js";

export type Json = Record<string, unknown>;

/** The parser is loaded on first use, because most compilations read no JSON. */
export const jsonc = (): typeof import("jsonc-parser") => createRequire(import.meta.url)("jsonc-parser");

/**
 * Parses JSON as a tsconfig.json has it: the text may be empty, and may have comments and trailing commas.
 *
 * @param isStrict refuses those three, as Node does in a package.json
 * @throws {CompileError} at the first mistake
 */
export function parseJson(source: Source, { isStrict = false, hint = "Correct the syntax here." } = {}): unknown {
  const { parse, printParseErrorCode } = jsonc();
  const errors: ParseError[] = [];
  const options = { allowEmptyContent: !isStrict, allowTrailingComma: !isStrict, disallowComments: isStrict };
  const value: unknown = parse(source.text, errors, options);
  if (errors.length === 0) return value;

  const { error, offset, length } = errors[0]!;
  const words = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const range = { start: offset, end: offset + length };
  throw new CompileError("syntax", source, range, `This is not valid JSON: ${words}.`, hint);
}

/** Reads what it can of a JSON file whose faults another tool reports. A missing file gives an empty object. */
export function readJsonLeniently(filename: string): Json {
  return Object(jsonc().parse(readLeniently(filename) ?? ""));
}
