// `check`, `build` and `tsc` on TypeScript 7.
import { fileURLToPath } from "node:url";
import ownModules from "../../system/require-module.cjs";
import type { Compilation, Compiler, Request } from "../compiler.js";
import { changedSince, entriesStamp, InputStamps, listingOf } from "../inputs.js";
import { LastRound } from "../last-round.js";
import { type Overrides, ProjectSession } from "./project-session.js";
import type { NativeTypeScript } from "./session.js";
import type { ProjectViews } from "./project-views.js";

type Description = ReturnType<Compiler["describe"]>;

export class NativeCompiler implements Compiler {
  /** Reading a configuration takes a process, and a watcher asks for each several times in a round. */
  readonly #descriptions = new Map<string, { description: Description; isCurrent(): boolean }>();
  /** Only one project's processes are kept, since a solution may have hundreds. */
  #last: LastRound<ProjectViews> | undefined;

  constructor(
    private readonly typescript: NativeTypeScript,
    private readonly overrides: Overrides = {},
  ) {}

  describe(config: string): Description {
    const known = this.#descriptions.get(config);
    if (known?.isCurrent()) return known.description;

    const since = Date.now();
    const request: Request = { config, wanted: "everything", needsInputs: true };
    const opened = new ProjectSession(this.typescript, request, this.overrides);
    try {
      const description = opened.project;
      const files = new InputStamps(opened.overlay.consulted, since, new Set());
      const entries = (): string => description.folders.map(entriesStamp).join();
      const before = entries();
      const isCertain = !description.folders.some((folder) => changedSince(listingOf(folder), since));
      const isCurrent = (): boolean => isCertain && files.changed().length === 0 && entries() === before;
      this.#descriptions.set(config, { description, isCurrent });
      return description;
    } finally {
      opened.session.close();
    }
  }

  compile(request: Request): Compilation {
    const [since, last] = [Date.now(), this.#last];
    // Where a mirror has to emit, it would take longer than a new process does.
    const isKept = request.isWatched && (this.typescript.canEmit || request.wanted === "nothing");
    const described = isKept ? this.describe(request.config) : undefined;
    const edited = described && last?.editedFiles(request, described);
    this.#last = undefined;
    if (!edited) last?.state.close();

    // TypeScript starts while job.js is loaded, which takes longer than all the rest of a run in which nothing has
    // changed, and so is done only here.
    const opened = edited ? undefined : new ProjectSession(this.typescript, request, this.overrides);
    const { Job, ProjectViews } = ownModules.requireModule<typeof import("./job.js")>(
      fileURLToPath(new URL("job.js", import.meta.url)),
    );
    const views = opened ? new ProjectViews(opened) : last!.state;
    try {
      const compilation = new Job(views, request).compile(edited ?? []);
      if (described) this.#last = new LastRound(views, request, described, compilation, since);
      return compilation;
    } finally {
      if (!this.#last) views.close();
    }
  }
}
