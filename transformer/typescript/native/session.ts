// TypeScript 7 runs in a process of its own, and asks this process about files. A session is one such process.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Layers from "typescript-7/fs";
import type * as Native from "typescript-7/sync";
import type { Checker, SyntaxNode, Type, Types } from "../../check/checker.js";
import Patch from "../../system/patch.cjs";
import type { Options, Project } from "../compiler.js";
import type { Installation } from "../installation.js";
import type { Links } from "../memory.js";
import type { Overlay } from "../overlay.js";
import { withCache } from "./cached-checker.js";
import { type Changes, CURRENT, type Dialect } from "./dialect.js";
import { LinkTable } from "./link-table.js";
import { VERSION_7_0 } from "./version-7-0.js";

const EXECUTABLE = new Patch({
  package: "typescript",
  tested: ["7.0", "7.1"],
  expects: "`lib/getExePath.js`, which gives the path of the native compiler",
});

/** What TypeScript 7 reports. Offsets count UTF-16 units. */
export interface Diagnostic {
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
  readonly code: number;
  readonly text: string;
  readonly messageChain?: readonly Diagnostic[];
  readonly relatedInformation?: readonly Diagnostic[];
}

type DiagnosticKind = "ConfigFileParsing" | "Syntactic" | "Program" | "Global" | "Semantic" | "Declaration";

type Emit = (files: readonly string[]) => {
  outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string }>;
};

/**
 * This repeats the part of TypeScript's `Program` that is used, to keep TypeScript's types out of this package's
 * declarations.
 */
export interface Program extends Record<`get${DiagnosticKind}Diagnostics`, (file?: string) => readonly Diagnostic[]> {
  getSourceFileNames(): readonly string[];
  /** The two methods that emit exist from TypeScript 7.1. */
  readonly getDeclarationEmit?: Emit;
  readonly getJavaScriptEmit?: Emit;
}

/** A project's program, with the files as they were when it was made. */
export interface State extends Types {
  readonly program: Program;
  isModule(filename: string): boolean;
  /** The specifiers that TypeScript has found in the tree of one of the files. */
  specifiersIn(importer: string): string[];
  /** Finds the file that an import in one of the program's files leads to. */
  importedFile(specifier: string, importer: string): string | undefined;
  /** Asks about many files in one request. A file that is not in the program is left out. */
  linksOf(filenames: readonly string[]): Map<string, Links>;
}

/** The projects of an editor's open files. */
export interface Projects {
  all(): State[];
  of(filename: string): State | undefined;
}

export interface Session {
  /** The folders that TypeScript has listed. */
  readonly listed: ReadonlySet<string>;
  parseConfig(config: string): Project;
  open(config: string): State;
  /** Gives the new state of the open project, after some files have changed. The state before becomes unusable. */
  update(changed: readonly string[]): State;
  /** An editor calls this in place of `open` and `update`. Each call makes the result of the call before unusable. */
  follow(changes: Changes): Projects;
  close(): void;
}

export interface SessionOptions {
  /**
   * Whether the overlay must hear where TypeScript only looks for a file. There are several such looks for each import,
   * and each is a round trip.
   */
  readonly seesLookups?: boolean;
  /**
   * This is called before TypeScript reads a file, in time to replace the file in the overlay. It must not use the
   * session.
   */
  readonly onRead?: (filename: string) => void;
}

export interface NativeTypeScript extends Pick<Dialect, "canEmit" | "countsNoEmitAsSkipped"> {
  readonly version: string;
  /** The path of the native compiler. */
  readonly executable: string;
  start(overlay: Overlay, options?: SessionOptions): Session;
}

