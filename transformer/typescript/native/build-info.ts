// The `.tsbuildinfo` of a project on TypeScript 7, whose API neither reads nor writes one. This records enough to skip
// a project in which nothing has changed. Its version is not TypeScript's, so the real tsc takes it for out of date.
import { existsSync } from "node:fs";
import type { Project } from "../compiler.js";
import { hasCompileError } from "../place-diagnostics.js";
import { buildInfoPath } from "../output-paths.js";
import { CompilationRecord } from "../record.js";
import { shownPath } from "../report.js";
import type { NativeCompilation } from "./job.js";

interface Emitted {
  readonly outputs: readonly string[];
  readonly isEmitBlocked: boolean;
}

export class BuildInfo {
  readonly path: string;
  readonly #record: CompilationRecord<Emitted | undefined>;

  constructor(project: Project, typescriptVersion: string) {
    this.path = buildInfoPath(project);
    this.#record = new CompilationRecord(this.path, typescriptVersion, project);
  }

  /**
   * Why the project must be built, in the words of `tsc --build --verbose`. `undefined` if it is up to date.
   *
   * @param replaysErrors whether errors that are still current may be repeated, which `--build` never does
   */
  reasonToBuild(replaysErrors: boolean): string | undefined {
    const record = this.#record;
    const [last, path] = [record.last, shownPath(this.path)];
    if (!last) return `output file '${path}' does not exist`;
    if (last.version !== record.version) {
      return `output for it was generated with version '${last.version}' that differs with current version '${record.version}'`;
    }
    if (!last.extra || (last.problems.length > 0 && !replaysErrors)) {
      return `buildinfo file '${path}' indicates that program needs to report errors.`;
    }

    const changed = record.changedInput();
    if (changed) return `output '${path}' is older than input '${shownPath(changed)}'`;
    if (!record.hasSameSettings) return `buildinfo file '${path}' indicates there is change in compilerOptions`;
    const missing = last.extra.outputs.map((name) => record.absolute(name)).find((name) => !existsSync(name));
    return missing && `output file '${shownPath(missing)}' does not exist`;
  }

  /** The result for a project that is up to date. */
  replay(): NativeCompilation {
    return { ...this.#record.replay(), isEmitBlocked: this.#record.last!.extra!.isEmitBlocked, report: "" };
  }

  /** The text to write, once the outputs are written. */
  textAfter(compilation: NativeCompilation, since: number): string {
    const { outputs, problems, isEmitBlocked } = compilation;
    const emitted = { outputs: [...outputs.keys()].map((path) => this.#record.relative(path)), isEmitBlocked };
    return this.#record.textAfter(compilation, since, hasCompileError(problems) ? undefined : emitted);
  }
}
