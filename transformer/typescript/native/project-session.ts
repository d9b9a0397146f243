// A session of TypeScript 7 for one project, whose configuration has the options of a request written into it.
import { resolve } from "node:path";
import { readLeniently } from "../../system/files.js";
import type { Range } from "../../text/positions.js";
import { buildOrder } from "../build.js";
import type { Options, Place, Request } from "../compiler.js";
import { Overlay } from "../overlay.js";
import { type ConfigPatch, patchConfig } from "./config-patch.js";
import type { NativeTypeScript, Session, SessionOptions } from "./session.js";

/** What a command line adds to the configuration files. */
export interface Overrides {
  readonly options?: Options;
  /** Whether the options hold for referenced projects too, as under `--build`. */
  readonly isForAll?: boolean;
  /** The text of a configuration file that is not on the disk, which stands for a list of files. */
  readonly configText?: string;
}

export interface NativeRequest extends Request {
  /** Flags such as `--explainFiles`, whose output is wanted. */
  readonly reportFlags?: readonly string[];
}

export class ProjectSession {
  readonly overlay: Overlay;
  readonly session: Session;
  /** The configuration files of the projects that it refers to, directly or not. */
  readonly references: string[];
  onRead: SessionOptions["onRead"];
  readonly #patches = new Map<string, ConfigPatch>();

  constructor(
    readonly typescript: NativeTypeScript,
    readonly request: NativeRequest,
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

  /** In a file that has no check view. */
  placeOf(name: string, { start, end }: Range): Place | undefined {
    const filename = resolve(name);
    const patch = this.#patches.get(filename);
    if (!patch) return { filename, text: this.overlay.readFile(filename) ?? readLeniently(filename) ?? "", start, end };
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
