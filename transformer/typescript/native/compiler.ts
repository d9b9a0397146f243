// `check`, `build` and `tsc` on TypeScript 7.
import { fileURLToPath } from "node:url";
import ownModules from "../../system/require-module.cjs";
import type { Compiler } from "../compiler.js";
import type { NativeCompilation } from "./job.js";
import { type NativeRequest, type Overrides, ProjectSession } from "./project-session.js";
import type { NativeTypeScript } from "./session.js";

export class NativeCompiler implements Compiler {
  constructor(
    private readonly typescript: NativeTypeScript,
    private readonly overrides: Overrides = {},
  ) {}

  describe(config: string): ReturnType<Compiler["describe"]> {
    return this.#inSession({ config, wanted: "everything" }, ({ session }) => ({
      ...session.parseConfig(config),
      folders: [...session.listed],
    }));
  }

  compile(request: NativeRequest): NativeCompilation {
    return this.#inSession(request, (opened) => {
      // Loading the compiler takes longer than all the rest of a run in which nothing has changed.
      const { Job } = ownModules.requireModule<typeof import("./job.js")>(
        fileURLToPath(new URL("job.js", import.meta.url)),
      );
      const job = new Job(opened);
      try {
        return job.compile();
      } finally {
        job.close();
      }
    });
  }

  #inSession<Result>(request: NativeRequest, use: (opened: ProjectSession) => Result): Result {
    const opened = new ProjectSession(this.typescript, request, this.overrides);
    try {
      return use(opened);
    } finally {
      opened.session.close();
    }
  }
}
