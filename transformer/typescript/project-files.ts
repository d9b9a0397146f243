// Brings the views of a project's files up to date, for either API. A file keeps the views of the last compilation
// unless a change reaches it. One that is reached starts again from its first guesses, just as in a cold build.
import { resolve } from "node:path";
import type { ParserPlugin } from "@babel/parser";
import type { Types } from "../check/checker.js";
import { CompileError, type Source } from "../parse/errors.js";
import { parse } from "../parse/parse.js";
import type { Options } from "./compiler.js";
import { reviseUntilStable } from "./fixpoint.js";
import { hash } from "./inputs.js";
import type { Analysed, FileFacts, KnownFile, Memory, Read } from "./memory.js";
import { Progress } from "./progress.js";
import { type Opening, OpenFiles, ProjectFile } from "./project-file.js";
import { reachOfChanges } from "./reach.js";
import { RefinedFile } from "./refined-file.js";
import { surfaceOf } from "./surface.js";
import type { Surroundings } from "./surroundings.js";

export interface Script extends Source {
  /** The hash of the text. */
  readonly stamp: string;
  readonly parserPlugins?: readonly ParserPlugin[];
}

export interface ProjectSettings {
  readonly typescriptVersion: string;
  readonly options: Options;
  /** Without types, every site is left as it stands. */
  readonly needsTypes: boolean;
  readonly memory: Memory | undefined;
}

/** What `settle` needs of TypeScript. */
export interface Driver<Loaded extends Types> {
  /** Gives the program that has the check views as they are now. */
  load(): Loaded;
  /** Describes each file that a program depends on, in the program's order. It is called only if there is a memory. */
  describe(loaded: Loaded): Iterable<readonly [filename: string, facts: FileFacts]>;
  /** Called with each file that has been analysed in this compilation, once its views are final. */
  inspect?(file: ProjectFile): void;
}

/** These options change only what tsc prints, or when it runs. `configFile` is the tree that the others were read from. */
const IGNORED_OPTION =
  /^(?:watch|pretty|preserveWatchOutput|list\w+|explainFiles|(?:extendedD|d)iagnostics|project|configFile)$/;

