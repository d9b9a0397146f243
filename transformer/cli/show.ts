import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { parseArgs } from "node:util";
import { transform } from "../index.js";
import { decodeSource } from "../system/decode.js";
import { realPath } from "../system/files.js";
import { compileSolution } from "../typescript/build.js";
import { requireTypeScript } from "../typescript/installation.js";
import type { ProjectFile } from "../typescript/project-file.js";
import { existingFile, UsageError } from "./command.js";
import { compilerFor, configFor } from "./project.js";

export const help = `ts-refinements show [--check [-p TSCONFIG]] FILE

Prints the file as it is once its refinements are compiled. Types stay in. A file without refinements prints unchanged.

  --check                  print the text that the project's TypeScript checks in the file's place
  -p, --project TSCONFIG   the configuration file, or its folder; by default the tsconfig.json nearest to FILE`;

export async function run(args: string[]): Promise<void> {
  const options = { check: { type: "boolean" }, project: { type: "string", short: "p" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const [file, ...extra] = positionals;
  const filename = existingFile(file, "show");
  if (extra.length > 0) throw new UsageError(`show takes one file, but also got ${extra.join(" ")}.`);
  if (values.project !== undefined && !values.check) throw new UsageError("show takes -p only with --check.");

  const source = decodeSource(readFileSync(filename), filename);
  const shown = values.check
    ? await checkViewOf(filename, configFor(values.project, dirname(filename)))
    : transform(source, { filename })?.code;
  process.stdout.write(shown ?? source);
}

/** A check view depends on types, so this checks the project. It returns `undefined` for a file without refinements. */
async function checkViewOf(filename: string, config: string): Promise<string | undefined> {
  const real = realPath(filename);
  let shown: ProjectFile | undefined;
  const inspect = (file: ProjectFile): void => {
    if (realPath(file.filename) === real) shown ??= file;
  };
  const compiler = await compilerFor(requireTypeScript(dirname(config)));
  const { found } = compileSolution(compiler, config, { inspect });

  if (shown?.errors[0]) throw shown.errors[0];
  if (shown || found.some((name) => realPath(name) === real)) return shown?.views.check;
  const [name, project] = [filename, config].map((path) => relative(".", path));
  throw new UsageError(`${name} is not a file of ${project}. Add it there, or name its project with -p.`);
}
