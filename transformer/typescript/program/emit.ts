import type TS from "typescript";
import type { RefinedFile } from "../refined-file.js";
import { withSourcePositions } from "../source-maps.js";
import type { CompilerApi } from "./api.js";
import type { DiagnosticMapper } from "./diagnostics.js";
import type { Resolving } from "./resolutions.js";
import { ProgramVariants } from "./variants.js";

/** TypeScript's own `EmitOnly`, which its builder passes where the declarations have a boolean. */
const [ONLY_SCRIPT, ONLY_DECLARATIONS] = [0, 1];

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
  /** Over the check views. */
  readonly program: TS.Program;
  readonly files: ReadonlyMap<string, RefinedFile>;
  readonly mapper: DiagnosticMapper;
  readonly errorsOf: (file: RefinedFile) => TS.Diagnostic[];
}

/**
 * Declarations come from the check view, and JavaScript from the run view. A file with a compile error gives neither.
 */
export function redirectEmit(emitting: Emitting): void {
  const { given, host, program, files, mapper, errorsOf } = emitting;
  const options = program.getCompilerOptions();
  const emitChecked = program.emit as Emit;
  let running: TS.Program | undefined;

  const emitFile: Emit = (target, write = host.writeFile, token, only, ...rest) => {
    const file = files.get(target!.fileName);
    if (!file) return emitChecked(target, write, token, only, ...rest);
    if (!file.output) return { emitSkipped: true, diagnostics: errorsOf(file) };

    const tree = program.getSourceFile(file.filename)!;
    const writeMapped: TS.WriteFileCallback = (name, text, mark, onError, _sources, data) =>
      write(name, withSourcePositions(name, text, file), mark, onError, [tree], data);
    const results: TS.EmitResult[] = [];
    if (!only && !options.emitDeclarationOnly) {
      running ??= runProgram(emitting);
      const result = (running.emit as Emit)(
        running.getSourceFile(file.filename),
        writeMapped,
        token,
        ONLY_SCRIPT,
        ...rest,
      );
      results.push({ ...result, diagnostics: result.diagnostics.map(fromRunView) });
    }
    if (only || (only !== ONLY_SCRIPT && (options.declaration || options.composite))) {
      results.push(emitChecked(tree, writeMapped, token, only || ONLY_DECLARATIONS, ...rest));
    }
    return merge(results);
  };

  /** Another transformer may report on the tree that it was given. */
  const fromRunView = (diagnostic: TS.Diagnostic): TS.Diagnostic => {
    const { file: tree, start = 0, length = 0 } = diagnostic;
    const output = tree && running!.getSourceFile(tree.fileName) === tree && files.get(tree.fileName)?.output;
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
    const faulty = target
      ? []
      : [...files.values()].filter((file) => (options.noEmit ? file.errors.length > 0 : !file.output));
    if (faulty.length > 0) return { emitSkipped: true, diagnostics: faulty.flatMap(errorsOf) };
    // A builder, which names its target, has looked for errors already.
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

/** Whether `noEmitOnError` applies. TypeScript asks the same before each file, but only about that file. */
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

/**
 * The program of the run views. It needs no types but those that decide which imports to drop and what a `const enum`
 * is worth.
 */
function runProgram({ ts, given, host, program, files }: Emitting): TS.Program {
  const resolveModuleNameLiterals: TS.CompilerHost["resolveModuleNameLiterals"] = (
    literals,
    _name,
    _reference,
    options,
    tree,
  ) =>
    literals.map((literal) => {
      const mode = ts.getModeForUsageLocation(tree, literal, options);
      return (
        (program as unknown as Resolving).getResolvedModule(tree, literal.text, mode) ?? { resolvedModule: undefined }
      );
    });
  return new ProgramVariants(ts, given, host, program).create((name) => files.get(name)?.output?.code, {
    options: { noCheck: true, noEmitOnError: false },
    host: { resolveModuleNameLiterals },
  });
}

function merge(results: readonly TS.EmitResult[]): TS.EmitResult {
  return {
    emitSkipped: results.some(({ emitSkipped }) => emitSkipped),
    diagnostics: [...new Set(results.flatMap(({ diagnostics }) => diagnostics))],
    emittedFiles: results.flatMap(({ emittedFiles }) => emittedFiles ?? []),
  };
}

interface BuildInfo {
  fileInfos?: (string | { version: string })[];
  semanticDiagnosticsPerFile?: (number | [fileId: number, diagnostics: unknown])[];
  emitDiagnosticsPerFile?: [fileId: number, diagnostics: unknown][];
}

/**
 * Diagnostics that are replayed from `.tsbuildinfo` would be placed in the view's text, so a file that has any is
 * recorded as changed. After a compile error nothing is recorded, or `--build` could find the project up to date.
 */
export function redirectBuildInfo(program: TS.Program, files: Emitting["files"]): void {
  const internal = program as unknown as {
    getBuildInfo?(): BuildInfo;
    emitBuildInfo(...args: unknown[]): TS.EmitResult;
  };
  const { emitBuildInfo } = internal;
  internal.emitBuildInfo = (...args) => {
    if ([...files.values()].some(({ errors }) => errors.length > 0)) return { emitSkipped: true, diagnostics: [] };
    const { getBuildInfo } = internal;
    internal.getBuildInfo = getBuildInfo && (() => withFaultyFilesChanged(getBuildInfo()));
    try {
      return emitBuildInfo(...args);
    } finally {
      internal.getBuildInfo = getBuildInfo;
    }
  };
}

function withFaultyFilesChanged(info: BuildInfo): BuildInfo {
  const entries = [...(info.semanticDiagnosticsPerFile ?? []), ...(info.emitDiagnosticsPerFile ?? [])];
  const faulty = new Set(entries.flatMap((entry) => (Array.isArray(entry) ? [entry[0] - 1] : [])));
  const fileInfos = info.fileInfos?.map((file, index) =>
    !faulty.has(index) ? file : typeof file === "string" ? `${file}!` : { ...file, version: `${file.version}!` },
  );
  return { ...info, fileInfos };
}
