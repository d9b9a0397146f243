// One compilation of one project with TypeScript 7, which is shown the views in place of the files on the disk.
import { resolve } from "node:path";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import type { Compilation, Files, Options, Problem, Project } from "../compiler.js";
import { reviseUntilStable } from "../fixpoint.js";
import { inputsOf, listingOf } from "../inputs.js";
import { operandResolver, type Resolve } from "../operand-resolver.js";
import { DECLARATION_FILE, declarationPath, scriptPath } from "../output-paths.js";
import type { Overlay } from "../overlay.js";
import type { RefinedFile } from "../refined-file.js";
import { withSourcePositions } from "../source-maps.js";
import { FileOpener } from "./file-opener.js";
import { Mirror } from "./mirror.js";
import { NativeProblems, sortProblems } from "./problems.js";
import type { ProjectSession } from "./project-session.js";
import type { Session, State } from "./session.js";

export interface NativeCompilation extends Compilation {
  /** Whether an error kept some output from being written. */
  readonly isEmitBlocked: boolean;
  readonly report: string;
}

export class Job {
  readonly #overlay: Overlay;
  readonly #session: Session;
  /** By TypeScript's name for each. */
  #files = new Map<string, RefinedFile>();
  #mirror: Mirror | undefined;

  constructor(private readonly opened: ProjectSession) {
    this.#overlay = opened.overlay;
    this.#session = opened.session;
  }