export async function loadNative({ folder, version, require }: Installation): Promise<NativeTypeScript> {
  const load = <Module>(name: string): Promise<Module> => import(pathToFileURL(require.resolve(name)).href);
  const dialect = version.startsWith("7.0.") ? VERSION_7_0 : CURRENT;
  const finder = join(folder, "lib/getExePath.js");
  const findExecutable = EXECUTABLE.found(
    existsSync(finder) && (await load<{ default?(modules: object): string }>(finder)).default,
  );
  const modules = Object.fromEntries(["fs", "module", "path", "url"].map((name) => [name, require(`node:${name}`)]));
  const loaded = { dialect, native: await load<typeof Native>(dialect.entry), ...(await dialect.fileSystem(load)) };
  const { canEmit, countsNoEmitAsSkipped } = dialect;
  return {
    version,
    canEmit,
    countsNoEmitAsSkipped,
    executable: findExecutable(modules),
    start: (...args) => start(loaded, ...args),
  };
}

interface Loaded extends Awaited<ReturnType<Dialect["fileSystem"]>> {
  readonly dialect: Dialect;
  readonly native: typeof Native;
}

function start(loaded: Loaded, overlay: Overlay, { seesLookups = true, onRead }: SessionOptions = {}): Session {
  const { dialect, native, disk, others } = loaded;
  const listed = new Set<string>();
  const lookup = (query: "fileExists" | "directoryExists" | "realpath"): unknown =>
    seesLookups ? (name: string) => overlay[query](name) ?? disk : disk;
  const fs = {
    readFile: (name: string) => (onRead?.(name), overlay.readFile(name) ?? disk),
    fileExists: lookup("fileExists"),
    directoryExists: lookup("directoryExists"),
    realpath: overlay.hasAddedFiles ? lookup("realpath") : disk,
    getAccessibleEntries: (name: string) => (listed.add(resolve(name)), disk),
    ...others,
  };
  const api = new native.API({ cwd: process.cwd(), fs: fs as unknown as Layers.FileSystemCallbacks });
  const advance = dialect.connect(api);
  let snapshot: Native.Snapshot | undefined;

  const next = (changes: Changes): Native.Snapshot => {
    const before = snapshot;
    snapshot = advance(changes, before);
    before?.dispose();
    return snapshot;
  };
  const stateAfter = (changes: Changes): State => stateOf(loaded, next(changes).getProjects()[0]!);
  return {
    listed,
    parseConfig(config) {
      const { options, fileNames } = api.parseConfigFile(config);
      return { config, options: options as Options, fileNames };
    },
    open: (config) => stateAfter({ openProjects: [config] }),
    update: (changed) => stateAfter({ files: { changed: [...changed] } }),
    follow(changes) {
      const current = next(changes);
      const states = new Map(current.getProjects().map((project) => [project, stateOf(loaded, project)]));
      return {
        all: () => [...states.values()],
        of: (filename) => states.get(current.getDefaultProjectForFile(filename)!),
      };
    },
    close: () => api.close(),
  };
}

function stateOf({ native, dialect }: Loaded, project: Native.Project): State {
  const { program, checker } = project;
  const links = new LinkTable(program, checker);
  return {
    program: program as unknown as Program,
    checker: withCache(dialect.checkerOf(project) as Checker),
    TypeFlags: native.TypeFlags,
    SymbolFlags: native.SymbolFlags,
    treeOf: (filename) => program.getSourceFile(filename) as SyntaxNode | undefined,
    typesOf: (nodes) => checker.getTypeAtLocation(nodes as never[]) as Type[],
    constituentsOf: (type) => (type as Native.UnionType).getTypes() as unknown as Type[],
    isModule: (filename) => !!program.getSourceFile(filename)?.externalModuleIndicator,
    specifiersIn: (importer) =>
      program.getSourceFile(importer)?.imports.flatMap((each) => ("text" in each ? String(each.text) : [])) ?? [],
    importedFile: (specifier, importer) =>
      links
        .of([importer])
        .get(importer)
        ?.imports.find(([each]) => each === specifier)?.[1],
    linksOf: (filenames) => links.of(filenames),
  };
}
