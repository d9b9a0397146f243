import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { type Compilation, compilerFor, type Files, type Problem } from "../typescript/compiler.js";
import { compileSolution } from "../typescript/build.js";
import { coloursFor } from "./colour.js";
import { UsageError } from "./command.js";

export const OPTIONS_HELP = `  -p, --project TSCONFIG   the configuration file, or its folder; by default the nearest tsconfig.json
  -w, --watch              do it again whenever a file changes`;

export const help = `ts-refinements check [-p TSCONFIG] [--watch]

Checks the types of a project, and of those that it refers to, with the project's own TypeScript. It writes nothing.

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
  const config = values.project === undefined ? nearestConfig(process.cwd()) : namedConfig(values.project);
  const compiler = await compilerFor(config);
  if (typeof compiler === "string") throw new UsageError(compiler);

  const compile = (): Compilation => {
    const compilation = compileSolution(compiler, config, write);
    process.stdout.write(compilation.problems.map(describe).join(""));
    return compilation;
  };
  if (!values.watch) return compile().problems.length > 0 ? 1 : 0;

  const { nextChange } = await import("../typescript/watch.js");
  for (;;) {
    const since = Date.now();
    const compilation = compile();
    const count = compilation.problems.length;
    const changed = nextChange({ ...compilation, inputs: [config, ...compilation.inputs] }, since);
    console.log(`Found ${count} ${count === 1 ? "error" : "errors"}. Watching for file changes.`);
    await changed;
  }
}

/** In the form that tsc prints, which editors and CI services know how to read. */
function describe({ place, code, message }: Problem): string {
  const { bold, red } = coloursFor(process.stdout);
  const where = place ? `${bold(`${relative(".", place.filename)}(${place.line},${place.column})`)}: ` : "";
  return `${where}${red("error")} TS${code}: ${message}\n`;
}

function nearestConfig(folder: string): string {
  const config = join(folder, "tsconfig.json");
  if (existsSync(config)) return config;
  if (dirname(folder) !== folder) return nearestConfig(dirname(folder));
  throw new UsageError("There is no tsconfig.json here or above. Run `npx tsc --init`, or name one with -p.");
}

function namedConfig(path: string): string {
  const config = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? join(path, "tsconfig.json") : path;
  if (!existsSync(config)) throw new UsageError(`${config} does not exist.`);
  return resolve(config);
}
