// Emits with TypeScript 7. Declarations come from the check views, and JavaScript from the run views.
import { resolve } from "node:path";
import { readLeniently } from "../../system/files.js";
import type { Files, Options, Request } from "../compiler.js";
import { needsTypesToEmit } from "../isolated-emit.js";
import { DECLARATION_FILE, declarationPath, scriptPath } from "../output-paths.js";
import type { SourceOutputs } from "../progress.js";
import type { ProjectFile } from "../project-file.js";
import { withSourcePositions } from "../source-maps.js";
import { inMirror } from "./mirror.js";
import type { ProjectViews } from "./project-views.js";
import { textsOf, type ViewSession } from "./view-session.js";

/** For more run views than this, a second process is quicker than the round trips of the first. */
const MOST_EMITTED_IN_PLACE = 100;

export function declares({ declaration, composite }: Options): boolean {
  return declaration === true || composite === true;
}

export class Emitter {
  /** @param names the files of the program */
  constructor(
    private readonly views: ProjectViews,
    private readonly request: Request,
    private readonly refined: ReadonlyMap<string, ProjectFile>,
    private readonly names: readonly string[],
  ) {}

  /** @param undeclarable the files that have errors in their declarations */
  emit(sources: readonly string[], undeclarable: ReadonlySet<string>): SourceOutputs[] {
    const { project, typescript } = this.views.check.opened;
    const inputs = new Set(this.names.map((name) => resolve(name)));
    const sourceOf = new Map(
      sources.flatMap((name) => [scriptPath, declarationPath].map((pathOf) => [pathOf(name, project), name] as const)),
    );
    const bySource = new Map(sources.map((source): [string, Files] => [source, new Map()]));
    const incomplete = new Set(undeclarable);

    const collect = (session: ViewSession, kind: "Declaration" | "JavaScript"): void => {
      const { program } = session.load();
      // A file may have been deleted between the check and the start of the process that emits.
      const present = new Set(program.getSourceFileNames());
      for (const name of sources) if (!present.has(name)) incomplete.add(name);
      // The API would write declarations for a JSON file, which tsc never does.
      const wanted = sources.filter((name) => present.has(name) && !(kind === "Declaration" && name.endsWith(".json")));
      const files = wanted.length === 0 ? [] : program[`get${kind}Emit`]?.(wanted).outputFiles;
      const flags = kind === "Declaration" ? ["--emitDeclarationOnly"] : [];
      for (const [path, output] of files ?? inMirror(session.opened, this.names, (mirror) => mirror.emit(flags))) {
        const { text, sourceFileName } =
          typeof output === "string" ? { text: output, sourceFileName: undefined } : output;
        const [name, mapped] = [resolve(path), resolve(path).replace(/\.map$/, "")];
        const source = sourceFileName ?? sourceOf.get(mapped.replace(/\.jsx$/, ".js")) ?? "";
        if (DECLARATION_FILE.test(mapped) !== (kind === "Declaration")) continue;
        // The API gives the text even where TypeScript has reported that it will not write the file.
        if (inputs.has(mapped) || (undeclarable.has(source) && kind === "Declaration")) continue;
        const file = this.refined.get(source);
        if (!bySource.has(source)) bySource.set(source, new Map());
        bySource.get(source)!.set(name, file ? withSourcePositions(name, text, file) : text);
      }
    };

    if (declares(project.options)) collect(this.views.check, "Declaration");
    if (this.#wantsScripts) collect(this.#showRunViews(sources.filter((name) => this.refined.has(name))), "JavaScript");
    // The real tsc in a mirror emits every file, so it needs every run view, and no output can be kept.
    const isComplete = (source: string): boolean => typescript.canEmit && !incomplete.has(source);
    return [...bySource].map(([source, outputs]) => ({ source, outputs, isComplete: isComplete(source) }));
  }

  /** Starts a watcher's second process even if nothing is to be emitted yet, so that the first edit does not wait for it. */
  prepare(): void {
    const isKept = this.request.isWatched && this.views.check.opened.typescript.canEmit;
    if (isKept && this.#wantsScripts && this.refined.size > 0) this.#showRunViews([...this.refined.keys()]).load();
  }

  get #wantsScripts(): boolean {
    return this.request.wanted === "everything" && !this.views.check.opened.project.options.emitDeclarationOnly;
  }

  /** @returns the session that has the run views of some files */
  #showRunViews(names: readonly string[]): ViewSession {
    const { views, refined } = this;
    const { isWatched } = this.request;
    if (names.length === 0) return views.check;
    if (!isWatched && names.length <= MOST_EMITTED_IN_PLACE) {
      const texts = textsOf(refined, "check");
      for (const name of names) texts.set(name, refined.get(name)!.views.run!);
      views.check.show(texts);
      return views.check;
    }
    // A watcher keeps its second process, and a later edit may add an enum.
    const options = !isWatched && this.#needsNoTypes() ? { isolatedModules: true } : {};
    // The first process has done its work, and the two together would take much more memory.
    if (!isWatched) views.check.opened.session.close();
    const run = views.run(options);
    run.show(textsOf(refined, "run"));
    return run;
  }

  #needsNoTypes(): boolean {
    const { views } = this;
    const { overlay, project, typescript } = views.check.opened;
    // The real tsc in a mirror would report what breaks the rules of `isolatedModules`.
    if (!typescript.canEmit || project.options.isolatedModules || project.options.verbatimModuleSyntax) return false;
    const state = views.check.load();
    return this.names.every((name) => {
      if (views.isLibrary(name) || name.endsWith(".json")) return true;
      const isDeclarationFile = DECLARATION_FILE.test(name);
      const text = views.textOf(name) ?? overlay.readFile(name) ?? readLeniently(name) ?? "";
      return !needsTypesToEmit(text, isDeclarationFile) && (isDeclarationFile || state.isModule(name));
    });
  }
}