export class ProjectFiles {
  /** The files that use refinements, by TypeScript's name for each. */
  readonly refined = new Map<string, ProjectFile>();
  /** What the last compilation knew, if it had the same settings. */
  readonly before: ReadonlyMap<string, KnownFile>;
  readonly #scripts = new Map<string, { script: Script; analysed: Analysed; isNew: boolean }>();
  readonly #openFiles = new OpenFiles();
  readonly #settings: string;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly project: ProjectSettings,
  ) {
    const { typescriptVersion, options, needsTypes, memory } = project;
    const names = Object.keys(options).filter((name) => !IGNORED_OPTION.test(name));
    this.#settings = hash(
      JSON.stringify([typescriptVersion, names.sort().map((name) => [name, options[name]]), needsTypes]),
    );
    this.before = memory?.contents?.settings === this.#settings ? memory.contents.files : new Map();
  }

  /** Gives a script its first views. Those of the last compilation are taken on trust, until `confirm` tests them. */
  add(script: Script): ProjectFile | undefined {
    const { filename, stamp } = script;
    const { analysed, hasCompileError } = this.before.get(filename) ?? {};
    if (this.#scripts.has(filename)) return this.refined.get(filename);
    if (analysed?.textStamp !== stamp || hasCompileError) return this.#analyse(script);
    this.#scripts.set(filename, { script, analysed, isNew: false });
    if (analysed.views) this.refined.set(filename, new ProjectFile(script, analysed.views, this.#opening(script)));
    return this.refined.get(filename);
  }

  /** Keeps only the scripts of the program, and analyses each again if one of its reads now has another result. */
  confirm(scripts: readonly Script[]): void {
    const names = new Set(scripts.map(({ filename }) => filename));
    for (const name of this.#scripts.keys()) {
      if (!names.has(name)) for (const table of [this.#scripts, this.refined]) table.delete(name);
    }
    for (const script of scripts) {
      const file = this.add(script);
      // The files are to be revised in the program's order, which puts each after those that it imports.
      if (file && this.refined.delete(script.filename)) this.refined.set(script.filename, file);
      const { reads, readsStamp } = this.#scripts.get(script.filename)!.analysed;
      if (this.surroundings.stampOf(reads) !== readsStamp) this.#analyse(script);
    }
  }

  /** Whether a script's views have been made in this compilation. */
  isNew(filename: string): boolean {
    return this.#scripts.get(filename)?.isNew ?? false;
  }

  /**
   * Revises the views that a change can reach, and puts the result in the memory.
   *
   * @returns the program of the finished views, and the record of what remains to be checked and emitted
   */
  settle<Loaded extends Types>(driver: Driver<Loaded>): { loaded: Loaded; progress: Progress } {
    const { memory, needsTypes, options } = this.project;
    let loaded = driver.load();
    const facts = memory ? [...driver.describe(loaded)] : [];
    const reached = reachOfChanges(this.before, this.#known(facts));
    for (const name of reached) {
      if (this.refined.has(name) && !this.isNew(name)) this.#analyse(this.#scripts.get(name)!.script);
    }

    const fresh = [...this.refined.values()].filter(({ filename }) => this.isNew(filename));
    loaded = needsTypes ? reviseUntilStable(fresh, () => driver.load()) : driver.load();
    for (const file of fresh) {
      file.finish();
      driver.inspect?.(file);
    }

    const files = this.#known(facts);
    // Without `rootDir`, a file that comes or goes may move the outputs of all the others.
    const keepsPaths =
      options.rootDir || options.composite || String([...files.keys()]) === String([...this.before.keys()]);
    for (const [name, file] of files) {
      const { passed, outputs } = (!reached.has(name) && this.before.get(name)) || {};
      Object.assign(file, { passed, outputs: keepsPaths ? outputs : undefined });
    }
    if (memory) memory.contents = { settings: this.#settings, files };
    return { loaded, progress: new Progress(files) };
  }

  #known(facts: readonly (readonly [string, FileFacts])[]): Map<string, KnownFile> {
    const known = facts.map(([name, { stamp, format, imports, isGlobal }]): [string, KnownFile] => {
      const [script, file] = [this.#scripts.get(name), this.refined.get(name)];
      const analysed = script?.isNew ? { ...script.analysed, views: file?.views } : script?.analysed;
      return [
        name,
        { stamp, format, imports, isGlobal, analysed, hasCompileError: !!file?.errors.length || undefined },
      ];
    });
    return new Map(known);
  }

  #analyse(script: Script): ProjectFile | undefined {
    const { filename, stamp: textStamp } = script;
    const reads = new Set<Read>();
    const opened = this.#open(script, reads);
    // This makes the run view too, which may read further files.
    const file = opened && new ProjectFile(script, opened, this.#opening(script));
    const surface = this.project.memory && this.#surfaceOf(script, opened);
    const analysed = { textStamp, reads: [...reads], readsStamp: this.surroundings.stampOf(reads), surface };
    this.#scripts.set(filename, { script, analysed, isNew: true });
    if (file) this.refined.set(filename, file);
    else this.refined.delete(filename);
    return file;
  }

  #open({ filename, text, parserPlugins }: Script, reads: Set<Read>): RefinedFile | undefined {
    const file = RefinedFile.open(filename, text, { ...this.surroundings.optionsFor(reads), parserPlugins });
    if (!this.project.needsTypes) file?.leaveUntyped();
    return file;
  }

  #opening(script: Script): Opening {
    const { noEmit, sourceMap, inlineSourceMap, declarationMap } = this.project.options;
    return {
      open: () => this.#open(script, new Set())!,
      openFiles: this.#openFiles,
      needsRunView: !noEmit,
      needsSourceMaps: !noEmit && !!(sourceMap || inlineSourceMap || declarationMap),
    };
  }

  /** A script without refinements is parsed only once it has been edited, since it is then likely to be edited again. */
  #surfaceOf({ filename, text, parserPlugins }: Script, opened: RefinedFile | undefined): string | undefined {
    if (opened) return opened.plan && surfaceOf(opened.plan.analysis.file);
    try {
      return this.before.has(filename)
        ? surfaceOf(parse({ filename: resolve(filename), text }, parserPlugins))
        : undefined;
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  }
}
