// `check` and `build` skip an `incremental` project in which nothing has changed. They leave `.tsbuildinfo` to tsc, and
// keep their own record with the other tools' caches.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readLeniently } from "../system/files.js";
import type { Compilation, Compiler, Request } from "./compiler.js";
import { hasCompileError } from "./place-diagnostics.js";
import { hash, withAncestors } from "./inputs.js";
import { CompilationRecord } from "./record.js";
import { writeOutputs } from "./write.js";

type Outputs = [name: string, text: string][];

export class CachingCompiler implements Compiler {
  constructor(
    private readonly compiler: Compiler,
    private readonly typescriptVersion: string,
  ) {}

  describe(config: string): ReturnType<Compiler["describe"]> {
    return this.compiler.describe(config);
  }

  compile(request: Request): Compilation {
    const since = Date.now();
    const record = this.#recordFor(request);
    if (!record) return this.compiler.compile(request);
    if (record.hasSameSettings && !record.changedInput()) {
      return { ...record.replay(), outputs: new Map(record.last!.extra) };
    }

    const compilation = this.compiler.compile({ ...request, needsInputs: true });
    if (hasCompileError(compilation.problems)) return compilation;
    try {
      writeOutputs(new Map([[record.path, record.textAfter(compilation, since, [...compilation.outputs])]]));
    } catch (error) {
      // A project in a folder that cannot be written to is checked each time.
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
    }
    return compilation;
  }

  #recordFor({ config, wanted, upstream = new Map() }: Request): CompilationRecord<Outputs> | undefined {
    // Reading the options in full takes a process on TypeScript 7.
    if (!/incremental|composite|extends/.test(readLeniently(config) ?? "")) return undefined;
    const project = this.describe(config);
    const folders = [...withAncestors([dirname(config)])].map((folder) => join(folder, "node_modules"));
    const modules = (project.options.incremental ?? project.options.composite) && folders.find(existsSync);
    if (!modules) return undefined;
    const path = join(modules, ".cache/ts-refinements", `${hash(config)}-${wanted}.json`);
    return new CompilationRecord(path, this.typescriptVersion, project, [...upstream]);
  }
}
