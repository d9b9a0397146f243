// `check` and `build` skip an `incremental` project in which nothing has changed. They leave `.tsbuildinfo` to tsc, and
// keep their own record with the other tools' caches.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readLeniently } from "../system/files.js";
import { withAncestors } from "../system/paths.js";
import type { Compilation, Compiler, Request } from "./compiler.js";
import { changedSince, entriesStamp, hash, listingOf } from "./inputs.js";
import type { Installation } from "./installation.js";
import { hasCompileError } from "./place-diagnostics.js";
import { CompilationRecord } from "./record.js";
import { writeOutputs } from "./write.js";

interface Extra {
  readonly outputs: [name: string, text: string][];
  /** The folders that were searched for root files, if all of them are known. */
  readonly searched?: [folder: string, stamp: string][];
}

/**
 * The last result of a project that refers to no other, if it still holds, found without loading TypeScript. The
 * options and the root files follow from the configuration files, which are inputs, and from the searched folders.
 */
export function replayUnchanged(request: Request, { version }: Installation): Compilation | undefined {
  const path = recordPathFor(request);
  const record = path === undefined ? undefined : new CompilationRecord<Extra>(path, version);
  const searched = record?.last?.version === record?.version ? record?.last?.extra.searched : undefined;
  const holds = searched?.every(([folder, stamp]) => entriesStamp(folder) === stamp) && !record!.changedInput();
  return holds ? replay(record!) : undefined;
}

export class CachingCompiler implements Compiler {
  constructor(
    private readonly compiler: Compiler,
    private readonly installation: Installation,
  ) {}

  describe(config: string): ReturnType<Compiler["describe"]> {
    return this.compiler.describe(config);
  }

  compile(request: Request): Compilation {
    const since = Date.now();
    const path = recordPathFor(request);
    const project = path === undefined ? undefined : this.describe(request.config);
    if (!path || !(project?.options.incremental ?? project?.options.composite)) return this.compiler.compile(request);

    const { version, isNative } = this.installation;
    const record = new CompilationRecord<Extra>(path, version, project, [...(request.upstream ?? [])]);
    if (record.hasSameSettings && !record.changedInput()) return replay(record);

    // Only TypeScript 7 shows each folder that it searches.
    const searched = isNative ? stampsOf(project.folders, since) : undefined;
    const compilation = this.compiler.compile({ ...request, needsInputs: true });
    if (hasCompileError(compilation.problems)) return compilation;
    try {
      const extra = { outputs: [...compilation.outputs], searched };
      writeOutputs(new Map([[path, record.textAfter(compilation, since, extra)]]));
    } catch (error) {
      // A project in a folder that cannot be written to is checked each time.
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
    }
    return compilation;
  }
}

function recordPathFor({ config, wanted }: Request): string | undefined {
  // Reading the options in full takes a process on TypeScript 7.
  if (!/incremental|composite|extends/.test(readLeniently(config) ?? "")) return undefined;
  const modules = [...withAncestors([dirname(config)])].map((folder) => join(folder, "node_modules")).find(existsSync);
  return modules && join(modules, ".cache/ts-refinements", `${hash(config)}-${wanted}.json`);
}

function replay(record: CompilationRecord<Extra>): Compilation {
  return { ...record.replay(), outputs: new Map(record.last!.extra.outputs) };
}

/** `undefined` if a folder may have changed since it was searched. */
function stampsOf(folders: readonly string[], since: number): Extra["searched"] {
  const stamps: Extra["searched"] = folders.map((folder) => [folder, entriesStamp(folder)]);
  return folders.some((folder) => changedSince(listingOf(folder), since)) ? undefined : stamps;
}
