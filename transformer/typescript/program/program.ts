// A program that is checked as the check views, emits JavaScript from the run views, and reports on the source.
import { createHash } from "node:crypto";
import type TS from "typescript";
import { DIAGNOSTIC_CODES } from "../place-diagnostics.js";
import { RefinedFile } from "../refined-file.js";
import { reviseUntilStable } from "../fixpoint.js";
import { isScript, type TypeScript, typesOf } from "./api.js";
import { DiagnosticMapper } from "./diagnostics.js";
import { redirectBuildInfo, redirectEmit } from "./emit.js";
import { Programs } from "./programs.js";

/** The methods that take a file, or none for all. The builder calls the last two, which are not public. */
type Reporter = (file?: TS.SourceFile, ...rest: unknown[]) => readonly TS.Diagnostic[];
type ReporterName = `get${"Syntactic" | "Semantic" | "Declaration" | "BindAndCheck" | "Program"}Diagnostics`;

export interface Refined {
  readonly program: TS.Program;
  /** By TypeScript's name for each. */
  readonly files: ReadonlyMap<string, RefinedFile>;
}

export function refineProgram(ts: TypeScript, given: TS.Program, host: TS.CompilerHost): Refined {
  const files = new Map<string, RefinedFile>();
  const readFile = (filename: string): string | undefined => {
    // Under project references, the tree that answers to a source file's name is that of its declarations.
    const tree = given.getSourceFile(filename);
    return tree && isScript(tree) ? tree.text : undefined;
  };
  for (const { fileName, text } of given.getSourceFiles().filter(isScript)) {
    const file = RefinedFile.open(fileName, text, { readFile });
    if (file) files.set(fileName, file);
  }

  const program = files.size > 0 ? checkProgram(ts, given, host, files) : given;
  const viewOf = (tree: TS.SourceFile): RefinedFile | undefined =>
    program.getSourceFile(tree.fileName) === tree ? files.get(tree.fileName) : undefined;
  const sourceOf = (filename: string): TS.SourceFile | undefined =>
    readFile(filename) === undefined ? undefined : given.getSourceFile(filename);
  const mapper = new DiagnosticMapper(ts, program, viewOf, sourceOf);
  const errorsOf = (file: RefinedFile): TS.Diagnostic[] =>
    file.errors.map((error) => mapper.ofCompileError(error, error.message));

  redirectDiagnostics(program, files, mapper, errorsOf);
  if (files.size > 0) {
    redirectEmit({ ts, given, host, program, files, mapper, errorsOf });
    redirectBuildInfo(program, files);
    if (given.getCompilerOptions().outFile) refuseOutFile(ts, program);
  }
  return { program, files };
}

function checkProgram(ts: TypeScript, given: TS.Program, host: TS.CompilerHost, files: Refined["files"]): TS.Program {
  const options = given.getCompilerOptions();
  const programs = new Programs(ts, given, host);
  let oldProgram = given;
  const load = (): TS.Program => (oldProgram = programs.create((name) => files.get(name)?.view.text, { oldProgram }));

  const needsTypes = !options.noCheck || options.declaration || options.composite;
  if (!needsTypes) for (const file of files.values()) file.leaveUntyped();
  const program = needsTypes ? reviseUntilStable([...files.values()], () => typesOf(ts, load())).program : load();

  // A builder takes a file for unchanged while its version is. Both views depend on other files too.
  for (const [name, file] of files) {
    const [source, view] = [given, program].map((each) => each.getSourceFile(name) as { version?: string } | undefined);
    if (source?.version === undefined || !view) continue;
    const texts = [file.text, file.view.text, file.output?.code, ...file.errors.map(({ reason }) => reason)];
    view.version = createHash("sha256").update(texts.join("\0")).digest("hex");
  }
  return program;
}

function redirectDiagnostics(
  program: TS.Program,
  files: Refined["files"],
  mapper: DiagnosticMapper,
  errorsOf: (file: RefinedFile) => TS.Diagnostic[],
): void {
  const reporters = program as unknown as Record<ReporterName, Reporter>;
  const { noCheck } = program.getCompilerOptions();
  // After one syntactic error tsc reports no others, so a compile error counts as such only where it must.
  const isSyntactic = (file: RefinedFile): boolean => !file.plan || noCheck === true;

  const redirect = (name: ReporterName, carries: (file: RefinedFile) => boolean): void => {
    const report = reporters[name];
    reporters[name] = (target, ...rest) => {
      const asked = target ? [files.get(target.fileName) ?? []].flat() : [...files.values()];
      const tree = target && (program.getSourceFile(target.fileName) ?? target);
      // To TypeScript, the `using` statements of a file that does not parse are errors too.
      const isShown = ({ file }: TS.Diagnostic): boolean =>
        !file || !files.has(file.fileName) || !!files.get(file.fileName)!.plan;
      return [...asked.filter(carries).flatMap(errorsOf), ...mapper.toSource(report(tree, ...rest).filter(isShown))];
    };
  };
  redirect("getSyntacticDiagnostics", isSyntactic);
  redirect("getSemanticDiagnostics", (file) => !isSyntactic(file));
  redirect("getBindAndCheckDiagnostics", (file) => !isSyntactic(file));
  redirect("getDeclarationDiagnostics", () => false);
  redirect("getProgramDiagnostics", () => false);
}

function refuseOutFile(ts: TypeScript, program: TS.Program): void {
  const { getOptionsDiagnostics } = program;
  const messageText = "ts-refinements cannot compile with `outFile`. Use `outDir`, and a bundler to join the files.";
  const place = { file: undefined, start: undefined, length: undefined };
  const error = { ...place, messageText, code: DIAGNOSTIC_CODES.option, category: ts.DiagnosticCategory.Error };
  program.getOptionsDiagnostics = (token) => [error, ...getOptionsDiagnostics(token)];
  program.emit = () => ({ emitSkipped: true, diagnostics: [error] });
}
