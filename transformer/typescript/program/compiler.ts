// TypeScript 5.9 and 6.
import { resolve } from "node:path";
import type TS from "typescript";
import type { TypeScript } from "./api.js";
import { refineProgram } from "./program.js";
import type { Compilation, Compiler, Files, Problem, Request } from "../compiler.js";

export class ClassicCompiler implements Compiler {
  /** Declaration files are most of a program, and seldom change between the rounds of a watch. */
  readonly #declarations = new Map<string, { settings: string; tree: TS.SourceFile }>();

  constructor(private readonly ts: TypeScript) {}

  referencesOf(config: string): string[] {
    const references = this.#parse(config, []).projectReferences ?? [];
    return references.map((reference) => resolve(this.ts.resolveProjectReferencePath(reference)));
  }

  compile({ config, wanted, upstream }: Request): Compilation {
    const { ts } = this;
    const found: TS.Diagnostic[] = [];
    const parsed = this.#parse(config, found);
    const { options, fileNames: rootNames, projectReferences } = parsed;
    // Other plugins belong to ts-patch, even where it has patched this TypeScript.
    options.plugins = [];
    if (wanted === "nothing") options.noEmit = true;

    const host = this.#host(options, upstream);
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
    if (!options.noEmit)
      found.push(...program.emit(undefined, write, undefined, wanted === "declarations").diagnostics);

    const { extendedSourceFiles = [] } = (options.configFile ?? {}) as TS.TsConfigSourceFile;
    const inputs = [config, ...extendedSourceFiles, ...program.getSourceFiles().map(({ fileName }) => fileName)];
    return {
      problems: ts.sortAndDeduplicateDiagnostics(found).map((diagnostic) => this.#problem(diagnostic)),
      outputs,
      inputs: [...inputs, ...[...files.values()].flatMap(({ dependencies }) => dependencies)],
    };
  }

  #parse(config: string, found: TS.Diagnostic[]): TS.ParsedCommandLine {
    const host = { ...this.ts.sys, onUnRecoverableConfigFileDiagnostic: (each: TS.Diagnostic) => found.push(each) };
    return (
      this.ts.getParsedCommandLineOfConfigFile(config, undefined, host) ?? { options: {}, fileNames: [], errors: [] }
    );
  }

  #host(options: TS.CompilerOptions, upstream: Files): TS.CompilerHost {
    const { ts } = this;
    const host = ts.createCompilerHost(options);
    const { readFile, fileExists, directoryExists, getSourceFile } = host;
    const settings = JSON.stringify(options);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    host.readFile = (name) => upstream.get(resolve(name)) ?? readFile(name);
    host.fileExists = (name) => upstream.has(resolve(name)) || fileExists(name);
    host.directoryExists = (name) =>
      directoryExists!(name) || [...upstream.keys()].some((each) => each.startsWith(resolve(name)));
    host.getSourceFile = (name, ...rest) => {
      const known = this.#declarations.get(name);
      if (known?.settings === settings && known.tree.text === host.readFile(name)) return known.tree;
      const tree = getSourceFile(name, ...rest);
      if (tree?.isDeclarationFile) this.#declarations.set(name, { settings, tree });
      return tree;
    };
    return host;
  }

  #problem({ file, start = 0, code, messageText }: TS.Diagnostic): Problem {
    const message = this.ts.flattenDiagnosticMessageText(messageText, "\n");
    if (!file) return { code, message };
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    return { place: { filename: resolve(file.fileName), line: line + 1, column: character + 1 }, code, message };
  }
}
