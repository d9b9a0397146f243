// Keeps check views in step with an editor's buffers and the disk, with types from TypeScript 7. Only the files that an
// answer depends on are read, so the first answer in a large project does not wait for the rest.
import { dirname, join } from "node:path";
import { hasModuleSyntax } from "../../parse/module-format.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import type { Node } from "../../parse/tree.js";
import { isInstalled } from "../../resolve/packages.js";
import { readLeniently } from "../../system/files.js";
import { foldersUpFrom, isFile, withSlashes } from "../../system/paths.js";
import { skipTrivia } from "../../text/tokens.js";
import { buildOrder } from "../../typescript/build.js";
import { reviseUntilStable } from "../../typescript/fixpoint.js";
import type { NativeTypeScript, Projects, Session, State } from "../../typescript/native/session.js";
import { refinementResolver } from "../../typescript/refinement-resolver.js";
import { DECLARATION_FILE } from "../../typescript/output-paths.js";
import { DEFINITION } from "../../typescript/checked.js";
import { Overlay } from "../../typescript/overlay.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import { parseLeniently } from "../error-recovery.js";
import { affectedBy, reachableFrom } from "../../typescript/reach.js";
import { RefinedFiles } from "../refined-files.js";
import { mayMention } from "../searched-name.js";

export type DiskChange = "changed" | "created" | "deleted";

/**
 * An answer may depend on a file and its imports, on every file that defines a refinement as well, or on the whole
 * project. A search may depend on the files that mention a name.
 */
export type Extent = "file" | "definitions" | "project" | { readonly mentioned: string };

/** Files are named as TypeScript names them, with forward slashes. */
export class NativeWorkspace {
  readonly #overlay = new Overlay();
  readonly #session: Session;
  readonly #files = new RefinedFiles();
  /** The last version of each refined file that has been edited since. The new version starts from its answers. */
  readonly #edited = new Map<string, RefinedFile>();
  /** The text of each file that has been looked at and has not changed since. */
  readonly #texts = new Map<string, string | undefined>();
  /** The files that have been analysed since they last changed, whether or not they have refinements. */
  readonly #read = new Set<string>();
  /** For each file, the file that each of its specifiers leads to. */
  readonly #imports = new Map<string, Map<string, string | undefined>>();
  readonly #changed = new Set<string>();
  readonly #pending = new Map<string, DiskChange>();
  readonly #openFiles = new Set<string>();
  readonly #openProjects = new Set<string>();
  /** This is kept so that each keystroke parses the new text only, and not the old one again. */
  #lastEdit: { name: string; text: string | undefined; isGlobal: boolean } | undefined;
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

  /** Call this when a buffer has been opened, edited or closed. */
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
    const { upToDate } = this.#files;
    if (upToDate.size > 0 && before !== text) {
      const wasGlobal =
        this.#lastEdit?.name === name && this.#lastEdit.text === before
          ? this.#lastEdit.isGlobal
          : isGlobal(name, before);
      this.#lastEdit = { name, text, isGlobal: isGlobal(name, text) };
      if (wasGlobal || this.#lastEdit.isGlobal) upToDate.clear();
    }
    this.#show(name, this.buffers.has(name) ? text : undefined);
  }

