// Compiles the projects of one tsc command line on TypeScript 7, and prints and exits as tsc would.
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { addTo, buildOrder, referencesOf, unreadable } from "../build.js";
import type { Compilation, Problem, Project } from "../compiler.js";
import { countErrors, formatPlain, formatPretty, formatStatus, formatSummary, shownPath } from "../report.js";
import { compileOnEveryChange } from "../watch.js";
import { writeOutputs } from "../write.js";
import { BuildInfo } from "./build-info.js";
import type { CommandLine } from "./command-line.js";
import type { NativeCompiler } from "./compiler.js";
import type { NativeCompilation } from "./job.js";

export interface Invocation {
  readonly compiler: NativeCompiler;
  readonly version: string;
  readonly line: CommandLine;
  /** The configuration files that the command line names. */
  readonly roots: readonly string[];
  readonly isFileList: boolean;
}

const [SUCCESS, ERRORS_WITHOUT_OUTPUT, ERRORS_WITH_OUTPUT] = [0, 1, 2];
const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";
const REPORT_OPTIONS = ["diagnostics", "explainFiles", "extendedDiagnostics", "listFiles", "traceResolution"];

export class TscRun {
  /** The options of the one project, which can say how to print too. `--build` takes that from its flags alone. */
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
    const whole: Compilation = { problems, outputs: new Map(), inputs: [...roots, ...configs], found: [] };
    const failed = new Set<string>();
    let status = SUCCESS;
    this.#verbose(`Projects in this build: ${configs.map((config) => `\r\n    * ${shownPath(config)}`).join("")}`);

    for (const config of configs) {
      const blocker = this.#isOn("stopBuildOnErrors") && referencesOf(config).find((each) => failed.has(each));
      if (blocker) {
        const [name, dependency] = [shownPath(config), shownPath(blocker)];
        this.#verbose(`Project '${name}' can't be built because its dependency '${dependency}' has errors`);
        this.#verbose(`Skipping build of project '${name}' because its dependency '${dependency}' has errors`);
        failed.add(config);
        continue;
      }
      const project = compiler.describe(config);
      if (!line.isBuild) this.#options = project.options;
      else if (isSolution(project)) continue;
      const result = this.#compileProject(project);
      if (result.status !== SUCCESS) failed.add(config);
      status = Math.max(status, result.status);
      addTo(whole, result.compilation);
    }
    return { compilation: whole, status };
  }

  #compileProject(project: Project): { compilation: Compilation; status: number } {
    const { version } = this.invocation;
    const { options } = project;
    const listsOnly = this.#isOn("listFilesOnly");
    const reportFlags = this.#reportFlags(project);
    const info = this.#keepsBuildInfo(project) && !listsOnly ? new BuildInfo(project, version) : undefined;
    const isUpToDate = info !== undefined && this.#isUpToDate(project, info);
    if (this.#isOn("dry"))
      return { compilation: { problems: [], outputs: new Map(), inputs: [], found: [] }, status: SUCCESS };

    const isReplayed = isUpToDate && (this.invocation.line.isBuild || reportFlags.length === 0);
    const { compilation, emitted } = isReplayed
      ? { compilation: info.replay(), emitted: [] }
      : this.#build(project, info, reportFlags);
    this.#printProblems(compilation.problems);
    if (this.#isOn("listEmittedFiles", options)) {
      this.#print(emitted.map((name) => `TSFILE: ${name.replaceAll("\\", "/")}\n`).join(""));
    }
    this.#print(compilation.report);

    // From 7.1, as before 7, `noEmit` does not count as skipping the output.
    const isSkipped = compilation.isEmitBlocked || (options.noEmit && version.startsWith("7.0."));
    const status = compilation.problems.length === 0 ? SUCCESS : isSkipped ? ERRORS_WITHOUT_OUTPUT : ERRORS_WITH_OUTPUT;
    return { compilation, status };
  }

  /** @returns also the files that tsc would say it has written */
  #build(
    { config, options }: Project,
    info: BuildInfo | undefined,
    reportFlags: readonly string[],
  ): { compilation: NativeCompilation; emitted: string[] } {
    const listsOnly = this.#isOn("listFilesOnly");
    const needsInputs = info !== undefined || this.#isOn("watch");
    const since = Date.now();
    const compiled = this.invocation.compiler.compile({
      config,
      wanted: listsOnly ? "nothing" : "everything",
      reportFlags,
      needsInputs,
    });
    const compilation = listsOnly ? { ...compiled, problems: [] } : compiled;
    const changed = writeOutputs(compilation.outputs);
    if (info) writeOutputs(new Map([[info.path, info.textAfter(compilation, since)]]));

    const isIncremental = (options.incremental || options.composite) && !this.#isOn("force");
    return {
      compilation,
      emitted: [...(isIncremental ? changed : compilation.outputs.keys()), ...(info ? [info.path] : [])],
    };
  }

  #keepsBuildInfo(project: Project): boolean {
    const { line, isFileList } = this.invocation;
    const { incremental, composite, tsBuildInfoFile } = project.options;
    if (line.isBuild) return true;
    return (incremental === true || composite === true) && (!isFileList || tsBuildInfoFile !== undefined);
  }

  /** It also says so, where the flags ask for that. */
  #isUpToDate(project: Project, info: BuildInfo): boolean {
    const { isBuild } = this.invocation.line;
    const [name, isForced] = [shownPath(project.config), this.#isOn("force")];
    const reason = isForced ? undefined : info.reasonToBuild(!isBuild);
    const isUpToDate = !isForced && !reason;
    if (!isBuild) return isUpToDate;

    if (isUpToDate) {
      const [newest = ""] = project.fileNames.toSorted((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
      const order = `newest input '${shownPath(newest)}' is older than output '${shownPath(info.path)}'`;
      this.#verbose(`Project '${name}' is up to date because ${order}`);
    } else
      this.#verbose(`Project '${name}' is ${isForced ? "being forcibly rebuilt" : `out of date because ${reason}`}`);

    if (this.#isOn("dry")) {
      const path = project.config.replaceAll("\\", "/");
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

/** A configuration that only lists other projects. */
function isSolution({ config, fileNames }: Project): boolean {
  return fileNames.length === 0 && referencesOf(config).length > 0;
}
