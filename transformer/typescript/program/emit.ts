import type TS from "typescript";
import Patch from "../../system/patch.cjs";
import { DECLARATION_FILE } from "../output-paths.js";
import type { ProjectFile } from "../project-file.js";
import { withSourcePositions } from "../source-maps.js";
import type { CompilerApi } from "./api.js";
import type { DiagnosticMapper } from "./diagnostics.js";
import type { RunProgram } from "./run-program.js";
import { hasSourceTransformers, shareChecker } from "./transformer-types.js";
import { isRunView } from "./variants.js";

/**
 * These are the values of TypeScript's internal `EmitOnly`. Its builder passes them where the public `emit` takes a
 * boolean.
 */
const [ONLY_SCRIPT, ONLY_DECLARATIONS] = [0, 1];

const EMIT_ONLY = new Patch({
  package: "typescript",
  tested: ["5.9", "6"],
  expects: "a `program.emit` that writes no declarations when its fourth argument is 0",
});

type Emit = (
  target?: TS.SourceFile,
  write?: TS.WriteFileCallback,
  token?: TS.CancellationToken,
  only?: boolean | number,
  ...rest: unknown[]
) => TS.EmitResult;

export interface Emitting {
  readonly ts: CompilerApi;
  readonly given: TS.Program;
  readonly host: TS.CompilerHost;
  /** The program of the check views. */
  readonly program: TS.Program;
  readonly run: RunProgram;
  readonly files: ReadonlyMap<string, ProjectFile>;
  readonly mapper: DiagnosticMapper;
  readonly errorsOf: (file: ProjectFile) => TS.Diagnostic[];
}

/**
 * Declarations come from the check view, and JavaScript from the run view. A file with a compile error gives neither.
 */
export function redirectEmit(emitting: Emitting): void {
  const { ts, given, host, program, run, files, mapper, errorsOf } = emitting;
  const options = program.getCompilerOptions();
  const emitChecked = program.emit as Emit;

  const emitFile: Emit = (target, write = host.writeFile.bind(host), token, only, ...rest) => {
    const file = files.get(target!.fileName);
    if (!file) return emitChecked(target, write, token, only, ...rest);
    if (file.errors.length > 0) return { emitSkipped: true, diagnostics: errorsOf(file) };

    const tree = program.getSourceFile(file.filename)!;
    const writeMapped: TS.WriteFileCallback = (name, text, mark, onError, _sources, data) =>
      write(name, withSourcePositions(name, text, file), mark, onError, [tree], data);
    const results: TS.EmitResult[] = [];
    if (!only && !options.emitDeclarationOnly) {
      const running = run.holding(file);
      const [customTransformers] = rest;
      if (customTransformers || hasSourceTransformers(options)) shareChecker(ts, program, running, files);
      const writeScript: TS.WriteFileCallback = (name, ...others) => {
        EMIT_ONLY.found(!DECLARATION_FILE.test(name));
        writeMapped(name, ...others);
      };
      const result = (running.emit as Emit)(
        running.getSourceFile(file.filename),
        writeScript,
        token,
        ONLY_SCRIPT,
        ...rest,
      );
      results.push({ ...result, diagnostics: result.diagnostics.map((each) => fromRunView(each, running)) });
    }
    if (only || (only !== ONLY_SCRIPT && (options.declaration || options.composite))) {
      results.push(emitChecked(tree, writeMapped, token, only || ONLY_DECLARATIONS, ...rest));
    }
    return merge(results);
  };

  /** Another transformer may report a diagnostic in the run view that it was given, and this moves it to the source. */
  const fromRunView = (diagnostic: TS.Diagnostic, running: TS.Program): TS.Diagnostic => {
    const { file: tree, start = 0, length = 0 } = diagnostic;
    const output = tree && isRunView(tree, running, program) && files.get(tree.fileName)?.opened.output;
    if (!output) return diagnostic;
    const range = output.originalRange({ start, end: start + length }) ?? { start: 0, end: 0 };
    return {
      ...diagnostic,
      file: given.getSourceFile(tree.fileName),
      start: range.start,
      length: range.end - range.start,
    };
  };

  const emit: Emit = (target, write, token, only, ...rest) => {
    const faulty = target ? [] : [...files.values()].filter((file) => file.errors.length > 0);
    if (faulty.length > 0) return { emitSkipped: true, diagnostics: faulty.flatMap(errorsOf) };
    // Only TypeScript's builder names a target file, and it has looked for errors already.
    const isBlocked = options.noEmitOnError && !target && hasErrors(program, token);
    if (isBlocked || (options.noEmit && !only)) return emitChecked(target, write, token, only, ...rest);

    const targets = target ? [target] : program.getSourceFiles().filter((tree) => !tree.isDeclarationFile);
    return merge(targets.map((tree) => emitFile(tree, write, token, only, ...rest)));
  };
  program.emit = (...args) => {
    const result = emit(...args);
    return { ...result, diagnostics: mapper.toSource(result.diagnostics) };
  };
}

/**
 * Whether `noEmitOnError` blocks the output. TypeScript tests that before it emits each file, but only for that file.
 */
function hasErrors(program: TS.Program, token: TS.CancellationToken | undefined): boolean {
  const { declaration, composite } = program.getCompilerOptions();
  return [
    () => program.getOptionsDiagnostics(token),
    () => program.getSyntacticDiagnostics(undefined, token),
    () => program.getGlobalDiagnostics(token),
    () => program.getSemanticDiagnostics(undefined, token),
    () => (declaration || composite ? program.getDeclarationDiagnostics(undefined, token) : []),
  ].some((report) => report().length > 0);
}

function merge(results: readonly TS.EmitResult[]): TS.EmitResult {
  return {
    emitSkipped: results.some(({ emitSkipped }) => emitSkipped),
    diagnostics: [...new Set(results.flatMap(({ diagnostics }) => diagnostics))],
    emittedFiles: results.flatMap(({ emittedFiles }) => emittedFiles ?? []),
  };
}
