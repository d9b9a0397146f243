// One compilation of one project with TypeScript 7, which is shown the check views in place of the files on the disk.
import { withSlashes } from "../../system/paths.js";
import type { Compilation, Files, Problem, Request } from "../compiler.js";
import { listingOf, withManifests } from "../inputs.js";
import type { FileFacts } from "../memory.js";
import { DECLARATION_FILE } from "../output-paths.js";
import type { Progress } from "../progress.js";
import { ProjectFiles } from "../project-files.js";
import { refinementResolver, type Resolve } from "../refinement-resolver.js";
import { Surroundings } from "../surroundings.js";
import { declares, Emitter } from "./emit.js";
import { describeFiles } from "./links.js";
import { inMirror } from "./mirror.js";
import { NativeProblems, sortProblems } from "./problems.js";
import type { ProjectSession } from "./project-session.js";
import type { ProjectViews } from "./project-views.js";
import type { Diagnostic, State } from "./session.js";
import { textsOf } from "./view-session.js";

export { ProjectViews } from "./project-views.js";

/** This matches JavaScript's own `using x = …`. A match in a comment costs only time. */
const DISPOSING_DECLARATION = /\busing\s+(?:\/\*|[^\s=:;,]+\s*(?:[=:]|\/[/*]|\sof\b))/;

export class Job {
  readonly #opened: ProjectSession;
  readonly #surroundings: Surroundings;
  readonly #files: ProjectFiles;
  readonly #project: ProjectSession["project"];

  constructor(
    private readonly views: ProjectViews,
    private readonly request: Request,
  ) {
    this.#opened = views.check.opened;
    this.#project = this.#opened.project;
    const { options } = this.#project;
    this.#surroundings = new Surroundings((name) => views.textOf(name));
    this.#files = new ProjectFiles(this.#surroundings, {
      typescriptVersion: this.#opened.typescript.version,
      options,
      needsTypes: !options.noCheck || declares(options),
      memory: request.memory,
    });
  }

  /** @param edited the files that have changed since the session's last compilation */
  compile(edited: readonly string[]): Compilation {
    const { overlay, session } = this.#opened;
    const { reportFlags = [] } = this.request;
    const { options, folders } = this.#project;
    const { loaded: state, progress } = this.#loadViews(edited);
    const names = state.program.getSourceFileNames();

    const texts: Files = new Map();
    const reporter = new NativeProblems(state, this.#files.refined, (...place) =>
      this.#opened.placeOf(...place, texts),
    );
    const compileErrors = reporter.compileErrors();
    const { found, undeclarable } = this.#check(state, names, reporter, progress);
    const problems = [...reporter.of(state.program.getConfigFileParsingDiagnostics()), ...compileErrors, ...found];

    const report = reportFlags.length > 0 ? inMirror(this.#opened, names, (mirror) => mirror.report(reportFlags)) : "";
    const isBlocked = compileErrors.length > 0 || (options.noEmitOnError === true && problems.length > 0);
    const emits = !options.noEmit && !isBlocked;
    const emitter = new Emitter(this.views, this.request, this.#files.refined, names);
    const sources = emits ? names.filter((name) => !DECLARATION_FILE.test(name)) : [];
    const isWritten = this.request.wanted === "everything";
    const emitted = progress.emit(sources, isWritten, (pending) => emitter.emit(pending, undeclarable));
    if (emits) emitter.prepare();
    // The folders that were listed to find the root files are no inputs, because the root files are compared separately.
    const searched = new Set(folders);
    const listings = [...session.listed].filter((folder) => !searched.has(folder)).map(listingOf);
    return {
      ...emitted,
      problems: sortProblems(problems),
      inputs: [...overlay.consulted, ...listings, ...withManifests(this.#surroundings.files)],
      found: overlay.onDisk(names),
      isEmitBlocked: isBlocked || (!options.noEmit && undeclarable.size > 0),
      report,
    };
  }

  #loadViews(edited: readonly string[]): { loaded: State; progress: Progress } {
    const [{ views }, project] = [this, this.#project];
    const files = this.#files;
    const described = new Map<State, Map<string, FileFacts>>();
    const describe = (state: State): Map<string, FileFacts> => {
      if (!described.has(state)) {
        const stamps = views.stampsOf(state.program.getSourceFileNames());
        described.set(state, describeFiles(state, project, stamps, [...described.values()].at(-1) ?? files.before));
      }
      return described.get(state)!;
    };

    let state = views.start(files, edited);
    const facts = this.request.memory && describe(state);
    const importedFile: Resolve = (specifier, importer) =>
      facts?.get(importer)?.imports.find(([each]) => each === specifier)?.[1] ??
      state.importedFile(specifier, importer);
    this.#surroundings.resolveBy(this.#resolver(importedFile));
    files.confirm(views.scriptsIn(state.program.getSourceFileNames()));
    const load = (): State => {
      views.check.show(textsOf(files.refined, "check"));
      return (state = views.check.load());
    };
    return files.settle({ load, describe, inspect: this.request.inspect });
  }

  #resolver(importedFile: Resolve): Resolve {
    const { rootDirs, moduleSuffixes } = this.#project.options;
    const references = this.#opened.references.map((config) => this.#opened.session.parseConfig(config));
    const resolveRefinement = refinementResolver(importedFile, references);
    // Asking TypeScript takes a round trip and a checker, and it has nothing to add about an ordinary relative import.
    const asksAlways = rootDirs || moduleSuffixes || references.length > 0;
    return (specifier, importer) =>
      asksAlways || !specifier.startsWith(".") ? resolveRefinement(specifier, importer) : undefined;
  }

  /** @returns the problems, and the names of the files that have errors in their declarations */
  #check(
    { program }: State,
    names: readonly string[],
    reporter: NativeProblems,
    progress: Progress,
  ): { found: Problem[]; undeclarable: Set<string> } {
    const { options } = this.#project;
    // TypeScript uses all its threads only when it is asked about the whole program.
    const ask = (method: `get${"Semantic" | "Declaration"}Diagnostics`, pending: string[]): readonly Diagnostic[] =>
      pending.length > names.length / 2 ? program[method]() : pending.flatMap((name) => program[method](name));
    // A file passes if its diagnostics are all about generated text, so they are placed first.
    const checkTypes = (): readonly Problem[] =>
      progress.check(
        "types",
        names,
        (pending) => reporter.of(ask("getSemanticDiagnostics", pending)),
        ({ place }) => place && withSlashes(place.filename),
      );
    const checkDeclarations = (): readonly Diagnostic[] =>
      progress.check(
        "declarations",
        names,
        (pending) => ask("getDeclarationDiagnostics", pending),
        ({ fileName }) => fileName,
      );

    // Checking stops after the first stage that has errors, as in tsc, because they would only cause more in the next.
    let found = reporter.ofSyntax(program.getSyntacticDiagnostics());
    if (!reporter.everyFileParses) return { found, undeclarable: new Set() };
    if (found.length === 0) {
      const globals = this.#mayLackGlobals(names, progress.pending("types", names))
        ? program.getGlobalDiagnostics()
        : [];
      found = reporter.of([...program.getProgramDiagnostics(), ...globals]);
    }
    if (found.length === 0) found = [...checkTypes()];

    // tsc finds the errors in declarations as it emits, and it emits after other errors too unless an option forbids
    // that.
    const reachesDeclarations = found.length === 0 || !(options.noEmit || options.noEmitOnError);
    const diagnostics = declares(options) && reachesDeclarations ? checkDeclarations() : [];
    const undeclarable = new Set(diagnostics.map(({ fileName = "" }) => fileName));
    return { found: [...found, ...reporter.of(diagnostics)], undeclarable };
  }

  /**
   * The API reports a missing global type only by checking every file. Once some files have passed, the globals that all
   * code needs are known to be there. Of those that only some syntax needs, the library of ES2018 has all but `Disposable`.
   */
  #mayLackGlobals(names: readonly string[], pending: readonly string[]): boolean {
    const has = (library: string): boolean => names.some((name) => name.endsWith(`/lib.${library}.d.ts`));
    const mayDispose = (name: string): boolean => DISPOSING_DECLARATION.test(this.views.textOf(name) ?? "");
    return pending.length === names.length || !has("es2018") || (!has("esnext.disposable") && pending.some(mayDispose));
  }
}
