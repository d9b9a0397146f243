import { dirname } from "node:path";
import { parseArgs } from "node:util";
import type { Compilation, Problem, Request } from "../typescript/compiler.js";
import { buildOrder, compileSolution, referencesOf } from "../typescript/build.js";
import { cacheFor } from "../typescript/cache.js";
import { requireTypeScript } from "../typescript/installation.js";
import type { BuildRecord } from "../typescript/record.js";
import { countErrors, plainPlace } from "../typescript/report.js";
import { coloursFor } from "./colour.js";
import { compilerFor, configFor } from "./project.js";

export const OPTIONS_HELP = `  -p, --project TSCONFIG   the configuration file, or its folder; by default the nearest tsconfig.json
  -w, --watch              do it again whenever a file changes`;

export const help = `ts-refinements check [-p TSCONFIG] [--watch]

Checks the types of a project, and of those that it refers to, with the project's own TypeScript. It writes no output.

${OPTIONS_HELP}`;

export function run(args: string[]): Promise<number> {
  return compileProject(args, { writes: false });
}

/** Runs `check` or `build`, which differ only in whether they write the outputs. */
export async function compileProject(args: string[], { writes }: { writes: boolean }): Promise<number> {
  const { values } = parseArgs({
    args,
    options: { project: { type: "string", short: "p" }, watch: { type: "boolean", short: "w" } },
  });
  const config = configFor(values.project, process.cwd());
  const installation = requireTypeScript(dirname(config));

  const mayReplay = !values.watch && referencesOf(config).length === 0;
  const cache = mayReplay && cacheFor({ config, wanted: writes ? "everything" : "nothing" }, installation);
  if (cache && !cache.staleness()) return statusOf(report(cache.replay()));

  const compiler = await compilerFor(installation);
  const recordFor = (request: Request): BuildRecord | undefined => cacheFor(request, installation, compiler);
  const compile = (): Compilation =>
    report(compileSolution(compiler, config, { writes, recordFor, isWatched: values.watch }));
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

/** Formats a problem as tsc does, because editors and CI services know how to read that form. */
function describe({ place, code, message }: Problem): string {
  const { bold, red } = coloursFor(process.stdout);
  const where = place ? `${bold(plainPlace(place))}: ` : "";
  return `${where}${red("error")} TS${code}: ${message}\n`;
}
