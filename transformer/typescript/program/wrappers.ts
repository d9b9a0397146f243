// What `hook.cts` puts in place of TypeScript's own functions.
import type TS from "typescript";
import { mayUseRefinements } from "../../parse/parse.js";
import { assertSupported, versionProblem } from "../../system/versions.js";
import { type CompilerApi, isScript } from "./api.js";
import { withoutForeignVersion } from "./build-info.js";
import { arePlainProgramsWanted, refinedOf, type RefineOptions, refineProgram } from "./program.js";

export interface Wrappers {
  createProgram(...args: Parameters<CompilerApi["createProgram"]> | [TS.CreateProgramOptions]): TS.Program;
  /** Moves diagnostics that were worked out from a program's trees to their places in the source. */
  toSource(program: TS.Program, diagnostics: TS.Diagnostic[]): TS.Diagnostic[];
  /** Is given the content of each `.tsbuildinfo` that TypeScript reads, and gives what TypeScript is to see. */
  readBuildInfo: typeof withoutForeignVersion;
}

export interface WrapOptions extends Pick<RefineOptions, "inspect"> {
  /** Whether the tool that is now asking for a program needs the trees of the source, and not of the check views. */
  readonly wantsSource?: (given: TS.Program) => boolean;
}

export function createWrappers(ts: CompilerApi, { wantsSource, inspect }: WrapOptions = {}): Wrappers {
  return {
    createProgram(...args) {
      const request = asOneObject(args);
      const host = request.host ?? ts.createCompilerHost(request.options);
      // TypeScript reuses the parts of the old program whose trees are unchanged, so it must see the source's trees.
      const oldProgram = request.oldProgram && (refinedOf(request.oldProgram)?.given ?? request.oldProgram);
      const given = ts.createProgram({ ...request, host, oldProgram });
      if (arePlainProgramsWanted() || wantsSource?.(given)) return given;

      if (versionProblem("typescript", ts.version)) {
        // A tool may bring an older TypeScript of its own for other work, as API Extractor does to read declarations.
        const scripts = given.getSourceFiles().filter(isScript);
        if (!scripts.some(({ fileName, text }) => mayUseRefinements({ filename: fileName, text }))) return given;
        assertSupported("typescript", ts.version);
      }

      const { program, files } = refineProgram(ts, given, host, { inspect, oldProgram: request.oldProgram });
      // `transpileModule` cannot return without output and would fail with an assertion, so the compile error is thrown
      // instead.
      const isTranspiling = request.options.noResolve && request.options.suppressOutputPathCheck;
      for (const file of isTranspiling ? files.values() : []) if (file.errors[0]) throw file.errors[0];
      return program;
    },

    toSource: (program, diagnostics) => refinedOf(program)?.mapper.toSource(diagnostics) ?? diagnostics,
    readBuildInfo: withoutForeignVersion,
  };
}

/** `createProgram` takes one object, or five arguments. */
function asOneObject(args: Parameters<Wrappers["createProgram"]>): TS.CreateProgramOptions {
  if (args.length === 1 || !Array.isArray(args[0])) return args[0] as TS.CreateProgramOptions;
  const [rootNames, options, host, oldProgram, configFileParsingDiagnostics] = args;
  return { rootNames, options, host, oldProgram, configFileParsingDiagnostics };
}
