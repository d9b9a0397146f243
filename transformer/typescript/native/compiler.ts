// TypeScript 7, which runs in a process of its own and is shown the views as a layer over the file system.
import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type * as Layers from "typescript-7/fs";
import type * as Native from "typescript-7/sync";
import type { Checker, SyntaxNode, Type, Types } from "../../check/checker.js";
import { RefinedFile } from "../refined-file.js";
import { reviseUntilStable } from "../fixpoint.js";
import { withSourcePositions } from "../source-maps.js";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import type { Compilation, Compiler, Files, Problem, Request } from "../compiler.js";
import { NativeProblems, sourceText } from "./problems.js";

const DECLARATION_FILE = /\.d\.([^./]+\.)?[cm]?ts$/;

/** A project as it is with some files replaced. */
interface State extends Types {
  readonly snapshot: Native.Snapshot;
  readonly program: Native.Program;
}

export class NativeCompiler implements Compiler {
  readonly #native: typeof Native;
  readonly #layers: typeof Layers;

  /** The project's `typescript/sync` and `typescript/fs`. Their types stay out of this package's declarations. */
  constructor(native: unknown, layers: unknown) {
    this.#native = native as typeof Native;
    this.#layers = layers as typeof Layers;
  }

  referencesOf(config: string): string[] {
    // Starting the compiler only to learn that there are none would cost more than most checks.
    if (!/r\0?e\0?f\0?e\0?r\0?e\0?n\0?c\0?e\0?s/.test(readFileSync(config, "latin1"))) return [];
    const references = this.#withApi(config, (api) => api.parseConfigFile(config).projectReferences ?? []);
    const isFolder = (path: string): boolean =>
      statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? !path.endsWith(".json");
    return references.map(({ path }) => resolve(isFolder(path) ? join(path, "tsconfig.json") : path));
  }

  compile(request: Request): Compilation {
    return this.#withApi(request.config, (api) => this.#compile(api, request));
  }

  #withApi<Result>(config: string, use: (api: Native.API) => Result): Result {
    const api = new this.#native.API({ cwd: dirname(config) });
    try {
      return use(api);
    } finally {
      api.close();
    }
  }

  #compile(api: Native.API, { config, wanted, upstream }: Request): Compilation {
    const fileSystem = this.#layers.createFileSystemLayer([...upstream]);
    let state = this.#state(api.createSnapshot({ openProjects: [config], fileSystem }), config);
    const options = state.program.getCompilerOptions();
    const scripts = state.program.getSourceFileNames().filter((name) => !DECLARATION_FILE.test(name));
    const files = new Map<string, RefinedFile>();
    for (const name of scripts.filter((each) => SCRIPT_FILE.test(each))) {
      const file = RefinedFile.open(name, sourceText(name));
      if (file) files.set(name, file);
    }

    const show = (texts: (readonly [string, string])[]): State => {
      const layer = this.#layers.createFileSystemLayer(texts);
      return (state = this.#state(state.snapshot.update({ fileSystem: layer, ensurePrograms: true }), config));
    };
    const declares = options.declaration === true || options.composite === true;
    const needsTypes = !options.noCheck || declares;
    if (!needsTypes) for (const file of files.values()) file.leaveUntyped();
    const showViews = (changed: readonly RefinedFile[]): State =>
      show(changed.map((file) => [file.filename, file.view.text]));
    if (files.size > 0 && needsTypes) reviseUntilStable([...files.values()], showViews);
    else if (files.size > 0) showViews([...files.values()]);

    const checked = state;
    const emits = wanted !== "nothing" && !options.noEmit;
    if (emits) for (const file of files.values()) void file.output;
    const reporter = new NativeProblems(checked, files);
    const problems = this.#check(checked.program, reporter, declares);

    const outputs: Files = new Map();
    const sources = new Set(checked.program.getSourceFileNames());
    const keep = ({ outputFiles }: Native.EmitOutput): void => {
      for (const [name, { text, sourceFileName }] of outputFiles) {
        // TypeScript has reported that this would overwrite an input, and gives the text all the same.
        if (sources.has(name)) continue;
        // A map does not name the file that it is of.
        const file = files.get(
          sourceFileName ?? outputFiles.get(name.slice(0, -4) as typeof name)?.sourceFileName ?? "",
        );
        outputs.set(resolve(name), file ? withSourcePositions(name, text, file) : text);
      }
    };
    const isBlocked = reporter.compileErrors().length > 0 || (options.noEmitOnError && problems.length > 0);
    if (emits && !isBlocked) {
      if (declares) keep(checked.program.getDeclarationEmit(scripts));
      if (wanted === "everything" && !options.emitDeclarationOnly) {
        if (files.size > 0) show([...files].map(([name, file]) => [name, file.output!.code]));
        keep(state.program.getJavaScriptEmit(scripts));
      }
    }

    const dependencies = [...files.values()].flatMap((file) => file.dependencies);
    const inputs = [config, ...checked.program.getConfigFileNames(), ...sources, ...dependencies];
    return { problems, outputs, inputs };
  }

  #check(program: Native.Program, reporter: NativeProblems, declares: boolean): Problem[] {
    const stages = [
      () => reporter.ofSyntax(program.getSyntacticDiagnostics()),
      () => reporter.of([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]),
      () => reporter.of(program.getSemanticDiagnostics()),
      () => (declares ? reporter.of(program.getDeclarationDiagnostics()) : []),
    ];
    // As in tsc, the errors of one stage would only cause more in the next.
    const found: Problem[] = [];
    for (const stage of reporter.parses ? stages : stages.slice(0, 1)) if (found.length === 0) found.push(...stage());
    return [...reporter.of(program.getConfigFileParsingDiagnostics()), ...reporter.compileErrors(), ...found];
  }

  #state(snapshot: Native.Snapshot, config: string): State {
    const { program, checker } = snapshot.getConfiguredProject(config) ?? snapshot.getProjects()[0]!;
    return {
      snapshot,
      program,
      checker: checker as unknown as Checker,
      TypeFlags: this.#native.TypeFlags,
      SymbolFlags: this.#native.SymbolFlags,
      treeOf: (filename) => program.getSourceFile(filename) as SyntaxNode | undefined,
      typesOf: (nodes) => checker.getTypeAtLocation(nodes as never[]) as Type[],
      constituentsOf: (type) => (type as Native.UnionType).getTypes() as unknown as Type[],
    };
  }
}
