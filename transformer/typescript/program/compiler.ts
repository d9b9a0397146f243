// `check` and `build` on TypeScript 5.9 and 6.
import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type TS from "typescript";
import { realPath } from "../../system/files.js";
import type { Compilation, Compiler, Files, Problem, Request } from "../compiler.js";
import { inputsOf, listingOf } from "../inputs.js";
import { Overlay } from "../overlay.js";
import type { TypeScript } from "./api.js";
import { refineProgram } from "./program.js";

export class ProgramCompiler implements Compiler {
  /** Declaration files are most of a program, and seldom change between the rounds of a watch. */
  readonly #declarations = new Map<string, { settings: string; tree: TS.SourceFile }>();

  constructor(private readonly ts: TypeScript) {}

  describe(config: string): ReturnType<Compiler["describe"]> {
    const { options, fileNames, wildcardDirectories = {} } = this.#parse(config, []);
    const folders = Object.entries(wildcardDirectories).flatMap(([folder, flags]) =>
      flags & this.ts.WatchDirectoryFlags.Recursive ? foldersUnder(folder) : folder,
    );
    return { config, options, fileNames, folders };
  }

  compile({ config, wanted, upstream }: Request): Compilation {
    const { ts } = this;
    const found: TS.Diagnostic[] = [];
    const parsed = this.#parse(config, found);
    const { options, fileNames: rootNames, projectReferences } = parsed;
    // Other plugins belong to ts-patch, even where it has patched this TypeScript.
    options.plugins = [];
    if (wanted === "nothing") options.noEmit = true;

    const overlay = new Overlay(upstream);
    const host = this.#host(options, overlay);
    const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(parsed);
    const given = ts.createProgram({ rootNames, options, projectReferences, host, configFileParsingDiagnostics });
    const { program, files } = refineProgram(ts, given, host);

    found.push(...program.getConfigFileParsingDiagnostics());
    const stages = [
      () => program.getSyntacticDiagnostics(),
      () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
      () => program.getSemanticDiagnostics(),
      () => (options.noEmit && (options.declaration || options.composite) ? program.getDeclarationDiagnostics() : []),
    ];
    // As in tsc, the errors of one stage would only cause more in the next.
    const before = found.length;
    for (const stage of stages) if (found.length === before) found.push(...stage());

    const outputs: Files = new Map();
    const write: TS.WriteFileCallback = (name, text, hasMark) => {
      if (!name.endsWith(".tsbuildinfo")) outputs.set(resolve(name), (hasMark ? "\uFEFF" : "") + text);
    };
    if (!options.noEmit) {
      found.push(...program.emit(undefined, write, undefined, wanted === "declarations").diagnostics);
    }

    const { extendedSourceFiles = [] } = (options.configFile ?? {}) as TS.TsConfigSourceFile;
    return {
      problems: ts.sortAndDeduplicateDiagnostics(found).map((diagnostic) => this.#problem(diagnostic)),
      outputs,
      inputs: [config, ...extendedSourceFiles, ...overlay.consulted, ...inputsOf(files.values())],
      found: overlay.onDisk(program.getSourceFiles().map(({ fileName }) => fileName)),
    };
  }

  #parse(config: string, found: TS.Diagnostic[]): TS.ParsedCommandLine {
    const host = { ...this.ts.sys, onUnRecoverableConfigFileDiagnostic: (each: TS.Diagnostic) => found.push(each) };
    return (
      this.ts.getParsedCommandLineOfConfigFile(config, undefined, host) ?? { options: {}, fileNames: [], errors: [] }
    );
  }

  #host(options: TS.CompilerOptions, overlay: Overlay): TS.CompilerHost {
    const { ts } = this;
    const host = ts.createCompilerHost(options);
    const disk = { ...host } as Required<TS.CompilerHost>;
    const settings = JSON.stringify(options);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.readFile = (name) => overlay.readFile(name) ?? disk.readFile(name);
    host.fileExists = (name) => overlay.fileExists(name) ?? disk.fileExists(name);
    host.directoryExists = (name) => overlay.directoryExists(name) ?? disk.directoryExists(name);
    host.getDirectories = (name) => (overlay.consulted.add(listingOf(name)), disk.getDirectories(name));
    host.realpath = (name) => overlay.realpath(name) ?? disk.realpath(name);
    host.getSourceFile = (name, ...rest) => {
      const known = this.#declarations.get(name);
      if (known?.settings === settings && known.tree.text === host.readFile(name)) return known.tree;
      const tree = disk.getSourceFile(name, ...rest);
      if (tree?.isDeclarationFile) this.#declarations.set(name, { settings, tree });
      return tree;
    };
    return host;
  }

  #problem({ file, start = 0, length = 0, code, messageText }: TS.Diagnostic): Problem {
    const place = file && { filename: resolve(file.fileName), text: file.text, start, end: start + length };
    return { place, code, message: this.ts.flattenDiagnosticMessageText(messageText, "\n") };
  }
}

/** The folder and those below it that a pattern with `**` would search. */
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
      // The folder does not exist yet, or no longer.
    }
  }
  return folders;
}
