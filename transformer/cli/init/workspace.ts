import { existsSync } from "node:fs";
import { relative, sep } from "node:path";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { CompileError } from "../../parse/errors.js";
import { realPath } from "../../system/files.js";
import { TextFile } from "./text-file.js";

export type Json = Record<string, unknown>;

/** The folder that `init` runs in, and the files that it has opened. Edits stay in memory until `save`. */
export class Workspace {
  readonly #files = new Map<string, TextFile>();

  constructor(readonly root: string) {}

  /** A path as the user is shown it. */
  nameOf(path: string): string {
    return relative(this.root, path).split(sep).join("/");
  }

  /** An empty file, if there is none yet. */
  open(filename: string): TextFile {
    const key = realPath(filename);
    if (!this.#files.has(key))
      this.#files.set(key, existsSync(filename) ? TextFile.read(filename) : TextFile.create(filename));
    return this.#files.get(key)!;
  }

  save(): void {
    TextFile.saveAll([...this.#files.values()]);
  }
}

/** The object in a file of JSON with comments. As for TypeScript, an empty file is an empty object. */
export function readJson(file: TextFile): Json {
  const errors: ParseError[] = [];
  const value: unknown = parse(file.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const fail = (start: number, length: number, reason: string): never => {
    const hint = "Mend the file, and run init again. Nothing was changed.";
    throw new CompileError("syntax", file, { start, end: start + length }, reason, hint);
  };

  if (errors[0]) {
    const words = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    fail(errors[0].offset, errors[0].length, `This is not JSON: ${words}.`);
  }
  if (value !== undefined && !isObject(value)) fail(file.text.search(/\S/), 1, "The file must hold a JSON object.");
  return (value ?? {}) as Json;
}

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
