// Keeps the check views of one project in step with its files.
import type TS from "typescript";
import type { RefinedFile } from "../../typescript/refined-file.js";
import { reviseUntilStable } from "../../typescript/fixpoint.js";
import { readText } from "../../system/files.js";
import { isScript, syntaxOf, type TypeScript, typesOf } from "../../typescript/program/api.js";
import { DiagnosticMapper } from "../../typescript/program/diagnostics.js";
import { linksOf, resolverOf } from "../../typescript/program/resolutions.js";
import { affectedBy, reachableFrom } from "../../typescript/reach.js";
import { RefinedFiles } from "../refined-files.js";
import { mayMention } from "../searched-name.js";
import { ViewService } from "./view-service.js";

/** The project as it is at the time of one request. */
export interface Snapshot {
  readonly ts: TypeScript;
  /**
   * `source` is the project's own program, and `program` has the check views. They are the same if no file needs a
   * view.
   */
  readonly source: TS.Program;
  readonly program: TS.Program;
  readonly service: TS.LanguageService;
  readonly files: ReadonlyMap<string, RefinedFile>;
  readonly mapper: DiagnosticMapper;
}

export interface WorkspaceOptions {
  /** This is called with each refined file once its types are known, and with the tree of its source. */
  readonly inspect?: (file: RefinedFile, tree: TS.SourceFile) => void;
  /** Gives the source of a file, for a tool whose own program has another text in its place. */
  readonly textOf?: (tree: TS.SourceFile) => string;
}

export class Workspace {
  readonly #files = new RefinedFiles();
  #source: TS.Program | undefined;
  #views: ViewService | undefined;

  constructor(
    private readonly ts: TypeScript,
    private readonly sourceService: TS.LanguageService,
    private readonly host: TS.LanguageServiceHost,
    private readonly options: WorkspaceOptions = {},
  ) {}

  /**
   * Brings up to date the check views that one file's types depend on. Without a file name it does so for all of them.
   *
   * @param mentioned a name, for which the same is done with each file that mentions it
   */
  snapshot(filename?: string, mentioned?: string): Snapshot {
    const { ts } = this;
    const { byName: files, upToDate } = this.#files;
    const source = this.sourceService.getProgram()!;
    if (source !== this.#source) this.#refresh(source);

    let [program, service] = [source, this.sourceService];
    if (files.size > 0) {
      const views = (this.#views ??= new ViewService(ts, this.host, files));
      const mentioning = mentioned ? source.getSourceFiles().filter(({ text }) => mayMention(text, mentioned)) : [];
      const needed =
        filename === undefined
          ? files.keys()
          : reachableFrom([filename, ...mentioning.map(({ fileName }) => fileName)], (name) => importsOf(source, name));
      const pending = [...needed].filter((name) => files.has(name) && !upToDate.has(name));
      program = reviseUntilStable(
        pending.map((name) => files.get(name)!),
        () => typesOf(ts, views.load(source)),
      ).program;
      service = views.service;
      for (const name of pending) {
        this.options.inspect?.(files.get(name)!, source.getSourceFile(name)!);
        upToDate.add(name);
      }
    }

    const viewOf = (tree: TS.SourceFile): RefinedFile | undefined =>
      program.getSourceFile(tree.fileName) === tree ? files.get(tree.fileName) : undefined;
    const mapper = new DiagnosticMapper(
      ts,
      program,
      viewOf,
      (name) => source.getSourceFile(name),
      () => files.values(),
    );
    return { ts, source, program, service, files, mapper };
  }

  dispose(): void {
    this.#views?.service.dispose();
  }

  #refresh(source: TS.Program): void {
    const before = this.#source;
    const { textOf = (tree: TS.SourceFile): string => tree.text } = this.options;
    const { byName: files, upToDate } = this.#files;
    const texts = new Map<string, string | undefined>();
    const readFile = (name: string): string | undefined => {
      const tree = source.getSourceFile(name);
      if (!texts.has(name)) texts.set(name, tree && isScript(tree) ? textOf(tree) : readOrNothing(name));
      return texts.get(name);
    };
    const hasSameSource = (tree: TS.SourceFile): boolean =>
      tree.text !== textOf(tree) && files.get(tree.fileName)?.text === textOf(tree);
    const changed = source
      .getSourceFiles()
      .filter((tree) => before?.getSourceFile(tree.fileName) !== tree && !hasSameSource(tree));
    const resolve = resolverOf(source);
    const isChanged = new Set(changed.map(({ fileName }) => fileName));

    for (const name of files.keys()) if (!source.getSourceFile(name)) files.delete(name);
    for (const tree of source.getSourceFiles().filter(isScript)) {
      const { fileName } = tree;
      if (!isChanged.has(fileName) && !this.#files.isStale(fileName, readFile)) continue;
      isChanged.add(fileName);
      this.#files.open(fileName, textOf(tree), { parserPlugins: syntaxOf(this.ts, tree), readFile, resolve });
    }

    if (
      changed.some((tree) => linksOf(source, tree).isGlobal) ||
      before?.getSourceFiles().length !== source.getSourceFiles().length
    )
      upToDate.clear();
    if (upToDate.size > 0) {
      const imports = source
        .getSourceFiles()
        .map(({ fileName }): [string, string[]] => [fileName, importsOf(source, fileName)]);
      for (const name of affectedBy(isChanged, imports)) upToDate.delete(name);
    }
    this.#source = source;
  }
}

export function readOrNothing(filename: string): string | undefined {
  try {
    return readText(filename);
  } catch {
    // The file is not valid text. The compiler reports that when it reads the file itself.
    return undefined;
  }
}

function importsOf(program: TS.Program, filename: string): string[] {
  const tree = program.getSourceFile(filename);
  return tree ? linksOf(program, tree).imports.map(([, imported]) => imported) : [];
}