  compile(): NativeCompilation {
    const { config, reportFlags = [] } = this.opened.request;
    const project = this.#session.parseConfig(config);
    const { options } = project;
    // What is in these folders matters only as the list of root files.
    const searched = new Set(this.#session.listed);
    const state = this.#loadViews(project);

    // Some compile errors come to light only as the run view is made.
    if (!options.noEmit) for (const file of this.#files.values()) void file.output;
    const reporter = new NativeProblems(state, this.#files, (name, range) => this.opened.placeOf(name, range));
    const compileErrors = reporter.compileErrors();
    const problems = [...reporter.of(state.program.getConfigFileParsingDiagnostics()), ...compileErrors];
    const { found, undeclarable } = this.#check(state, reporter, options);
    problems.push(...found);

    const report = reportFlags.length > 0 ? this.#mirrorOf(state).report(reportFlags) : "";
    const isBlocked = compileErrors.length > 0 || (options.noEmitOnError === true && problems.length > 0);
    const outputs = options.noEmit || isBlocked ? new Map() : this.#emit(state, project, undeclarable);
    const listings = [...this.#session.listed].filter((folder) => !searched.has(folder)).map(listingOf);
    return {
      problems: sortProblems(problems),
      outputs,
      inputs: [...this.#overlay.consulted, ...listings, ...inputsOf(this.#files.values())],
      found: this.#overlay.onDisk(state.program.getSourceFileNames()),
      isEmitBlocked: isBlocked || (!options.noEmit && undeclarable.size > 0),
      report,
    };
  }

  close(): void {
    this.#mirror?.remove();
  }

  /** @returns the program of the finished check views */
  #loadViews({ config, options }: Project): State {
    const needsTypes = !options.noCheck || declares(options);
    const opener = new FileOpener(this.#overlay, needsTypes);
    this.opened.onRead = (name) => void (isScript(name) && opener.open(name));
    let state = this.#session.open(config);
    this.#files = opener.confirm(scriptsOf(state), this.#resolver(state, options));

    const files = [...this.#files.values()];
    const show = (changed: readonly RefinedFile[]): State =>
      (state = this.#show(state, changed, (file) => file.view.text));
    return needsTypes ? reviseUntilStable(files, show) : show(files);
  }

  #resolver(source: State, { rootDirs, moduleSuffixes }: Options): Resolve {
    const references = this.opened.references.map((config) => this.#session.parseConfig(config));
    const resolveOperand = operandResolver(source.importedFile, references);
    // Asking TypeScript takes a round trip and a checker. It has nothing to add about an ordinary relative import.
    const asksAlways = rootDirs || moduleSuffixes || references.length > 0;
    return (specifier, importer) =>
      asksAlways || !specifier.startsWith(".") ? resolveOperand(specifier, importer) : undefined;
  }

  #show(state: State, files: readonly RefinedFile[], textOf: (file: RefinedFile) => string): State {
    const changed = files.filter((file) => this.#overlay.readFile(file.filename) !== textOf(file));
    for (const file of changed) this.#overlay.replace(file.filename, textOf(file));
    return changed.length > 0 ? this.#session.update(changed.map(({ filename }) => filename)) : state;
  }

  /** @returns also the files that have errors in their declarations */
  #check(
    { program }: State,
    reporter: NativeProblems,
    options: Options,
  ): { found: Problem[]; undeclarable: Set<string> } {
    // As in tsc, the errors of one stage would only cause more in the next.
    let found = reporter.ofSyntax(program.getSyntacticDiagnostics());
    if (!reporter.everyFileParses) return { found, undeclarable: new Set() };
    if (found.length === 0)
      found = reporter.of([...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()]);
    if (found.length === 0) found = reporter.of(program.getSemanticDiagnostics());

    // tsc finds these as it emits, which it does after other errors too.
    const reachesDeclarations = found.length === 0 || !(options.noEmit || options.noEmitOnError);
    const diagnostics = declares(options) && reachesDeclarations ? program.getDeclarationDiagnostics() : [];
    const undeclarable = new Set(diagnostics.map(({ fileName = "" }) => fileName));
    return { found: [...found, ...reporter.of(diagnostics)], undeclarable };
  }

  /** Declarations come from the check views, and JavaScript from the run views. */
  #emit(checked: State, project: Project, undeclarable: ReadonlySet<string>): Files {
    const sources = checked.program.getSourceFileNames().filter((name) => !DECLARATION_FILE.test(name));
    const emitted: Files = new Map();
    const collect = (state: State, kind: "Declaration" | "JavaScript"): void => {
      const files = state.program[`get${kind}Emit`]?.(sources).outputFiles;
      const flags = kind === "Declaration" ? ["--emitDeclarationOnly"] : [];
      for (const [name, output] of files ?? this.#mirrorOf(checked).emit(flags)) {
        if (DECLARATION_FILE.test(name.replace(/\.map$/, "")) !== (kind === "Declaration")) continue;
        emitted.set(resolve(name), typeof output === "string" ? output : output.text);
      }
    };

    const files = [...this.#files.values()];
    if (sources.length === 0) return emitted;
    if (declares(project.options)) collect(checked, "Declaration");
    if (this.opened.request.wanted === "everything" && !project.options.emitDeclarationOnly) {
      collect(
        this.#show(checked, files, (file) => file.output!.code),
        "JavaScript",
      );
    }

    const sourceOf = new Map(
      sources.flatMap((name) => [scriptPath, declarationPath].map((pathOf) => [pathOf(name, project), name] as const)),
    );
    const inputs = new Set(checked.program.getSourceFileNames().map((name) => resolve(name)));
    const outputs: Files = new Map();
    for (const [name, text] of emitted) {
      const mapped = name.replace(/\.map$/, "");
      const source = sourceOf.get(mapped.replace(/\.jsx$/, ".js")) ?? "";
      // The API gives the text even where TypeScript has reported that it will not write the file.
      if (inputs.has(mapped) || (undeclarable.has(source) && DECLARATION_FILE.test(mapped))) continue;
      const file = this.#files.get(source);
      outputs.set(name, file ? withSourcePositions(name, text, file) : text);
    }
    return outputs;
  }

  #mirrorOf({ program }: State): Mirror {
    const sources = new Set(program.getSourceFileNames().map((name) => resolve(name)));
    return (this.#mirror ??= new Mirror(
      this.opened.typescript.executable,
      this.#overlay,
      this.opened.request.config,
      sources,
    ));
  }
}

function declares({ declaration, composite }: Options): boolean {
  return declaration === true || composite === true;
}

function scriptsOf({ program }: State): string[] {
  return program.getSourceFileNames().filter(isScript);
}

function isScript(name: string): boolean {
  return SCRIPT_FILE.test(name) && !DECLARATION_FILE.test(name);
}
