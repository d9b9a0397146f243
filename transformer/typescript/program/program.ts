// Makes a program that checks the check views, emits JavaScript from the run views, and reports places in the source.
import { existsSync } from "node:fs";
import type TS from "typescript";
import type { CompileError } from "../../parse/errors.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import Patch from "../../system/patch.cjs";
import { DIAGNOSTIC_CODES } from "../place-diagnostics.js";
import { definersIn } from "../checked.js";
import type { ProjectFile } from "../project-file.js";
import type { RefinedFile } from "../refined-file.js";
import type { CompilerApi } from "./api.js";
import { memoryFor, redirectBuildInfo } from "./build-info.js";
import { type Checked, type Checking, checkProgram, scriptIn } from "./check-program.js";
import { DiagnosticMapper } from "./diagnostics.js";
import { redirectEmit } from "./emit.js";
import { RunProgram } from "./run-program.js";

/**
 * A program's methods for diagnostics take a file, or none for all files. TypeScript's builder also calls two that are
 * not public.
 */
type Reporter = (file?: TS.SourceFile, ...rest: unknown[]) => readonly TS.Diagnostic[];
type ReporterName = `get${"Syntactic" | "Semantic" | "Declaration" | "BindAndCheck" | "Program"}Diagnostics`;

const BUILDER_REPORTERS = new Patch({
  package: "typescript",
  tested: ["5.9", "6"],
  expects: "`getBindAndCheckDiagnostics` and `getProgramDiagnostics` on a program",
});

export interface Refined extends Omit<Checked, "files"> {
  /** The program of the source, in whose place `program` is to be used. */
  readonly given: TS.Program;
  readonly mapper: DiagnosticMapper;
  readonly run: RunProgram;
  readonly errorsOf: (file: ProjectFile) => TS.Diagnostic[];
  /** The refined files, by TypeScript's name for each. */
  readonly files: ReadonlyMap<string, ProjectFile>;
}

export interface RefineOptions extends Partial<Pick<Checking, "memory" | "configuration">> {
  /** This is called with each refined file once its views have been made, and with the tree of its source. */
  readonly inspect?: (file: ProjectFile, tree: TS.SourceFile, options: TS.CompilerOptions) => void;
  /** The program that the new one replaces. */
  readonly oldProgram?: TS.Program;
}

const refinedPrograms = new WeakMap<TS.Program, Refined>();

/** Gives the result of `refineProgram`, if that function made this program. */
export function refinedOf(program: TS.Program): Refined | undefined {
  return refinedPrograms.get(program);
}

let isSuspended = false;

/** Runs code that needs the program of the source from a TypeScript that ts-patch or `exec` has patched. */
export function withPlainPrograms<Result>(run: () => Result): Result {
  const before = isSuspended;
  isSuspended = true;
  try {
    return run();
  } finally {
    isSuspended = before;
  }
}

export function arePlainProgramsWanted(): boolean {
  return isSuspended;
}

export function refineProgram(
  ts: CompilerApi,
  given: TS.Program,
  host: TS.CompilerHost,
  { inspect, oldProgram, configuration, ...others }: RefineOptions = {},
): Refined {
  // A program comes here twice when `exec` runs a TypeScript that ts-patch has patched, and must be refined only once.
  const known = refinedOf(given);
  if (known) return known;

  const options = given.getCompilerOptions();
  const memory = "memory" in others ? others.memory : memoryFor(options);
  const last = oldProgram && refinedOf(oldProgram);
  const checked = checkProgram(ts, given, host, {
    memory,
    last,
    configuration,
    inspect: (file) => inspect?.(file, given.getSourceFile(file.filename)!, options),
  });
  const run = new RunProgram(ts, given, host, checked, last?.run);
  const refined = redirect(ts, given, host, checked, run);
  redirectBuildInfo(refined.program, refined.files, memory);
  refinedPrograms.set(refined.program, refined);
  return refined;
}

/** This is a function of its own so that its closures, which live as long as the program, do not hold the last program. */
function redirect(
  ts: CompilerApi,
  given: TS.Program,
  host: TS.CompilerHost,
  checked: Checked,
  run: RunProgram,
): Refined {
  const { program } = checked;
  const files = checked.files.refined;
  const viewOf = (tree: TS.SourceFile): RefinedFile | undefined =>
    program.getSourceFile(tree.fileName) === tree ? files.get(tree.fileName)?.opened : undefined;
  const mapper = new DiagnosticMapper(
    ts,
    program,
    viewOf,
    (filename) => scriptIn(given, filename),
    () => definersIn(files),
  );
  const errorsOf = (file: ProjectFile): TS.Diagnostic[] =>
    file.errors.map((error) => mapper.ofCompileError(error, messageOf(error)));

  redirectDiagnostics(program, files, mapper, errorsOf);
  if (files.size > 0) {
    redirectEmit({ ts, given, host, program, run, files, mapper, errorsOf });
    if (given.getCompilerOptions().outFile) refuseOutFile(ts, program);
  }
  return { ...checked, given, mapper, run, files, errorsOf };
}

/**
 * The place and the code frame are left out for a script that a tool has made of a component, since nobody wrote that
 * text.
 */
function messageOf({ file, message, code, reason, hint }: CompileError): string {
  return SCRIPT_FILE.test(file) && existsSync(file) ? message : `${code}: ${reason}\nhint: ${hint}`;
}

function redirectDiagnostics(
  program: TS.Program,
  files: Refined["files"],
  mapper: DiagnosticMapper,
  errorsOf: (file: ProjectFile) => TS.Diagnostic[],
): void {
  const reporters = program as unknown as Record<ReporterName, Reporter>;
  const { noCheck } = program.getCompilerOptions();
  // After one syntax error tsc reports no type errors. A compile error therefore counts as a syntax error only if the
  // file does not parse, or if tsc will not ask for type errors.
  const isSyntactic = (file: ProjectFile): boolean => !file.parses || noCheck === true;

  const replace = (name: ReporterName, carries: (file: ProjectFile) => boolean): void => {
    const report = BUILDER_REPORTERS.found(reporters[name]);
    reporters[name] = (target, ...rest) => {
      const asked = target ? [files.get(target.fileName) ?? []].flat() : [...files.values()];
      const tree = target && (program.getSourceFile(target.fileName) ?? target);
      // A file that does not parse has no check view, and TypeScript would report each of its `using` statements.
      const isShown = ({ file }: TS.Diagnostic): boolean => !file || files.get(file.fileName)?.parses !== false;
      return [...asked.filter(carries).flatMap(errorsOf), ...mapper.toSource(report(tree, ...rest).filter(isShown))];
    };
  };
  replace("getSyntacticDiagnostics", isSyntactic);
  replace("getSemanticDiagnostics", (file) => !isSyntactic(file));
  replace("getBindAndCheckDiagnostics", (file) => !isSyntactic(file));
  replace("getDeclarationDiagnostics", () => false);
  replace("getProgramDiagnostics", () => false);
}

function refuseOutFile(ts: CompilerApi, program: TS.Program): void {
  const { getOptionsDiagnostics } = program;
  const messageText = "ts-refinements cannot compile with `outFile`. Use `outDir`, and a bundler to join the files.";
  const place = { file: undefined, start: undefined, length: undefined };
  const error = { ...place, messageText, code: DIAGNOSTIC_CODES.option, category: ts.DiagnosticCategory.Error };
  program.getOptionsDiagnostics = (token) => [error, ...getOptionsDiagnostics(token)];
  program.emit = () => ({ emitSkipped: true, diagnostics: [error] });
}
