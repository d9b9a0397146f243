// Where the record and the memory of an `incremental` project are kept: with the other tools' caches, since
// `.tsbuildinfo` often lies among the outputs, and is published with them.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { readLeniently } from "../system/files.js";
import { foldersUpFrom } from "../system/paths.js";
import type { Compiler, Options, Request } from "./compiler.js";
import { hash } from "./inputs.js";
import type { Installation } from "./installation.js";
import { Memory } from "./memory.js";
import { BuildRecord } from "./record.js";

/**
 * Returns `undefined` for a project that keeps no record.
 *
 * @param compiler may be left out for a project that refers to no other, to check its record without loading TypeScript
 */
export function cacheFor(
  { config, wanted, upstream }: Request,
  { version: typescriptVersion, isNative }: Installation,
  compiler?: Compiler,
): BuildRecord | undefined {
  // This search only saves work: on TypeScript 7, reading the options takes a process.
  if (!/incremental|composite|extends/.test(readLeniently(config) ?? "")) return undefined;
  const path = cachePath(config, wanted);
  const project = path ? compiler?.describe(config) : undefined;
  if (!path || (project && !isIncremental(project.options))) return undefined;

  // Only TypeScript 7 shows every folder that it searches.
  const searched = isNative ? project?.folders : undefined;
  return new BuildRecord(path, { typescriptVersion, project, upstream, searched, cacheOf: wanted });
}

export function isIncremental({ incremental, composite }: Options): boolean {
  return incremental === true || composite === true;
}

const memories = new Map<string, Memory>();

/**
 * Gives this process's memory of a project.
 *
 * @param purpose keeps apart the memories of commands that would otherwise displace each other's, such as `--noEmit`
 * @param disk whether the memory is kept on the disk too, and whether the one that is there is to be used
 */
export function memoryOf(config: string, purpose: string, disk: "none" | "write" | "read and write"): Memory {
  const key = `${purpose} ${config}`;
  if (!memories.has(key)) {
    const path = disk === "none" ? undefined : cachePath(resolve(config), `${purpose}-files`);
    memories.set(key, new Memory(path, disk === "read and write"));
  }
  return memories.get(key)!;
}

function cachePath(config: string, name: string): string | undefined {
  const modules = foldersUpFrom(dirname(config))
    .map((folder) => join(folder, "node_modules"))
    .find(existsSync);
  return modules && join(modules, ".cache/ts-refinements", `${hash(config)}-${name}.json`);
}
