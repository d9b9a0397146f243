import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Compilation, Compiler, Files, Problem } from "../typescript/compiler.js";
import { buildOrder, compileSolution, nearestConfig, referencesOf } from "../typescript/build.js";
import { CachingCompiler, replayUnchanged } from "../typescript/cache.js";
import { type Installation, requireTypeScript } from "../typescript/installation.js";
import { countErrors, plainPlace } from "../typescript/report.js";
import { coloursFor } from "./colour.js";
import { UsageError } from "./command.js";

export const OPTIONS_HELP = `  -p, --project TSCONFIG   the configuration file, or its folder; by default the nearest tsconfig.json
  -w, --watch              do it again whenever a file changes`;

export const help = `ts-refinements check [-p TSCONFIG] [--watch]

Checks the types of a project, and of those that it refers to, with the project's own TypeScript. It writes no output.

${OPTIONS_HELP}`;

export function run(args: string[]): Promise<number> {
  return compileProject(args);
}

/** What `check` and `build` share. Only `build` has something to write with. */
export async function compileProject(args: string[], write?: (outputs: Files) => void): Promise<number> {
  const { values } = parseArgs({
    args,
    options: { project: { type: "string", short: "p" }, watch: { type: "boolean", short: "w" } },
  });
  const config = values.project === undefined ? defaultConfig() : namedConfig(values.project);
  const installation = requireTypeScript(dirname(config));

  const mayReplay = !values.watch && referencesOf(config).length === 0;
  const last = mayReplay && replayUnchanged({ config, wanted: write ? "everything" : "nothing" }, installation);
  if (last) {
    write?.(last.outputs);
    return statusOf(report(last));
  }

  const compiler = new CachingCompiler(await compilerFor(installation), installation);
  const compile = (): Compilation => report(compileSolution(compiler, config, write, values.watch));
  if (!values.watch) return statusOf(compile());

  const { compileOnEveryChange } = await import("../typescript/watch.js");
  return compileOnEveryChange({
    compiler,
    configs: () => buildOrder([config]).configs,
    compile,
    onIdle: ({ problems }) => console.log(`Found ${countErrors(problems.length)}. Watching for file changes.`),
  });
}

function report(compilation: Compilation): Compilation {
  process.stdout.write(compilation.problems.map(describe).join(""));
  return compilation;
}

function statusOf({ problems }: Compilation): number {
  return problems.length > 0 ? 1 : 0;
}

async function compilerFor(installation: Installation): Promise<Compiler> {
  if (!installation.isNative) {
    const { ProgramCompiler } = await import("../typescript/program/compiler.js");
    return new ProgramCompiler(installation.require("typescript"));
  }
  const { NativeCompiler } = await import("../typescript/native/compiler.js");
  const { loadNative } = await import("../typescript/native/session.js");
  return new NativeCompiler(await loadNative(installation));
}

/** In the form that tsc prints, which editors and CI services know how to read. */
function describe({ place, code, message }: Problem): string {
  const { bold, red } = coloursFor(process.stdout);
  const where = place ? `${bold(plainPlace(place))}: ` : "";
  return `${where}${red("error")} TS${code}: ${message}\n`;
}

function defaultConfig(): string {
  const config = nearestConfig(process.cwd());
  if (config) return config;
  throw new UsageError("There is no tsconfig.json here or above. Run `npx tsc --init`, or name one with -p.");
}

function namedConfig(path: string): string {
  const config = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "tsconfig.json") : path;
  if (!existsSync(config)) throw new UsageError(`${config} does not exist.`);
  return resolve(config);
}
