// TypeScript 7 runs in a process of its own, and asks this one about files. This hides how the APIs of 7.0 and 7.1
// differ.
import type { ChildProcess } from "node:child_process";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Layers from "typescript-7/fs";
import type * as Native from "typescript-7/sync";
import type * as Legacy from "typescript-70/unstable/sync";
import type { Checker, SyntaxNode, Type, Types, TypeSymbol } from "../../check/checker.js";
import type { Options, Project } from "../compiler.js";
import type { Installation } from "../installation.js";
import type { Overlay } from "../overlay.js";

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

type Emit = (files: readonly string[]) => { outputFiles: ReadonlyMap<string, { text: string }> };

/** TypeScript's own types stay out of this package's declarations. */
export interface Program extends Record<`get${DiagnosticKind}Diagnostics`, () => readonly Diagnostic[]> {
  getSourceFileNames(): readonly string[];
  /** From 7.1. */
  readonly getDeclarationEmit?: Emit;
  readonly getJavaScriptEmit?: Emit;
}

/** A project's program, with the files as they were when it was made. */
export interface State extends Types {
  readonly program: Program;
  /** The file that an import in one of its files leads to. */
  importedFile(specifier: string, importer: string): string | undefined;
}

/** What has happened since an editor last asked. */
export interface Changes {
  readonly openFiles: string[];
  readonly closeFiles: string[];
  readonly openProjects: string[];
  readonly files: { changed: string[]; created: string[]; deleted: string[] } | { invalidateAll: true };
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
  /** The open project, after some files of the overlay have changed. */
  update(changed: readonly string[]): State;
  /** In place of `open` and `update`, for an editor. What it gave before can no longer be used. */
  follow(changes: Changes): Projects;
  close(): void;
}

export interface SessionOptions {
  /**
   * Whether the overlay must hear where TypeScript only looks for a file. There are several such looks for each import,
   * and each is a round trip.
   */
  readonly seesLookups?: boolean;
  /** Called before TypeScript reads a file, in time to replace it in the overlay. It cannot use the session. */
  readonly onRead?: (filename: string) => void;
}

export interface NativeTypeScript {
  readonly version: string;
  /** The API of 7.0 cannot. */
  readonly canEmit: boolean;
  /** The path of the compiler. */
  readonly executable: string;
  start(overlay: Overlay, options?: SessionOptions): Session;
}

export async function loadNative({ folder, version, require }: Installation): Promise<NativeTypeScript> {
  const load = <Module>(path: string): Promise<Module> => import(pathToFileURL(path).href);
  const isLegacy = version.startsWith("7.0.");
  const native = await load<typeof Native>(require.resolve(isLegacy ? "typescript/unstable/sync" : "typescript/sync"));
  const layers = isLegacy ? undefined : await load<typeof Layers>(require.resolve("typescript/fs"));
  const finder = await load<{ default(modules: object): string }>(join(folder, "lib/getExePath.js"));
  const modules = Object.fromEntries(["fs", "module", "path", "url"].map((name) => [name, require(`node:${name}`)]));
  return {
    version,
    canEmit: !isLegacy,
    executable: finder.default(modules),
    start: (...args) => start(native, layers, ...args),
  };
}