  noteDiskChange(name: string, change: DiskChange): void {
    const isScript = SCRIPT_FILE.test(name) && !isInstalled(name);
    if (isScript) this.noteEdit(name);
    if (isScript && change === "changed") return;

    // A file has come or gone, or a configuration has changed, so any import may lead elsewhere and any option may
    // differ.
    this.#pending.set(name, change);
    this.#isInvalid ||= !isScript;
    if (!isScript) for (const each of [...this.#texts.keys()]) this.noteEdit(each);
    this.#imports.clear();
    this.#read.clear();
  }

  /**
   * Brings up to date the check views that an answer about one file depends on.
   *
   * @returns the types of the file's project, if it is in one
   */
  update(name: string, extent: Extent): State | undefined {
    this.#forgetAffected();
    const load = (): State | undefined => this.#load().of(name);
    const definitions = (): string[] => scriptsOf(load()).filter((each) => DEFINITION.test(this.#textOf(each) ?? ""));
    if (!this.#projects && !load()) return undefined;
    if (extent === "project") this.updateAll();
    if (typeof extent === "object") this.updateAll(extent.mentioned);
    return this.#update([name, ...(extent === "definitions" ? definitions() : [])], load);
  }

  /**
   * Brings up to date every check view in the projects of the open files, and in the solutions that hold those
   * projects.
   *
   * @param mentioned a name, which limits this to the views that the files with that name in them depend on
   */
  updateAll(mentioned?: string): void {
    this.#forgetAffected();
    const configs = [...this.buffers.keys()].flatMap((name) => configsAbove(dirname(name)));
    const count = this.#load(buildOrder(configs).configs).all().length;
    for (let index = 0; index < count; index++) {
      const load = (): State | undefined => this.#load().all()[index];
      const scripts = scriptsOf(load()).filter((name) => !mentioned || mayMention(this.#textOf(name) ?? "", mentioned));
      // Asking for the imports of all the new files at once saves a round trip for each.
      load()?.linksOf(scripts.filter((name) => !this.#imports.has(name)));
      this.#update(scripts, load);
    }
  }

  dispose(): void {
    this.#session.close();
  }

  #update(roots: readonly string[], load: () => State | undefined): State | undefined {
    const { byName, upToDate } = this.#files;
    // All the imports are found before any file is analysed, because each new check view in between would cost a new
    // program.
    const needed = [...reachableFrom(roots, (name) => this.#importsOf(name, load))];
    const importedFile = (specifier: string, importer: string): string | undefined =>
      this.#imports.get(withSlashes(importer))?.get(specifier);
    const options = {
      readFile: (name: string) => this.#textOf(withSlashes(name)),
      resolve: refinementResolver(importedFile, []),
    };
    for (const name of needed.filter((each) => !this.#read.has(each) && !DECLARATION_FILE.test(each))) {
      const before = byName.get(name);
      this.#files.open(name, this.#textOf(name) ?? "", options, before ?? this.#edited.get(name));
      if (before && !byName.has(name)) this.#show(name, this.buffers.get(name)?.getText());
      this.#edited.delete(name);
    }

    // A declaration file has nothing to analyse, but its imports need not be asked for again either.
    for (const name of needed) this.#read.add(name);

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
    const readFile = (name: string): string | undefined => this.#textOf(withSlashes(name));
    const stale = [...this.files.keys()].filter((name) => this.#files.isStale(name, readFile));
    for (const name of stale) this.#read.delete(name);
    const imports = [...this.#imports].map(([name, targets]): [string, string[]] => [name, filesIn(targets)]);
    for (const name of affectedBy([...this.#changed, ...stale], imports)) this.#files.upToDate.delete(name);
    this.#changed.clear();
  }

  /** TypeScript's tree says what a file imports. Asking costs a new program, so that is skipped if no import can be new. */
  #importsOf(name: string, load: () => State | undefined): string[] {
    const known = this.#imports.get(name);
    if (known && this.#read.has(name)) return filesIn(known);
    const possible = possibleSpecifiers(this.#textOf(name) ?? "");
    const specifiers = possible.every((each) => known?.has(each)) ? possible : (load()?.specifiersIn(name) ?? []);
    const targets = new Map(
      specifiers.map((each) => [each, known?.has(each) ? known.get(each) : load()?.importedFile(each, name)]),
    );
    this.#imports.set(name, targets);
    return filesIn(targets);
  }

  #textOf(name: string): string | undefined {
    if (!this.#texts.has(name)) this.#texts.set(name, this.buffers.get(name)?.getText() ?? readLeniently(name));
    return this.#texts.get(name);
  }

  /** @param text the text that TypeScript is to see, or `undefined` for the file on the disk */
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

/**
 * Lists every string that follows a word which can import. Some of them may be in comments, but no import is left out.
 */
function possibleSpecifiers(text: string): string[] {
  const string = /(["'`])(.*?)\1/y;
  return [...text.matchAll(/\b(?:from|import|require)\b/g)].flatMap(({ 0: word, index }) => {
    const next = skipTrivia(text, index + word.length);
    string.lastIndex = text[next] === "(" ? skipTrivia(text, next + 1) : next;
    return string.exec(text)?.[2] ?? [];
  });
}

/** Whether a file can change the types of files that do not import it. A file that does not parse is assumed to. */
function isGlobal(filename: string, text: string | undefined): boolean {
  if (text === undefined) return false;
  const file = parseLeniently({ filename, text });
  const augments = (node: Node): boolean =>
    node.type === "TSModuleDeclaration" && (node.kind === "global" || node.id.type === "StringLiteral");
  return !file || !hasModuleSyntax(file) || file.program.body.some(augments);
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
  return foldersUpFrom(folder)
    .map((each) => join(each, "tsconfig.json"))
    .filter(isFile);
}
