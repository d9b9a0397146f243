// Compiles the projects of one tsc command line on TypeScript 7, and prints and exits as tsc would.
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { withSlashes } from "../../system/paths.js";
import { buildOrder, compileProjects, referencesOf, type Task, unreadable } from "../build.js";
import { isIncremental, memoryOf } from "../cache.js";
import type { Compilation, Compiler, Problem, Project } from "../compiler.js";
import type { Memory } from "../memory.js";
import { buildInfoPath } from "../output-paths.js";
import { BuildRecord, type Staleness } from "../record.js";
import { countErrors, formatPlain, formatPretty, formatStatus, formatSummary, shownPath } from "../report.js";
import { compileOnEveryChange } from "../watch.js";
import type { CommandLine } from "./command-line.js";
import type { NativeTypeScript } from "./session.js";

export interface Invocation {
  readonly compiler: Compiler;
  readonly typescript: NativeTypeScript;
  readonly line: CommandLine;
  /** The configuration files that the command line names. */
  readonly roots: readonly string[];
  readonly isFileList: boolean;
}

const [SUCCESS, ERRORS_WITHOUT_OUTPUT, ERRORS_WITH_OUTPUT] = [0, 1, 2];
const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";
const REPORT_OPTIONS = ["diagnostics", "explainFiles", "extendedDiagnostics", "listFiles", "traceResolution"];

export class TscRun {
  /** The options of the one project, which may also say how to print. Under `--build`, only the flags say that. */
  #options: Project["options"] = {};

  constructor(private readonly invocation: Invocation) {}