/** @param layers absent for 7.0 */
function start(
  native: typeof Native,
  layers: typeof Layers | undefined,
  overlay: Overlay,
  { seesLookups = true, onRead }: SessionOptions = {},
): Session {
  const disk = layers?.serverFS.useOS;
  const listed = new Set<string>();
  const lookup = (query: "fileExists" | "directoryExists" | "realpath") =>
    seesLookups ? (name: string) => overlay[query](name) ?? disk : disk;
  const fs = {
    readFile: (name: string) => (onRead?.(name), overlay.readFile(name) ?? disk),
    fileExists: lookup("fileExists"),
    directoryExists: lookup("directoryExists"),
    realpath: lookup("realpath"),
    getAccessibleEntries: (name: string) => (listed.add(resolve(name)), disk),
    ...(layers && { stat: disk, writeFile: layers.serverFS.error, removeFile: layers.serverFS.error }),
  };
  const api = new native.API({ cwd: process.cwd(), fs: fs as Layers.FileSystemCallbacks });
  const legacy = layers ? undefined : (api as unknown as Legacy.API);
  if (legacy) stopSilently(legacy);
  const followLegacy = legacy && follower(legacy);
  let snapshot: Native.Snapshot;

  const stateAfter = (next: Native.Snapshot | Legacy.Snapshot): State => {
    snapshot = next as Native.Snapshot;
    return stateOf(native, snapshot.getProjects()[0]!);
  };
  return {
    listed,
    parseConfig(config) {
      const { options, fileNames } = api.parseConfigFile(config);
      return { config, options: options as Options, fileNames };
    },
    open: (config) =>
      stateAfter(legacy?.updateSnapshot({ openProjects: [config] }) ?? api.createSnapshot({ openProjects: [config] })),
    update: (changed) =>
      stateAfter(
        legacy?.updateSnapshot({ fileChanges: { changed: [...changed] } }) ??
          snapshot.update({ fileNotifications: { changed: [...changed] }, ensurePrograms: true }),
      ),
    follow({ files, ...opened }) {
      const before = snapshot as Native.Snapshot | undefined;
      const next =
        followLegacy?.({ files, ...opened }) ??
        before?.update({ ...opened, fileNotifications: files, ensurePrograms: true }) ??
        api.createSnapshot(opened);
      const current = (snapshot = next as Native.Snapshot);
      before?.dispose();
      return {
        all: () => current.getProjects().map((project) => stateOf(native, project)),
        of(filename) {
          const project = current.getDefaultProjectForFile(filename);
          return project && stateOf(native, project);
        },
      };
    },
    close: () => api.close(),
  };
}

/** 7.0 reads an open file, and brings its project up to date, only as it is opened. So each is opened again. */
function follower(api: Legacy.API): (changes: Changes) => Legacy.Snapshot {
  const open = new Set<string>();
  return ({ files, openFiles, closeFiles, openProjects }) => {
    for (const name of closeFiles) open.delete(name);
    const stale = [...open];
    for (const name of openFiles) open.add(name);
    const between = stale.length > 0 ? api.updateSnapshot({ closeFiles: stale }) : undefined;
    const next = api.updateSnapshot({
      openFiles: [...openFiles, ...stale],
      closeFiles,
      openProjects,
      fileChanges: files,
    });
    between?.dispose();
    return next;
  };
}

/** 7.0 ends its compiler by SIGTERM, at which that sometimes prints "context canceled". It has nothing to clean up. */
function stopSilently(api: Legacy.API): void {
  const child = (api as unknown as { client?: { channel?: { child?: ChildProcess } } }).client?.channel?.child;
  if (child) child.kill = child.kill.bind(child, "SIGKILL");
}

function stateOf(native: typeof Native, { program, checker }: Native.Project): State {
  return {
    program: program as unknown as Program,
    checker: "getRootSymbols" in checker ? (checker as unknown as Checker) : withRootSymbols(checker),
    TypeFlags: native.TypeFlags,
    SymbolFlags: native.SymbolFlags,
    treeOf: (filename) => program.getSourceFile(filename) as SyntaxNode | undefined,
    typesOf: (nodes) => checker.getTypeAtLocation(nodes as never[]) as Type[],
    constituentsOf: (type) => (type as Native.UnionType).getTypes() as unknown as Type[],
    importedFile(specifier, importer) {
      const literal = program
        .getSourceFile(importer)
        ?.imports.find((each) => "text" in each && each.text === specifier);
      const [declaration] = (literal && checker.getSymbolAtLocation(literal)?.declarations) ?? [];
      // Index 1 is the file's own node. A module that is only declared, by `declare module`, has another.
      return declaration?.index === 1 ? program.getSourceFile(declaration.path)?.fileName : undefined;
    },
  };
}

/** 7.0 lacks `getRootSymbols`. The result is only compared, and symbols with one root have one declaration. */
function withRootSymbols(checker: object): Checker {
  const roots = new Map<string, TypeSymbol>();
  const getRootSymbols = (symbol: TypeSymbol): TypeSymbol[] =>
    (symbol as Legacy.Symbol).declarations.map(({ path, index }) => {
      const key = `${path} ${index}`;
      if (!roots.has(key)) roots.set(key, symbol);
      return roots.get(key)!;
    });
  return Object.assign(checker, { getRootSymbols }) as unknown as Checker;
}
