// The two processes of TypeScript 7 that compile one project, and the files as they were when the first read them.
import { dirname, sep } from "node:path";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { readLeniently } from "../../system/files.js";
import { withSlashes } from "../../system/paths.js";
import type { Options } from "../compiler.js";
import { contentStamp, hash } from "../inputs.js";
import { DECLARATION_FILE } from "../output-paths.js";
import type { ProjectFiles, Script } from "../project-files.js";
import type { ProjectSession } from "./project-session.js";
import type { State } from "./session.js";
import { ViewSession } from "./view-session.js";

export class ProjectViews {
  readonly check: ViewSession;
  #run: ViewSession | undefined;
  readonly #scripts = new Map<string, Script>();
  /** The stamps of the files that are no scripts. */
  readonly #stamps = new Map<string, string>();

  constructor(private readonly opened: ProjectSession) {
    this.check = new ViewSession(opened);
  }

  /**
   * The run views import other modules than the check views, and TypeScript resolves every import again when some have
   * changed. In a process of their own that happens only once, and without a round trip for each place that it tries.
   *
   * @param options are added to the project's, if this call starts the process
   */
  run(options: Options): ViewSession {
    return (this.#run ??= new ViewSession(this.opened.forEmitting(options)));
  }

  /** Whether a file is one of TypeScript's own libraries, which change only with its version. */
  isLibrary(name: string): boolean {
    return name.startsWith(withSlashes(dirname(this.opened.typescript.executable) + sep));
  }

  /**
   * Gives the first program of a compilation. Each script is analysed at the moment when TypeScript asks for it, so that
   * program has the check views already, and TypeScript parses one view while the next is made.
   *
   * @param edited the files that have changed on the disk since the last round
   */
  start(files: ProjectFiles, edited: readonly string[]): State {
    this.opened.onRead = (name) => this.#read(name, files);
    const names = edited.map(withSlashes);
    // The analysis of one edited file may read another, so all the old texts are dropped before the first is read.
    for (const name of names) {
      for (const table of [this.#scripts, this.#stamps]) table.delete(name);
      for (const session of [this.check, this.#run]) session?.touch(name);
    }
    for (const name of names) this.#read(name, files);
    return this.check.load();
  }

  scriptsIn(names: readonly string[]): Script[] {
    return names.filter(isScript).map((name) => this.#scriptAt(name));
  }

  /** The text that a script had when it was read, whatever is on the disk by now. */
  textOf(name: string): string | undefined {
    return this.#scripts.get(name)?.text;
  }

  /** Gives the stamp of each of a program's files, and then of each package.json that TypeScript has read. */
  stampsOf(names: readonly string[]): Map<string, string> {
    const manifests = [...this.#stamps.keys()].filter((name) => name.endsWith("/package.json")).sort();
    const stampOf = (name: string): string => (isScript(name) ? this.#scriptAt(name).stamp : this.#stampOf(name));
    return new Map([...names, ...manifests].map((name) => [name, stampOf(name)]));
  }

  close(): void {
    for (const views of [this.check, this.#run]) views?.opened.session.close();
  }

  #read(name: string, files: ProjectFiles): void {
    if (!isScript(name)) return void (this.opened.request.memory && this.#stampOf(name));
    if (this.#scripts.has(name)) return;
    try {
      this.check.prepare(name, files.add(this.#scriptAt(name))?.views.check);
    } catch {
      // An error here would crash TypeScript. The file is analysed again once the program is there, and throws then.
    }
  }

  #scriptAt(filename: string): Script {
    if (!this.#scripts.has(filename)) {
      const text = readLeniently(filename) ?? "";
      this.#scripts.set(filename, { filename, text, stamp: hash(text) });
    }
    return this.#scripts.get(filename)!;
  }

  #stampOf(name: string): string {
    if (!this.#stamps.has(name)) {
      const text = this.isLibrary(name) ? "" : this.opened.overlay.readFile(name);
      this.#stamps.set(name, text === undefined ? contentStamp(name) : hash(text));
    }
    return this.#stamps.get(name)!;
  }
}

function isScript(name: string): boolean {
  return SCRIPT_FILE.test(name) && !DECLARATION_FILE.test(name);
}
