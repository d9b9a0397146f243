import { isAbsolute, relative } from "node:path";
import { CompileError } from "../../parse/errors.js";
import { realPath } from "../../system/files.js";
import { type Json, parseJson } from "../../system/json.js";
import { withSlashes } from "../../system/paths.js";
import { writeFiles } from "../../system/write.js";
import { TextFile } from "./text-file.js";

export const FIX_AND_RERUN = "Fix the file, and run init again. Nothing was changed.";

/** The folder that `init` runs in, and the files that it has opened. Edits stay in memory until `save`. */
export class Workspace {
  readonly #files = new Map<string, TextFile>();

  constructor(readonly root: string) {}

  /** Gives a path as the report shows it. */
  nameOf(path: string): string {
    return withSlashes(relative(this.root, path));
  }

  /** Whether a path is the project's own, and neither outside its folder nor in an installed package. */
  contains(path: string): boolean {
    const name = this.nameOf(path);
    return !isAbsolute(name) && !/^\.\.(?:\/|$)|(?:^|\/)node_modules(?:\/|$)/.test(name);
  }

  /** Opens each file once. A file that does not exist yet is opened as an empty one. */
  open(filename: string): TextFile {
    const key = realPath(filename);
    if (!this.#files.has(key)) this.#files.set(key, new TextFile(filename));
    return this.#files.get(key)!;
  }

  get changedFiles(): TextFile[] {
    return [...this.#files.values()].filter(({ text, originalText }) => text !== originalText);
  }

  save(): void {
    writeFiles(new Map(this.changedFiles.map(({ filename, bytes }) => [filename, bytes])));
  }
}

/** Reads the object in a file of JSON with comments. An empty file is an empty object, as it is for TypeScript. */
export function readJson(file: TextFile): Json {
  const value = parseJson(file, { hint: FIX_AND_RERUN });
  if (value === undefined || isObject(value)) return value ?? {};
  const start = file.text.search(/\S/);
  throw new CompileError("syntax", file, { start, end: start + 1 }, "The file must hold a JSON object.", FIX_AND_RERUN);
}

export function isObject(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
