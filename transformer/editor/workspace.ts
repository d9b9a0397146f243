// Keeps the check views of one project in step with its files.
import { resolve } from "node:path";
import type TS from "typescript";
import { RefinedFile } from "../typescript/refined-file.js";
import { reviseUntilStable } from "../typescript/fixpoint.js";
import { readText } from "../system/files.js";
import { isScript, type TypeScript, typesOf } from "../typescript/program/api.js";
import { DiagnosticMapper } from "../typescript/program/diagnostics.js";
import { syntaxOf } from "../typescript/program/program.js";
import { resolverOf, type Resolving } from "../typescript/program/resolutions.js";
import type { Resolve } from "../typescript/operand-resolver.js";
import { parsableText, recoverFromSyntaxError } from "./error-recovery.js";
import { ViewService } from "./view-service.js";

/** The project as it is at the time of one request. */
export interface Snapshot {
  readonly ts: TypeScript;
  /** The project's own program, and the one that has the views. They are the same if no file needs a view. */
  readonly source: TS.Program;
  readonly program: TS.Program;
  readonly service: TS.LanguageService;
  readonly files: ReadonlyMap<string, RefinedFile>;
  readonly mapper: DiagnosticMapper;
}

export class Workspace {
  readonly #files = new Map<string, RefinedFile>();
  /** For each file, the texts that its operands were read from. */
  readonly #read = new WeakMap<RefinedFile, Map<string, string | undefined>>();
  /** The files whose check views agree with the types of the present program. */
  readonly #upToDate = new Set<string>();
  #source: TS.Program | undefined;
  #views: ViewService | undefined;

  constructor(
    private readonly ts: TypeScript,
    private readonly sourceService: TS.LanguageService,
    private readonly host: TS.LanguageServiceHost,
    /** The source of a file, for a tool whose own program has something else in its place. */
    private readonly textOf = (tree: TS.SourceFile): string => tree.text,
  ) {}

  /** Brings up to date the views that one file's types depend on, or without a name all of them. */
  snapshot(filename?: string): Snapshot {
    const { ts } = this;
    const files = this.#files;
    const source = this.sourceService.getProgram()!;
    if (source !== this.#source) this.#refresh(source);

    let [program, service] = [source, this.sourceService];
    if (files.size > 0) {
      const views = (this.#views ??= new ViewService(ts, this.host, files));
      const needed =
        filename === undefined ? files.keys() : reachableFrom([filename], (name) => importsOf(source, name));
      const pending = [...needed].filter((name) => files.has(name) && !this.#upToDate.has(name));
      program = reviseUntilStable(
        pending.map((name) => files.get(name)!),
        () => typesOf(ts, views.load(source)),
      ).program;
      service = views.service;
      for (const name of pending) this.#upToDate.add(name);
    }

    const viewOf = (tree: TS.SourceFile): RefinedFile | undefined =>
      program.getSourceFile(tree.fileName) === tree ? files.get(tree.fileName) : undefined;
    const mapper = new DiagnosticMapper(ts, program, viewOf, (name) => source.getSourceFile(name));
    return { ts, source, program, service, files, mapper };
  }

  dispose(): void {
    this.#views?.service.dispose();
  }

  #refresh(source: TS.Program): void {
    const before = this.#source;
    const texts = new Map<string, string | undefined>();
    const readFile = (name: string): string | undefined => {
      const tree = source.getSourceFile(name);
      if (!texts.has(name)) texts.set(name, tree && isScript(tree) ? this.textOf(tree) : readOrNothing(name));
      return texts.get(name);
    };
    const hasSameSource = (tree: TS.SourceFile): boolean =>
      tree.text !== this.textOf(tree) && this.#files.get(tree.fileName)?.text === this.textOf(tree);
    const changed = source
      .getSourceFiles()
      .filter((tree) => before?.getSourceFile(tree.fileName) !== tree && !hasSameSource(tree));
    const resolveImport = resolverOf(source);
    const isChanged = new Set(changed);

    for (const name of this.#files.keys()) if (!source.getSourceFile(name)) this.#files.delete(name);
    for (const tree of source.getSourceFiles().filter(isScript)) {
      const known = this.#files.get(tree.fileName);
      const isStale =
        known &&
        (known.errors.length > 0 || [...this.#read.get(known)!].some(([name, text]) => readFile(name) !== text));
      if (!isChanged.has(tree) && !isStale) continue;
      isChanged.add(tree);
      this.#open(tree, readFile, resolveImport);
    }

    const isGlobal = (tree: TS.SourceFile): boolean =>
      !this.ts.isExternalModule(tree) || /\bdeclare\s+(global|module)\b/.test(tree.text);
    if (changed.some(isGlobal) || before?.getSourceFiles().length !== source.getSourceFiles().length)
      this.#upToDate.clear();
    if (this.#upToDate.size > 0) for (const name of affectedBy(isChanged, source)) this.#upToDate.delete(name);
    this.#source = source;
  }

  #open(tree: TS.SourceFile, readFile: (name: string) => string | undefined, resolveImport: Resolve): void {
    const { fileName } = tree;
    // While a refinement's file has an unfinished line, the files that use it must keep their refined members.
    const readParsable = (name: string): string | undefined => {
      const current = readFile(name);
      return current === undefined ? undefined : parsableText(resolve(name), current);
    };
    const file = RefinedFile.open(fileName, this.textOf(tree), {
      parserPlugins: syntaxOf(this.ts, tree),
      readFile: readParsable,
      resolve: resolveImport,
      recover: recoverFromSyntaxError,
    });
    if (!file) return void this.#files.delete(fileName);
    this.#files.set(fileName, file);
    this.#read.set(file, new Map(file.dependencies.map((name) => [name, readFile(name)])));
  }
}

function readOrNothing(filename: string): string | undefined {
  try {
    return readText(filename);
  } catch {
    // The file is not valid text. The compiler reports that when it reads the file itself.
    return undefined;
  }
}

function importsOf(program: TS.Program, filename: string): string[] {
  const tree = program.getSourceFile(filename);
  const names: string[] = [];
  if (!tree) return names;
  (program as unknown as Resolving).forEachResolvedModule(({ resolvedModule }) => {
    const imported = resolvedModule && program.getSourceFile(resolvedModule.resolvedFileName);
    if (imported) names.push(imported.fileName);
  }, tree);
  return names;
}

function affectedBy(changed: Iterable<TS.SourceFile>, program: TS.Program): Set<string> {
  const importers = new Map<string, string[]>();
  for (const { fileName } of program.getSourceFiles()) {
    for (const name of importsOf(program, fileName)) {
      if (!importers.has(name)) importers.set(name, []);
      importers.get(name)!.push(fileName);
    }
  }
  return reachableFrom(
    [...changed].map(({ fileName }) => fileName),
    (name) => importers.get(name) ?? [],
  );
}

function reachableFrom(starts: readonly string[], next: (name: string) => readonly string[]): Set<string> {
  const found = new Set(starts);
  for (const name of found) for (const each of next(name)) found.add(each);
  return found;
}
