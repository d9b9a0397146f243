// `ts-refinements/transformer`
import type TS from "typescript";
import { refineProgram } from "../typescript/program/program.js";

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
  // As a source transformer it is called with other arguments, and too late to change what is parsed.
  if (!extras?.ts) {
    const error = new Error(`ts-refinements must transform the whole program. In tsconfig.json, write ${ENTRY}.`);
    throw Object.assign(error, { stack: error.message });
  }
  const { ts } = extras;
  // A patched tsserver calls this too. There the editor plugin does the work, and needs the program of the source.
  if (isEditors(host)) return program;
  return refineProgram(ts, program, host ?? ts.createCompilerHost(program.getCompilerOptions())).program;
}

/** Of all compiler hosts, only one that a tsserver project is behind has this method. */
function isEditors(host: TS.CompilerHost | undefined): boolean {
  return (host as { getSymlinkCache?: unknown } | undefined)?.getSymlinkCache !== undefined;
}
