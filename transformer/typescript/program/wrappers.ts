// What `hook.cts` puts in place of TypeScript's own functions.
import type TS from "typescript";
import { mayUseRefinements } from "../../parse/parse.js";
import { assertSupported } from "../installation.js";
import { type CompilerApi, isScript } from "./api.js";
import { refinedOf, type RefineOptions, refineProgram } from "./program.js";

export interface Wrappers {
  createProgram(...args: Parameters<CompilerApi["createProgram"]> | [TS.CreateProgramOptions]): TS.Program;
  /** Moves diagnostics that were worked out from a program's trees to their places in the source. */
  toSource(program: TS.Program, diagnostics: TS.Diagnostic[]): TS.Diagnostic[];
}

export interface WrapOptions extends RefineOptions {
  /** Whether the tool that is now asking for a program needs the trees of the source, and not of the check views. */
  readonly wantsSource?: () => boolean;
}

export function createWrappers(ts: CompilerApi, { wantsSource, ...refineOptions }: WrapOptions = {}): Wrappers {
  return {
    createProgram(...args) {
      const request = asOneObject(args);
      const host = request.host ?? ts.createCompilerHost(request.options);
      // TypeScript reuses the parts of the old program whose trees are unchanged, so it must see the source's trees.
      const oldProgram = request.oldProgram && (refinedOf(request.oldProgram)?.given ?? request.oldProgram);
      const given = ts.createProgram({ ...request, host, oldProgram });
      if (wantsSource?.()) return given;

      try {
        assertSupported(ts.version);
      } catch (error) {
        // A tool may bring an older TypeScript of its own for other work, as API Extractor does to read declarations.
        const scripts = given.getSourceFiles().filter(isScript);
        if (!scripts.some(({ fileName, text }) => mayUseRefinements({ filename: fileName, text }))) return given;
        throw Object.assign(error as Error, { stack: (error as Error).message });
      }

      const { program, files } = refineProgram(ts, given, host, refineOptions);
      // `transpileModule` has no way to return without output, and would fail with an assertion.
      const isTranspiling = request.options.noResolve && request.options.suppressOutputPathCheck;
      for (const file of isTranspiling ? files.values() : []) if (!file.output) throw file.errors[0];
      return program;
    },

    toSource: (program, diagnostics) => refinedOf(program)?.mapper.toSource(diagnostics) ?? diagnostics,
  };
}

/** `createProgram` takes one object, or five arguments. */
function asOneObject(args: Parameters<Wrappers["createProgram"]>): TS.CreateProgramOptions {
  if (args.length === 1 || !Array.isArray(args[0])) return args[0] as TS.CreateProgramOptions;
  const [rootNames, options, host, oldProgram, configFileParsingDiagnostics] = args;
  return { rootNames, options, host, oldProgram, configFileParsingDiagnostics };
}
