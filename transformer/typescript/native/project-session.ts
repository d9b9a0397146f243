// A session of TypeScript 7 for one project, whose configuration has the options of a request written into it.
import { resolve } from "node:path";
import { readLeniently } from "../../system/files.js";
import type { Range } from "../../text/positions.js";
import { buildOrder } from "../build.js";
import type { Compiler, Files, Options, Place, Request } from "../compiler.js";
import { Overlay } from "../overlay.js";
import { type ConfigPatch, patchConfig } from "./config-patch.js";
import type { NativeTypeScript, Session, SessionOptions } from "./session.js";

/** What a command line adds to the configuration files. */
export interface Overrides {
  readonly options?: Options;
  /** Whether the options hold for referenced projects too, as under `--build`. */
  readonly isForAll?: boolean;
  /** The text of a configuration that is not on the disk. It lists the files that the command line names. */
  readonly configText?: string;
}

export class ProjectSession {
  readonly overlay: Overlay;
  readonly session: Session;
  /** The configuration files of the projects that this one refers to, directly or not. */
  readonly references: string[];
  onRead: SessionOptions["onRead"];
  readonly #patches = new Map<string, ConfigPatch>();
  #project: ReturnType<Compiler["describe"]> | undefined;

  constructor(
    readonly typescript: NativeTypeScript,
    readonly request: Request,
    private readonly overrides: Overrides,
  ) {
    const { config, wanted, upstream, needsInputs, reportFlags } = request;
    this.overlay = new Overlay(upstream);
    this.references = buildOrder([config]).configs.filter((each) => each !== config);
    for (const each of overrides.isForAll ? this.references : []) this.#patchConfig(each, overrides.options);
    this.#patchConfig(config, {
      ...overrides.options,
      // The API is made for editors, and would read a referenced project's sources where tsc reads its declarations.
      ...(this.references.length > 0 && { disableSourceOfProjectReferenceRedirect: true }),
      ...(wanted === "nothing" && { noEmit: true }),
    });
    const mayMirror = !!reportFlags?.length || (!typescript.canEmit && wanted !== "nothing");
    const addsFiles = !!upstream?.size || overrides.configText !== undefined;
    this.session = typescript.start(this.overlay, {
      seesLookups: needsInputs || mayMirror || addsFiles,
      onRead: (name) => this.onRead?.(name),
    });
  }

  /** The project with the request's options, and the folders that were searched for its root files. */
  get project(): ReturnType<Compiler["describe"]> {
    return (this.#project ??= { ...this.session.parseConfig(this.request.config), folders: [...this.session.listed] });
  }

  /** Starts a second session for the project, which only emits. */
  forEmitting(added: Options): ProjectSession {
    const { config, wanted } = this.request;
    const options = { ...this.overrides.options, ...added };
    return new ProjectSession(this.typescript, { config, wanted }, { ...this.overrides, options });
  }

  /**
   * Gives the place of a range in a file that has no check view, such as a configuration with added options.
   *
   * @param texts the files that have been read for other places. A thousand errors may refer to one large library.
   */
  placeOf(name: string, { start, end }: Range, texts: Files): Place | undefined {
    const filename = resolve(name);
    const patch = this.#patches.get(filename);
    if (!patch) {
      if (!texts.has(filename)) texts.set(filename, this.overlay.readFile(filename) ?? readLeniently(filename) ?? "");
      return { filename, text: texts.get(filename)!, start, end };
    }
    // tsc gives no place for an option from the command line.
    const [from, to] = [patch.originalOffset(start), patch.originalOffset(end)];
    if (from === undefined || this.overrides.configText) return undefined;
    return { filename, text: patch.original, start: from, end: to ?? from };
  }

  #patchConfig(config: string, options: Options = {}): void {
    const original = this.overrides.configText ?? readLeniently(config);
    if (original === undefined) return;
    const patch = patchConfig(original, options);
    this.#patches.set(config, patch);
    this.overlay.replace(config, patch.text);
  }
}
