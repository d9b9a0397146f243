// Keeps check views in step with an editor's buffers and the disk, with types from TypeScript 7. Only the files that an
// answer depends on are read, so the first answer in a large project does not wait for the rest.
import { dirname } from "node:path";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { isInstalled } from "../../resolve/packages.js";
import { readLeniently } from "../../system/files.js";
import { forgetResolutions } from "../../system/resolver.js";
import { buildOrder, nearestConfig } from "../../typescript/build.js";
import { reviseUntilStable } from "../../typescript/fixpoint.js";
import type { NativeTypeScript, Projects, Session, State } from "../../typescript/native/session.js";
import { operandResolver } from "../../typescript/operand-resolver.js";
import { DECLARATION_FILE } from "../../typescript/output-paths.js";
import { Overlay } from "../../typescript/overlay.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import { affectedBy, augmentsOtherFiles, reachableFrom, RefinedFiles } from "../refined-files.js";

export type DiskChange = "changed" | "created" | "deleted";

/** What an answer depends on: a file and its imports, also every file that defines a refinement, or the project. */
export type Extent = "file" | "definitions" | "project";

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)/g;
const DEFINITION = /\brefine(?:ment)?\s*[.(<]/;

/** Files are named as TypeScript names them, with forward slashes. */
export class NativeWorkspace {
  readonly #overlay = new Overlay();
  readonly #session: Session;
  readonly #files = new RefinedFiles();
  /** The refined files that have been edited since, for their answers. */
  readonly #edited = new Map<string, RefinedFile>();
  /** The text of each file that has been looked at and has not changed since. */
  readonly #texts = new Map<string, string | undefined>();
  /** Those of them that have been opened, or found to have no refinements. */
  readonly #read = new Set<string>();
  /** For each file, the file that each of its specifiers leads to. */
  readonly #imports = new Map<string, Map<string, string | undefined>>();
  readonly #changed = new Set<string>();
  readonly #pending = new Map<string, DiskChange>();
  readonly #openFiles = new Set<string>();
  readonly #openProjects = new Set<string>();
  #isInvalid = false;
  #projects: Projects | undefined;

  /** @param buffers the editor's open files */
  constructor(
    typescript: NativeTypeScript,
    private readonly buffers: ReadonlyMap<string, { getText(): string }>,
  ) {
    this.#session = typescript.start(this.#overlay);
    for (const name of buffers.keys()) this.noteEdit(name);
  }

  get files(): ReadonlyMap<string, RefinedFile> {
    return this.#files.byName;
  }

  /** The paths that TypeScript has asked about, and the folders that it has listed. */
  get inputs(): { paths: ReadonlySet<string>; folders: ReadonlySet<string> } {
    return { paths: this.#overlay.consulted, folders: this.#session.listed };
  }

  /** A buffer has been opened, edited or closed. */
  noteEdit(name: string): void {
    const before = this.#texts.get(name);
    this.#texts.delete(name);
    const text = this.#textOf(name);
    if (before === text && this.#read.has(name)) return;

    const file = this.files.get(name);
    if (file) this.#edited.set(name, file);
    this.#files.byName.delete(name);
    this.#read.delete(name);
    this.#changed.add(name);
    if ([before, text].some((each) => each !== undefined && isGlobal(each))) this.#files.upToDate.clear();
    this.#show(name, this.buffers.has(name) ? text : undefined);
  }

  noteDiskChange(name: string, change: DiskChange): void {
    const isScript = SCRIPT_FILE.test(name) && !isInstalled(name);
    if (isScript) this.noteEdit(name);
    if (isScript && change === "changed") return;

    // Any import may lead elsewhere now, and any option may differ.
    this.#pending.set(name, change);
    this.#isInvalid ||= !isScript;
    if (!isScript) for (const each of [...this.#texts.keys()]) this.noteEdit(each);
    forgetResolutions();
    this.#imports.clear();
    this.#read.clear();
  }

  /** Brings views up to date. @returns the types of the file's project, unless it has none */
  settle(name: string, extent: Extent): State | undefined {
    this.#forgetAffected();
    const load = (): State | undefined => this.#load().of(name);
    const definitions = (): string[] => scriptsOf(load()).filter((each) => DEFINITION.test(this.#textOf(each) ?? ""));
    if (!this.#projects && !load()) return undefined;
    if (extent === "project") this.settleAll();
    return this.#settle([name, ...(extent === "definitions" ? definitions() : [])], load);
  }

  /** The same for every project of an open file, and of the solutions that those are in. */
  settleAll(): void {
    this.#forgetAffected();
    const configs = [...this.buffers.keys()].flatMap((name) => configsAbove(dirname(name)));
    const count = this.#load(buildOrder(configs).configs).all().length;
    for (let index = 0; index < count; index++) {
      const load = (): State | undefined => this.#load().all()[index];
      this.#settle(scriptsOf(load()), load);
    }
  }

  dispose(): void {
    this.#session.close();
  }

  #settle(roots: readonly string[], load: () => State | undefined): State | undefined {
    const { byName, upToDate } = this.#files;
    // No file is opened before all the imports are known, for each that is would cost a new program.
    const needed = [...reachableFrom(roots, (name) => this.#importsOf(name, load))];
    const importedFile = (specifier: string, importer: string): string | undefined =>
      this.#imports.get(importer.replaceAll("\\", "/"))?.get(specifier);
    const options = {
      readFile: (name: string) => this.#textOf(name.replaceAll("\\", "/")),
      resolve: operandResolver(importedFile, []),
    };
    for (const name of needed.filter((each) => !this.#read.has(each) && !DECLARATION_FILE.test(each))) {
      const before = byName.get(name);
      this.#files.open(name, this.#textOf(name) ?? "", options, before ?? this.#edited.get(name));
      if (before && !byName.has(name)) this.#show(name, this.buffers.get(name)?.getText());
      this.#edited.delete(name);
      this.#read.add(name);
    }

    const pending = needed.flatMap((name) => (upToDate.has(name) ? [] : (byName.get(name) ?? [])));
    const show = (changed: readonly RefinedFile[]): State | undefined => {
      for (const { filename, view } of changed) this.#show(filename, view.text);
      return load();
    };
    const state = show(pending) && reviseUntilStable(pending, (changed) => show(changed)!);
    for (const { filename } of pending) upToDate.add(filename);
    return state;
  }

  #forgetAffected(): void {
    if (this.#changed.size === 0) return;
    const readFile = (name: string): string | undefined => this.#textOf(name.replaceAll("\\", "/"));
    const stale = [...this.files.keys()].filter((name) => this.#files.isStale(name, readFile));
    for (const name of stale) this.#read.delete(name);
    const imports = [...this.#imports].map(([name, targets]): [string, string[]] => [name, filesIn(targets)]);
    for (const name of affectedBy([...this.#changed, ...stale], imports)) this.#files.upToDate.delete(name);
    this.#changed.clear();
  }

  /** TypeScript is asked only about a specifier that is new in the file. */
  #importsOf(name: string, load: () => State | undefined): string[] {
    const known = this.#imports.get(name);
    if (known && this.#read.has(name)) return filesIn(known);
    const targets = new Map<string, string | undefined>();
    for (const [, specifier] of this.#textOf(name)?.matchAll(SPECIFIER) ?? []) {
      targets.set(specifier!, known?.has(specifier!) ? known.get(specifier!) : load()?.importedFile(specifier!, name));
    }
    this.#imports.set(name, targets);
    return filesIn(targets);
  }

  #textOf(name: string): string | undefined {
    // An editor's positions do not count a byte-order mark.
    const read = (): string | undefined =>
      this.buffers.get(name)?.getText() ?? readLeniently(name)?.replace(/^\uFEFF/, "");
    if (!this.#texts.has(name)) this.#texts.set(name, read());
    return this.#texts.get(name);
  }

  /** @param text `undefined` for what is on the disk */
  #show(name: string, text: string | undefined): void {
    if (text !== undefined && this.#overlay.readFile(name) === text) return;
    if (text === undefined) this.#overlay.restore(name);
    else this.#overlay.replace(name, text);
    if (!this.#pending.has(name)) this.#pending.set(name, "changed");
  }

  #load(configs: readonly string[] = []): Projects {
    const openFiles = [...this.buffers.keys()].filter((name) => !this.#openFiles.has(name));
    const closeFiles = [...this.#openFiles].filter((name) => !this.buffers.has(name));
    const openProjects = configs.filter((config) => !this.#openProjects.has(config));
    const count = openFiles.length + closeFiles.length + openProjects.length + this.#pending.size;
    if (this.#projects && count === 0) return this.#projects;

    const named = (kind: DiskChange): string[] =>
      [...this.#pending.keys()].filter((name) => this.#pending.get(name) === kind);
    const files = this.#isInvalid
      ? ({ invalidateAll: true } as const)
      : { changed: named("changed"), created: named("created"), deleted: named("deleted") };
    const projects = this.#session.follow({ openFiles, closeFiles, openProjects, files });
    for (const name of openFiles) this.#openFiles.add(name);
    for (const name of closeFiles) this.#openFiles.delete(name);
    for (const config of openProjects) this.#openProjects.add(config);
    this.#pending.clear();
    this.#isInvalid = false;

    const states = new Map<string, State | undefined>();
    const of = (name: string): State | undefined =>
      (states.has(name) ? states : states.set(name, projects.of(name))).get(name);
    return (this.#projects = { ...projects, of });
  }
}

function isGlobal(text: string): boolean {
  return !/^\s*(?:import|export)\b/m.test(text) || augmentsOtherFiles(text);
}

function isOwnScript(name: string | undefined): name is string {
  return name !== undefined && SCRIPT_FILE.test(name) && !isInstalled(name);
}

function filesIn(targets: ReadonlyMap<string, string | undefined>): string[] {
  return [...targets.values()].filter(isOwnScript);
}

function scriptsOf(state: State | undefined): string[] {
  return state?.program.getSourceFileNames().filter((name) => isOwnScript(name) && !DECLARATION_FILE.test(name)) ?? [];
}

function configsAbove(folder: string): string[] {
  const config = nearestConfig(folder);
  const above = config && dirname(dirname(config));
  return config ? [config, ...(above === dirname(config) ? [] : configsAbove(above!))] : [];
}
