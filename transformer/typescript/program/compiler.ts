// `check` and `build` on TypeScript 5.9 and 6.
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type TS from "typescript";
import { realPath } from "../../system/files.js";
import type { Compilation, Compiler, Problem, Request } from "../compiler.js";
import { hash, listingOf, withManifests } from "../inputs.js";
import { LastRound } from "../last-round.js";
import type { FileFacts } from "../memory.js";
import { Overlay } from "../overlay.js";
import type { TypeScript } from "./api.js";
import { checkAndEmit } from "./check-and-emit.js";
import { type Refined, refineProgram } from "./program.js";

/** A host with all that it has read for one project. */
interface Reading {
  readonly host: TS.CompilerHost;
  readonly overlay: Overlay;
  readonly trees: Map<string, TS.SourceFile>;
  /** The hash of each package.json. */
  readonly manifests: Map<string, string>;
}

export class ProgramCompiler implements Compiler {
  /** Declaration files are most of a program, and the projects of a solution share many of them. */
  readonly #declarations = new Map<string, { settings: string; tree: TS.SourceFile }>();
  #last: LastRound<{ reading: Reading; refined: Refined }> | undefined;

  constructor(private readonly ts: TypeScript) {}

  describe(config: string): ReturnType<Compiler["describe"]> {
    const { options, fileNames, wildcardDirectories = {} } = this.#parse(config, []);
    const folders = Object.entries(wildcardDirectories).flatMap(([folder, flags]) =>
      flags & this.ts.WatchDirectoryFlags.Recursive ? foldersUnder(folder) : folder,
    );
    return { config, options, fileNames, folders };
  }

  compile(request: Request): Compilation {
    const { ts } = this;
    const { config, wanted, upstream, inspect, memory } = request;
    const since = Date.now();
    const unreadable: TS.Diagnostic[] = [];
    const configFiles: string[] = [];
    const parsed = this.#parse(config, unreadable, configFiles);
    const { options, fileNames, projectReferences } = parsed;
    // The configuration's plugins are dropped, or a TypeScript that ts-patch has patched would run them.
    options.plugins = [];
    if (wanted === "nothing") options.noEmit = true;

    const project = { config, options, fileNames };
    const edited = this.#last?.editedFiles(request, project);
    const last = edited && this.#last!.state;
    this.#last = undefined;
    const reading = last?.reading ?? this.#reading(options, new Overlay(upstream));
    const { host, overlay, trees, manifests } = reading;
    for (const name of edited ?? []) trees.delete(name);

    const given = ts.createProgram({
      rootNames: fileNames,
      options,
      projectReferences,
      host,
      oldProgram: last?.refined.given,
      configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(parsed),
    });
    // A package.json may be a file of the program too, so it is listed under another name.
    const configuration = (): [string, FileFacts][] =>
      [...manifests].sort().map(([name, stamp]) => [`${name}?`, { stamp, imports: [], isGlobal: true }]);
    const refined = refineProgram(ts, given, host, {
      inspect,
      memory,
      configuration,
      oldProgram: last?.refined.program,
    });
    const { program, surroundings } = refined;

    const { diagnostics, ...emitted } = checkAndEmit(refined, wanted);
    const all = [...unreadable, ...program.getConfigFileParsingDiagnostics(), ...diagnostics];
    const compilation: Compilation = {
      ...emitted,
      problems: ts.sortAndDeduplicateDiagnostics(all).map((diagnostic) => this.#problem(diagnostic)),
      inputs: [config, ...configFiles, ...overlay.consulted, ...withManifests(surroundings.files)],
      found: overlay.onDisk(program.getSourceFiles().map(({ fileName }) => fileName)),
    };
    if (request.isWatched) this.#last = new LastRound({ reading, refined }, request, project, compilation, since);
    return compilation;
  }

  /** @param read is given the name of each file that TypeScript reads for the configuration */
  #parse(config: string, found: TS.Diagnostic[], read: string[] = []): TS.ParsedCommandLine {
    const host: TS.ParseConfigFileHost = {
      ...this.ts.sys,
      readFile: (name) => (read.push(name), this.ts.sys.readFile(name)),
      onUnRecoverableConfigFileDiagnostic: (each) => found.push(each),
    };
    return (
      this.ts.getParsedCommandLineOfConfigFile(config, undefined, host) ?? { options: {}, fileNames: [], errors: [] }
    );
  }

  #reading(options: TS.CompilerOptions, overlay: Overlay): Reading {
    const { ts } = this;
    const host = ts.createCompilerHost(options);
    const disk = { ...host } as Required<TS.CompilerHost>;
    const settings = JSON.stringify(options);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    const [trees, manifests] = [new Map<string, TS.SourceFile>(), new Map<string, string>()];
    host.readFile = (name) => {
      const text = overlay.readFile(name) ?? disk.readFile(name);
      if (name.endsWith("/package.json")) manifests.set(name, hash(text ?? ""));
      return text;
    };
    host.fileExists = (name) => overlay.fileExists(name) ?? disk.fileExists(name);
    host.directoryExists = (name) => overlay.directoryExists(name) ?? disk.directoryExists(name);
    host.getDirectories = (name) => (overlay.consulted.add(listingOf(name)), disk.getDirectories(name));
    host.realpath = (name) => overlay.realpath(name) ?? disk.realpath(name);
    const parse: TS.CompilerHost["getSourceFile"] = (name, ...rest) => {
      const known = this.#declarations.get(name);
      if (known?.settings === settings && known.tree.text === host.readFile(name)) return known.tree;
      const tree = disk.getSourceFile(name, ...rest);
      if (tree?.isDeclarationFile) this.#declarations.set(name, { settings, tree });
      return tree;
    };
    host.getSourceFile = (name, ...rest) => {
      const tree = trees.get(resolve(name)) ?? parse(name, ...rest);
      if (tree) trees.set(resolve(name), tree);
      return tree;
    };
    return { host, overlay, trees, manifests };
  }

  #problem({ file, start = 0, length = 0, code, messageText }: TS.Diagnostic): Problem {
    const place = file && { filename: resolve(file.fileName), text: file.text, start, end: start + length };
    return { place, code, message: this.ts.flattenDiagnosticMessageText(messageText, "\n") };
  }
}

/** Lists a folder, and the folders below it that a pattern with `**` would search. */
function foldersUnder(root: string): string[] {
  const folders = [root];
  const seen = new Set<string>();
  for (const folder of folders) {
    // A link may lead back to a folder above it.
    if (seen.size === seen.add(realPath(folder)).size) continue;
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const path = join(folder, entry.name);
        const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
        if (target?.isDirectory() && !/^(?:node_modules$|\.)/.test(entry.name)) folders.push(path);
      }
    } catch {
      // The folder does not exist yet, or has been removed.
    }
  }
  return folders;
}
