// Reads tsconfig.json for the hosts and commands that have no TypeScript to ask.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import { CompileError, type Source } from "../parse/errors.js";
import type { Range } from "../text/positions.js";
import { readLeniently } from "./files.js";
import { jsonc, parseJson } from "./json.js";
import Patch from "./patch.cjs";
import { isFile, withSlashes } from "./paths.js";

const library = (): typeof import("get-tsconfig") => createRequire(import.meta.url)("get-tsconfig");

const CACHE_KEYS = new Patch({
  package: "get-tsconfig",
  tested: ["4.14"],
  expects: "a key of the form `readFileSync:FILE:utf8` in the cache of `parseTsconfig`",
});

/** The configuration file that `tsc --build` or a project reference means by a path. */
export function configAt(path: string): string {
  return resolve(path.endsWith(".json") ? path : join(path, "tsconfig.json"));
}

/** Reads each tsconfig.json once. An owner that must see changes on the disk makes a new instance. */
export class Tsconfigs {
  readonly #byPath = new Map<string, TsConfigResult>();

  /**
   * Finds a file's project as an editor does: the nearest tsconfig.json, or the project that has the file among those
   * that it refers to.
   *
   * @throws {CompileError} if a configuration file on the way is broken
   */
  of(filename: string): TsConfigResult | undefined {
    const path = library().findTsconfig(dirname(filename));
    if (!path) return undefined;
    const nearest = this.#read(path);
    const projects = new Set([nearest]);
    for (const project of nearest.config.references ? projects : []) {
      if (library().createFilesMatcher(project)(withSlashes(filename))) return project;
      for (const reference of project.config.references ?? []) {
        const config = configAt(resolve(dirname(project.path), reference.path));
        if (isFile(config)) projects.add(this.#read(config));
      }
    }
    return nearest;
  }

  /** Lists the places where `paths` and `baseUrl` say to look for a module, in order. */
  mappedPaths(specifier: string, importer: string): string[] {
    const tsconfig = this.of(importer);
    return (tsconfig && library().createPathsMatcher(tsconfig)?.(specifier)) ?? [];
  }

  #read(path: string): TsConfigResult {
    if (!this.#byPath.has(path)) this.#byPath.set(path, { path, config: readTsconfig(path) });
    return this.#byPath.get(path)!;
  }
}

/** A base that is missing, or a cycle of bases, as get-tsconfig has reported it. */
export interface ExtendsFault {
  readonly filename: string;
  readonly message: string;
  /** The entry of `extends` that names no file. It is absent for a cycle. */
  readonly missing?: { readonly value: unknown; readonly range: Range };
  /** The place of the key `"extends"`. */
  readonly key: Range;
}

/**
 * Reads a configuration file, merged with the files that it extends.
 *
 * @param read gives the text of each file, for a caller whose texts differ from the disk
 * @param report makes the error for a fault in `extends`
 */
export function readTsconfig(path: string, read = readLeniently, report = faultInExtends): TsConfigResult["config"] {
  const sources: Source[] = [];
  const thrown: unknown[] = [];
  // get-tsconfig reads every file as UTF-8, but looks in its cache first, so the cache hands it the decoded texts.
  class DecodedFiles extends Map<string, string> {
    override get(key: string): string | undefined {
      const filename = /^readFileSync:(.*):utf-?8$/.exec(key)?.[1];
      if (!filename) return super.get(key);
      const source = { filename: resolve(filename), text: "" };
      sources.push(source);
      try {
        return (source.text = read(source.filename) ?? "");
      } catch (error) {
        // get-tsconfig replaces this error with one that does not name the cause.
        thrown.push(error);
        throw error;
      }
    }
  }

  try {
    return library().parseTsconfig(path, new DecodedFiles());
  } catch (error) {
    if (thrown.length > 0) throw thrown[0];
    const fault = locate((error as Error).message, sources);
    throw fault ? report(fault) : error;
  } finally {
    CACHE_KEYS.found(sources.length > 0);
    // get-tsconfig passes over a syntax error, and loses the options that follow it.
    for (const source of sources) parseJson(source);
  }
}

/** get-tsconfig does not say which file is at fault. It quotes a missing base, and a cycle ends in the last file read. */
function locate(message: string, sources: readonly Source[]): ExtendsFault | undefined {
  const rangeOf = ({ offset, length }: { offset: number; length: number }): Range => ({
    start: offset,
    end: offset + length,
  });
  const faults = sources.flatMap(({ filename, text }) => {
    const root = jsonc().parseTree(text);
    const bases = root && jsonc().findNodeAtLocation(root, ["extends"]);
    if (!bases) return [];
    const entries = bases.type === "array" ? bases.children! : [bases];
    const entry = entries.find(({ type, value }) => type !== "string" || message.includes(`'${value}'`));
    const missing = entry && { value: jsonc().getNodeValue(entry), range: rangeOf(entry) };
    return { filename, message, missing, key: rangeOf(bases.parent!.children![0]!) };
  });
  return faults.findLast(({ missing }) => missing) ?? faults.at(-1);
}

function faultInExtends({ filename, message, missing, key }: ExtendsFault): CompileError {
  const source = { filename, text: readLeniently(filename) ?? "" };
  const hint = "Correct `extends`, or install or generate the file that it names.";
  return new CompileError("syntax", source, missing?.range ?? key, message.replace(/\.?$/, "."), hint);
}
