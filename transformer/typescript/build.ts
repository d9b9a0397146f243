// Compiles projects in the order of their references.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readJsonLeniently } from "../system/json.js";
import { foldersUpFrom, isFolder, withSlashes } from "../system/paths.js";
import { configAt } from "../system/tsconfig.js";
import { writeFiles } from "../system/write.js";
import { memoryOf } from "./cache.js";
import type { Compilation, Compiler, Files, Problem, Request } from "./compiler.js";
import type { BuildRecord } from "./record.js";

export interface BuildOrder {
  /** Each project's configuration file, after those of the projects that it refers to. */
  readonly configs: string[];
  /** This is false if a project is missing, or if the references form a cycle. */
  readonly isSound: boolean;
}

/** The configuration file that `--project` means by a path, which may name a folder. */
export function configIn(path: string): string {
  return isFolder(path) ? join(path, "tsconfig.json") : path;
}

/** The tsconfig.json in a folder, or else in the nearest folder above it that has one. */
export function nearestConfig(folder: string): string | undefined {
  return foldersUpFrom(folder)
    .map((each) => join(each, "tsconfig.json"))
    .find(existsSync);
}

/**
 * Lists the projects that a configuration refers to. `extends` does not inherit references, so no TypeScript is needed.
 */
export function referencesOf(config: string): string[] {
  const { references } = readJsonLeniently(config);
  const paths: unknown[] = Array.isArray(references) ? references.map((reference) => reference?.path) : [];
  return paths.flatMap((path) => (typeof path === "string" ? configAt(resolve(dirname(config), path)) : []));
}

export function buildOrder(roots: readonly string[]): BuildOrder {
  const configs: string[] = [];
  const seen = new Set<string>();
  let isSound = true;
  const visit = (config: string): void => {
    if (seen.has(config) || !existsSync(config)) return void (isSound &&= configs.includes(config));
    seen.add(config);
    referencesOf(config).forEach(visit);
    configs.push(config);
  };
  roots.forEach(visit);
  return { configs, isSound };
}

/** What a command wants done with one project. */
export interface Task {
  readonly request: Request;
  /** Where the result is kept for the next run. */
  readonly record?: BuildRecord;
  /** Whether the record's result stands for a compilation. */
  readonly isReplayed?: boolean;
  /** Called once the outputs are on the disk, with the names of those that have changed. */
  onDone?(compilation: Compilation, changed: readonly string[]): void;
}

/**
 * The loop behind `check`, `build`, `show --check`, and `tsc` on TypeScript 7.
 *
 * @param plan is given the outputs so far, and returns `undefined` to skip the project
 */
export function compileProjects(
  compiler: Compiler,
  configs: readonly string[],
  plan: (config: string, outputs: Files) => Task | undefined,
): Compilation {
  const whole: Compilation = { problems: [], outputs: new Map(), kept: new Map(), inputs: [...configs], found: [] };
  for (const config of configs) {
    const since = Date.now();
    const task = plan(config, whole.outputs);
    if (!task) continue;

    const { request, record, isReplayed, onDone } = task;
    const needsInputs = request.isWatched || record !== undefined;
    const compilation = isReplayed ? record!.replay() : compiler.compile({ ...request, needsInputs });
    const changed = request.wanted === "everything" ? writeFiles(compilation.outputs) : [];
    if (!isReplayed) {
      request.memory?.save();
      record?.save(compilation, since);
    }
    onDone?.(compilation, changed);

    // These lists can be too long to spread into the arguments of `push`.
    for (const problem of compilation.problems) whole.problems.push(problem);
    for (const input of compilation.inputs) whole.inputs.push(input);
    for (const input of compilation.found) whole.found.push(input);
    for (const [name, text] of compilation.outputs) whole.outputs.set(name, text);
    for (const [name, textHash] of compilation.kept) whole.kept.set(name, textHash);
  }
  return whole;
}

export interface SolutionOptions extends Pick<Request, "isWatched" | "inspect"> {
  /** If nothing is written, each project's declarations are passed on in memory. */
  readonly writes?: boolean;
  readonly recordFor?: (request: Request) => BuildRecord | undefined;
}

/** Compiles a project after those that it refers to. TypeScript itself reports a reference that leads nowhere. */
export function compileSolution(
  compiler: Compiler,
  root: string,
  { writes, recordFor, ...options }: SolutionOptions,
): Compilation {
  // Under `--watch`, the configuration file may have been deleted.
  if (!existsSync(root))
    return { problems: [unreadable(root)], outputs: new Map(), kept: new Map(), inputs: [root], found: [] };
  return compileProjects(compiler, buildOrder([root]).configs, (config, outputs) => {
    const wanted = writes ? "everything" : config === root ? "nothing" : "declarations";
    const request: Request = { ...options, config, wanted, upstream: writes ? undefined : new Map(outputs) };
    const record = recordFor?.(request);
    // A watcher loads the root project even if that is up to date, so that the first edit does not wait for it.
    const maySkip = record && !(options.isWatched && config === root);
    if (maySkip && !record.staleness()) return { request, record, isReplayed: true };
    const memory =
      record || options.isWatched ? memoryOf(config, wanted, record ? "read and write" : "none") : undefined;
    return { request: { ...request, memory }, record };
  });
}

export function unreadable(config: string): Problem {
  return { code: 5083, message: `Cannot read file '${withSlashes(config)}'.` };
}
