// `ts-refinements/transformer`
import type TS from "typescript";
import { mayUseRefinements } from "../parse/parse.js";
import SetupError from "../system/setup-error.cjs";
import { assertSupported, versionProblem } from "../system/versions.js";
import { isScript } from "../typescript/program/api.js";
import { arePlainProgramsWanted, refineProgram, withPlainPrograms } from "../typescript/program/program.js";

const ENTRY = '{ "transform": "ts-refinements/transformer", "transformProgram": true }';

/**
 * The program transformer for ts-patch. In tsconfig.json, its entry under `plugins` needs `"transformProgram": true`.
 */
export default function transformProgram(
  program: TS.Program,
  host: TS.CompilerHost | undefined,
  _entry: unknown,
  extras: { ts: typeof TS },
): TS.Program {
  // Without `transformProgram`, ts-patch calls this function with other arguments, and too late to change what is
  // parsed.
  if (!extras?.ts) {
    throw new SetupError("ts-refinements must transform the whole program.", `In tsconfig.json, write ${ENTRY}.`);
  }
  const { ts } = extras;
  // A patched tsserver calls this function too. There the editor plugin does the work, and needs the program of the
  // source.
  if (isEditors(host) || arePlainProgramsWanted()) return program;
  // The entry must not break a build on an older TypeScript until a file has refinements.
  if (versionProblem("typescript", ts.version) && !program.getSourceFiles().some(hasRefinements)) return program;
  assertSupported("typescript", ts.version);
  // Under `exec`, TypeScript's own function would take the programs of the views for sources, and refine them again.
  const createProgram = (options: TS.CreateProgramOptions): TS.Program =>
    withPlainPrograms(() => ts.createProgram(options));
  const plain: typeof TS = Object.create(ts, { createProgram: { value: createProgram } });
  return refineProgram(plain, program, host ?? ts.createCompilerHost(program.getCompilerOptions())).program;
}

function hasRefinements(tree: TS.SourceFile): boolean {
  return isScript(tree) && mayUseRefinements({ filename: tree.fileName, text: tree.text });
}

/** Whether the compiler host belongs to a project of tsserver. Only such a host has `getSymlinkCache`. */
function isEditors(host: TS.CompilerHost | undefined): boolean {
  return (host as { getSymlinkCache?: unknown } | undefined)?.getSymlinkCache !== undefined;
}
