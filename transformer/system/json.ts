import { createRequire } from "node:module";
import type { ParseError } from "jsonc-parser";
import { CompileError, type Source } from "../parse/errors.js";

/** @throws {CompileError} at the first mistake. A tsconfig may be empty, and may have comments and trailing commas. */
export function assertJson(source: Source, { isTsconfig }: { isTsconfig: boolean }): void {
  const { parse, printParseErrorCode } = createRequire(import.meta.url)(
    "jsonc-parser",
  ) as typeof import("jsonc-parser");
  const errors: ParseError[] = [];
  parse(source.text, errors, {
    allowEmptyContent: isTsconfig,
    allowTrailingComma: isTsconfig,
    disallowComments: !isTsconfig,
  });
  if (errors.length === 0) return;

  const { error, offset, length } = errors[0]!;
  const words = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const range = { start: offset, end: offset + length };
  throw new CompileError("syntax", source, range, `This is not valid JSON: ${words}.`, "Correct the syntax here.");
}
