// Compiles projects in the order of their references.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse } from "jsonc-parser";
import { readLeniently } from "../system/files.js";
import type { Compilation, Compiler, Files, Problem } from "./compiler.js";

export interface BuildOrder {
  /** Each project's configuration file, after those of the projects that it refers to. */
  readonly configs: string[];
  /** False if a project is missing, or if the references form a cycle. */
  readonly isSound: boolean;
}

/** The configuration file that `tsc --build` or a reference means by a path. */
export function configAt(path: string): string {
  return resolve(path.endsWith(".json") ? path : join(path, "tsconfig.json"));
}

/** The tsconfig.json in a folder, or else in the nearest folder above it that has one. */
export function nearestConfig(folder: string): string | undefined {
  const config = join(folder, "tsconfig.json");
  return existsSync(config) ? config : dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

/** References are not inherited by `extends`, so finding them takes no TypeScript. */
export function referencesOf(config: string): string[] {
  const { references } = Object(parse(readLeniently(config) ?? "")) as { references?: unknown };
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

/**
 * Compiles a project after those that it refers to. TypeScript itself reports a reference that leads nowhere.
 *
 * @param write takes the outputs of each project; without it, declarations are passed on in memory
 */
export function compileSolution(
  compiler: Compiler,
  root: string,
  write?: (outputs: Files) => void,
  needsInputs?: boolean,
): Compilation {
  const whole: Compilation = { problems: [], outputs: new Map(), inputs: [root], found: [] };
  // Under `--watch` it may have gone.
  if (!existsSync(root)) whole.problems.push(unreadable(root));
  for (const config of buildOrder([root]).configs) {
    const wanted = write ? "everything" : config === root ? "nothing" : "declarations";
    const compilation = compiler.compile({
      config,
      wanted,
      upstream: write ? undefined : new Map(whole.outputs),
      needsInputs,
    });
    write?.(compilation.outputs);
    addTo(whole, compilation);
  }
  return whole;
}

export function unreadable(config: string): Problem {
  return { code: 5083, message: `Cannot read file '${config.replaceAll("\\", "/")}'.` };
}

export function addTo(whole: Compilation, { problems, outputs, inputs, found }: Compilation): void {
  for (const problem of problems) whole.problems.push(problem);
  for (const input of inputs) whole.inputs.push(input);
  for (const input of found) whole.found.push(input);
  for (const [name, text] of outputs) whole.outputs.set(name, text);
}