  once(): number {
    const { compilation, status } = this.#compileAll();
    if (this.#isPretty) this.#print(formatSummary(compilation.problems));
    return status;
  }

  watch(): Promise<never> {
    const { compiler, line, roots } = this.invocation;
    if (!line.isBuild) this.#options = compiler.describe(roots[0]!).options;
    let message = "Starting compilation in watch mode...";
    return compileOnEveryChange({
      compiler,
      configs: () => this.#configs(),
      ways: [line.flags.get("watchfile"), line.flags.get("watchdirectory")],
      compile: () => {
        const keepsScreen = ["preserveWatchOutput", "diagnostics", "extendedDiagnostics"].some((name) =>
          this.#isOn(name),
        );
        process.stdout.write((keepsScreen ? "" : CLEAR_SCREEN) + formatStatus(message, this.#isPretty));
        message = "File change detected. Starting incremental compilation...";
        return this.#compileAll().compilation;
      },
      onIdle: ({ problems }) => {
        const found = `Found ${countErrors(problems.length)}. Watching for file changes.`;
        process.stdout.write(formatStatus(found, this.#isPretty));
      },
    });
  }

  #configs(): readonly string[] {
    const { line, roots } = this.invocation;
    return line.isBuild ? buildOrder(roots).configs : roots.filter((root) => !this.#hasGone(root));
  }

  #hasGone(root: string): boolean {
    return !this.invocation.isFileList && !existsSync(root);
  }

  #compileAll(): { compilation: Compilation; status: number } {
    const { compiler, line, roots } = this.invocation;
    const configs = this.#configs();
    const problems = roots.filter((root) => this.#hasGone(root)).map(unreadable);
    this.#printProblems(problems);
    const failed = new Set<string>();
    let status = SUCCESS;
    this.#verbose(`Projects in this build: ${configs.map((config) => `\r\n    * ${shownPath(config)}`).join("")}`);

    const whole = compileProjects(compiler, configs, (config) => {
      const blocker = this.#isOn("stopBuildOnErrors") && referencesOf(config).find((each) => failed.has(each));
      if (blocker) {
        const [name, dependency] = [shownPath(config), shownPath(blocker)];
        this.#verbose(`Project '${name}' can't be built because its dependency '${dependency}' has errors`);
        this.#verbose(`Skipping build of project '${name}' because its dependency '${dependency}' has errors`);
        return void failed.add(config);
      }
      const project = compiler.describe(config);
      if (!line.isBuild) this.#options = project.options;
      else if (isSolution(project)) return undefined;
      return this.#taskFor(project, (failure) => {
        failed.add(config);
        status = Math.max(status, failure);
      });
    });
    // `--listFilesOnly` reports no problem of a project.
    const all = this.#isOn("listFilesOnly") ? problems : [...problems, ...whole.problems];
    return { compilation: { ...whole, problems: all, inputs: [...roots, ...whole.inputs] }, status };
  }

  /** @param onFailure called with tsc's exit code, if the project has errors */
  #taskFor(project: Project, onFailure: (status: number) => void): Task | undefined {
    const { line, typescript } = this.invocation;
    const { config, options } = project;
    const listsOnly = this.#isOn("listFilesOnly");
    const reportFlags = this.#reportFlags(project);
    // The API of TypeScript 7 neither reads nor writes a `.tsbuildinfo`, so this package's record takes its place.
    const record =
      this.#keepsBuildInfo(project) && !listsOnly
        ? new BuildRecord(buildInfoPath(project), { typescriptVersion: typescript.version, project })
        : undefined;
    // A watcher loads its one project even if that is up to date, so that the first edit does not wait for it.
    const maySkip = record !== undefined && (line.isBuild || !this.#isOn("watch"));
    const isUpToDate = maySkip && this.#isUpToDate(project, record);
    if (this.#isOn("dry")) return undefined;

    const isReplayed = isUpToDate && (line.isBuild || reportFlags.length === 0);
    const memory = isReplayed || listsOnly ? undefined : this.#memoryOf(project, record);
    return {
      request: {
        config,
        wanted: listsOnly ? "nothing" : "everything",
        reportFlags,
        memory,
        isWatched: this.#isOn("watch"),
      },
      record,
      isReplayed,
      onDone: ({ problems, outputs, report = "", isEmitBlocked }, changed) => {
        if (listsOnly) return this.#print(report);
        this.#printProblems(problems);
        if (this.#isOn("listEmittedFiles", options) && !isReplayed) {
          const listsChanges = isIncremental(options) && !this.#isOn("force");
          const emitted = [...(listsChanges ? changed : outputs.keys()), ...(record ? [record.path] : [])];
          this.#print(emitted.map((name) => `TSFILE: ${withSlashes(name)}\n`).join(""));
        }
        this.#print(report);
        const isSkipped = isEmitBlocked || (options.noEmit && typescript.countsNoEmitAsSkipped);
        if (problems.length > 0) onFailure(isSkipped ? ERRORS_WITHOUT_OUTPUT : ERRORS_WITH_OUTPUT);
      },
    };
  }

  /** The memory on the disk goes with `.tsbuildinfo`, so a build is cold once that file has been removed. */
  #memoryOf({ config, options }: Project, record: BuildRecord | undefined): Memory | undefined {
    const purpose = options.noEmit ? "tsc-no-emit" : "tsc";
    if (!record || !isIncremental(options)) return this.#isOn("watch") ? memoryOf(config, purpose, "none") : undefined;
    return memoryOf(config, purpose, existsSync(record.path) && !this.#isOn("force") ? "read and write" : "write");
  }

  #keepsBuildInfo(project: Project): boolean {
    const { line, isFileList } = this.invocation;
    if (line.isBuild) return true;
    return isIncremental(project.options) && (!isFileList || project.options.tsBuildInfoFile !== undefined);
  }

  /** This also prints its answer and the reason, under `--verbose` and `--dry`. */
  #isUpToDate(project: Project, record: BuildRecord): boolean {
    const { isBuild } = this.invocation.line;
    const [name, isForced] = [shownPath(project.config), this.#isOn("force")];
    const staleness = isForced ? undefined : record.staleness(!isBuild);
    const reason = staleness && inWordsOfTsc(staleness, record);
    const isUpToDate = !isForced && !reason;
    if (!isBuild) return isUpToDate;

    if (isUpToDate) {
      const [newest = ""] = project.fileNames.toSorted((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
      const order = `newest input '${shownPath(newest)}' is older than output '${shownPath(record.path)}'`;
      this.#verbose(`Project '${name}' is up to date because ${order}`);
    } else
      this.#verbose(`Project '${name}' is ${isForced ? "being forcibly rebuilt" : `out of date because ${reason}`}`);

    if (this.#isOn("dry")) {
      const path = withSlashes(project.config);
      this.#status(isUpToDate ? `Project '${path}' is up to date` : `A non-dry build would build project '${path}'`);
    } else if (!isUpToDate) this.#verbose(`Building project '${name}'...`);
    return isUpToDate;
  }

  #reportFlags({ options }: Project): string[] {
    const trace = this.invocation.line.flags.get("generatetrace");
    const switches = [...REPORT_OPTIONS, "listFilesOnly"].filter((name) => this.#isOn(name, options));
    return [...switches.map((name) => `--${name}`), ...(trace ? ["--generateTrace", resolve(trace)] : [])];
  }

  #isOn(name: string, options = this.#options): boolean {
    const flag = this.invocation.line.flags.get(name.toLowerCase());
    return flag === undefined ? options[name] === true : flag === "true";
  }

  get #isPretty(): boolean {
    if (this.invocation.line.flags.has("pretty") || this.#options.pretty !== undefined) return this.#isOn("pretty");
    const { NO_COLOR, FORCE_COLOR } = process.env;
    return !NO_COLOR && (!!FORCE_COLOR || process.stdout.isTTY === true);
  }

  #printProblems(problems: readonly Problem[]): void {
    this.#print(problems.map(this.#isPretty ? formatPretty : formatPlain).join(""));
  }

  #verbose(message: string): void {
    if (this.#isOn("verbose")) this.#status(message);
  }

  #status(message: string): void {
    this.#print(formatStatus(message, this.#isPretty));
  }

  #print(text: string): void {
    if (!this.#isOn("quiet")) process.stdout.write(text);
  }
}

/** Whether a configuration only lists other projects. */
function isSolution({ config, fileNames }: Project): boolean {
  return fileNames.length === 0 && referencesOf(config).length > 0;
}

/** Says why a project must be built, in the words of `tsc --build --verbose`. */
function inWordsOfTsc(staleness: Staleness, record: BuildRecord): string {
  const path = shownPath(record.path);
  switch (staleness.cause) {
    case "absent":
      return `output file '${path}' does not exist`;
    case "version":
      return `output for it was generated with version '${staleness.recorded}' that differs with current version '${record.version}'`;
    case "errors":
      return `buildinfo file '${path}' indicates that program needs to report errors.`;
    case "input":
      return `output '${path}' is older than input '${shownPath(staleness.path)}'`;
    case "settings":
      return `buildinfo file '${path}' indicates there is change in compilerOptions`;
    case "output":
      return `output file '${shownPath(staleness.path)}' does not exist`;
  }
}
