// A program that is checked as the check views, emits JavaScript from the run views, and reports on the source.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import type TS from "typescript";
import type { ParserPlugin } from "@babel/parser";
import type { CompileError } from "../../parse/errors.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { DIAGNOSTIC_CODES } from "../place-diagnostics.js";
import { RefinedFile } from "../refined-file.js";
import { reviseUntilStable } from "../fixpoint.js";
import { isScript, type CompilerApi, typesOf } from "./api.js";
import { DiagnosticMapper } from "./diagnostics.js";
import { redirectBuildInfo, redirectEmit } from "./emit.js";
import { resolverOf } from "./resolutions.js";
import { ProgramVariants } from "./variants.js";

/** The methods that take a file, or none for all. The builder calls the last two, which are not public. */
type Reporter = (file?: TS.SourceFile, ...rest: unknown[]) => readonly TS.Diagnostic[];
type ReporterName = `get${"Syntactic" | "Semantic" | "Declaration" | "BindAndCheck" | "Program"}Diagnostics`;

export interface Refined {
  /** The program of the source, and the one to use in its place. They are the same if no file has refinements. */
  readonly given: TS.Program;
  readonly program: TS.Program;
  readonly mapper: DiagnosticMapper;
  /** By TypeScript's name for each. */
  readonly files: ReadonlyMap<string, RefinedFile>;
}

export interface RefineOptions {
  /** Sees each refined file once its types are known, with the tree of its source, and may add to its errors. */
  readonly inspect?: (file: RefinedFile, tree: TS.SourceFile) => void;
}

const refinedPrograms = new WeakMap<TS.Program, Refined>();

/** What `refineProgram` gave, if it made this program. */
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

export function refineProgram(
  ts: CompilerApi,
  given: TS.Program,
  host: TS.CompilerHost,
  { inspect }: RefineOptions = {},
): Refined {
  // A TypeScript that ts-patch has patched may also be run by `exec`.
  const known = refinedOf(given);
  if (known) return known;

  const files = new Map<string, RefinedFile>();
  const readFile = (filename: string): string | undefined => {
    // Under project references, the tree that answers to a source file's name is that of its declarations.
    const tree = given.getSourceFile(filename);
    return tree && isScript(tree) ? tree.text : undefined;
  };
  const resolve = resolverOf(given);
  for (const tree of isSuspended ? [] : given.getSourceFiles().filter(isScript)) {
    const file = RefinedFile.open(tree.fileName, textOf(tree), {
      readFile,
      resolve,
      parserPlugins: syntaxOf(ts, tree),
    });
    if (file) files.set(tree.fileName, file);
  }

  const program = files.size > 0 ? checkProgram(ts, given, host, files) : given;
  for (const [name, file] of files) inspect?.(file, given.getSourceFile(name)!);
  const viewOf = (tree: TS.SourceFile): RefinedFile | undefined =>
    program.getSourceFile(tree.fileName) === tree ? files.get(tree.fileName) : undefined;
  const sourceOf = (filename: string): TS.SourceFile | undefined =>
    readFile(filename) === undefined ? undefined : given.getSourceFile(filename);
  const mapper = new DiagnosticMapper(ts, program, viewOf, sourceOf);
  const errorsOf = (file: RefinedFile): TS.Diagnostic[] =>
    file.errors.map((error) => mapper.ofCompileError(error, messageOf(error)));

  redirectDiagnostics(program, files, mapper, errorsOf);
  if (files.size > 0) {
    redirectEmit({ ts, given, host, program, files, mapper, errorsOf });
    redirectBuildInfo(program, files);
    if (given.getCompilerOptions().outFile) refuseOutFile(ts, program);
  }
  refinedPrograms.set(program, { given, program, mapper, files });
  return refinedOf(program)!;
}

const parsedTexts = new WeakMap<TS.SourceFile, string>();

/** The text that a tree was parsed from. To print an error, vue-tsc writes the component over the start of `text`. */
function textOf(tree: TS.SourceFile): string {
  if (!parsedTexts.has(tree)) parsedTexts.set(tree, tree.text);
  return parsedTexts.get(tree)!;
}

/** In a script that a tool has made of a component, the place and the frame would show text that nobody wrote. */
function messageOf({ file, message, code, reason, hint }: CompileError): string {
  return SCRIPT_FILE.test(file) && existsSync(file) ? message : `${code}: ${reason}\nhint: ${hint}`;
}

/** The compiler goes by a file's extension, which says nothing for the script that a tool makes of `App.vue`. */
export function syntaxOf(ts: CompilerApi, tree: TS.SourceFile): ParserPlugin[] | undefined {
  if (SCRIPT_FILE.test(tree.fileName)) return undefined;
  const { scriptKind } = tree as { scriptKind?: TS.ScriptKind };
  return scriptKind === ts.ScriptKind.JS || scriptKind === ts.ScriptKind.JSX ? undefined : ["typescript", "jsx"];
}

function checkProgram(ts: CompilerApi, given: TS.Program, host: TS.CompilerHost, files: Refined["files"]): TS.Program {
  const options = given.getCompilerOptions();
  const programs = new ProgramVariants(ts, given, host);
  let oldProgram = given;
  const load = (): TS.Program => (oldProgram = programs.create((name) => files.get(name)?.view.text, { oldProgram }));

  const needsTypes = !options.noCheck || options.declaration || options.composite;
  if (!needsTypes) for (const file of files.values()) file.leaveUntyped();
  const program = needsTypes ? reviseUntilStable([...files.values()], () => typesOf(ts, load())).program : load();

  // A builder skips a file whose version is unchanged. The views depend on other files too, so the version covers them.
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

function refuseOutFile(ts: CompilerApi, program: TS.Program): void {
  const { getOptionsDiagnostics } = program;
  const messageText = "ts-refinements cannot compile with `outFile`. Use `outDir`, and a bundler to join the files.";
  const place = { file: undefined, start: undefined, length: undefined };
  const error = { ...place, messageText, code: DIAGNOSTIC_CODES.option, category: ts.DiagnosticCategory.Error };
  program.getOptionsDiagnostics = (token) => [error, ...getOptionsDiagnostics(token)];
  program.emit = () => ({ emitSkipped: true, diagnostics: [error] });
}
