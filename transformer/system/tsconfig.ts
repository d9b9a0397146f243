// Reads tsconfig.json for the hosts that have no TypeScript to ask.
import { dirname, join, resolve } from "node:path";
import { createRequire } from "node:module";
import type { TsConfigResult } from "get-tsconfig";
import { CompileError, type Source } from "../parse/errors.js";
import { readLeniently } from "./files.js";
import { assertJson } from "./json.js";

const library = (): typeof import("get-tsconfig") => createRequire(import.meta.url)("get-tsconfig");

/** By the path of each configuration file. */
const parsed = new Map<string, TsConfigResult>();

/**
 * The nearest tsconfig.json, or the project that it refers to which has the file, as an editor would choose.
 *
 * @throws {CompileError} if that file is broken, or one that it extends
 */
export function tsconfigFor(filename: string): TsConfigResult | undefined {
  const path = library().findTsconfig(dirname(filename));
  if (!path) return undefined;
  const nearest = read(path);
  const projects = new Set([nearest]);
  for (const project of nearest.config.references ? projects : []) {
    if (library().createFilesMatcher(project)(filename.replaceAll("\\", "/"))) return project;
    for (const { path: reference } of project.config.references ?? []) {
      const config = resolve(
        dirname(project.path),
        reference.endsWith(".json") ? reference : join(reference, "tsconfig.json"),
      );
      if (readLeniently(config) !== undefined) projects.add(read(config));
    }
  }
  return nearest;
}

/** Where `paths` and `baseUrl` say to look for a module, in order. */
export function mappedPaths(specifier: string, importer: string): string[] {
  const tsconfig = tsconfigFor(importer);
  return (tsconfig && library().createPathsMatcher(tsconfig)?.(specifier)) ?? [];
}

export function forgetTsconfigs(): void {
  parsed.clear();
}

function read(path: string): TsConfigResult {
  if (parsed.has(path)) return parsed.get(path)!;
  const files = new DecodedFiles();
  let config: TsConfigResult["config"];
  try {
    config = library().parseTsconfig(path, files);
  } catch (error) {
    throw inExtends((error as Error).message, files.sources) ?? error;
  } finally {
    // get-tsconfig passes over a syntax error, and with it the options that follow.
    for (const source of files.sources) assertJson(source, { isTsconfig: true });
  }
  parsed.set(path, { path, config });
  return parsed.get(path)!;
}

/** get-tsconfig takes every file for UTF-8, but looks in its cache first. This answers as TypeScript would read. */
class DecodedFiles extends Map<string, string> {
  readonly sources: Source[] = [];

  override get(key: string): string | undefined {
    const filename = /^readFileSync:(.*):utf-?8$/.exec(key)?.[1];
    const text = filename && readLeniently(filename);
    if (!filename || text === undefined) return super.get(key);
    this.sources.push({ filename: resolve(filename), text });
    return text;
  }
}

/** What get-tsconfig throws is about a base that is missing, which it quotes, or about a cycle. */
function inExtends(message: string, sources: readonly Source[]): CompileError | undefined {
  const base = /'(.*)'/.exec(message)?.[1];
  for (const word of [JSON.stringify(base ?? "extends"), '"extends"']) {
    const source = sources.findLast(({ text }) => text.includes(word));
    if (!source) continue;
    const start = source.text.indexOf(word);
    const hint = "Correct `extends`, or install or generate the file that it names.";
    return new CompileError("syntax", source, { start, end: start + word.length }, message.replace(/\.?$/, "."), hint);
  }
  return undefined;
}
