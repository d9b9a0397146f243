// Keeps TypeScript 5.9 and 6 from recording in `.tsbuildinfo` what a later build would repeat wrongly.
import { existsSync } from "node:fs";
import type TS from "typescript";
import { OWN_VERSION } from "../../system/manifest.js";
import Patch from "../../system/patch.cjs";
import { isIncremental, memoryOf } from "../cache.js";
import type { Memory } from "../memory.js";
import { buildInfoPath } from "../output-paths.js";
import type { ProjectFile } from "../project-file.js";

const BUILD_INFO = new Patch({
  package: "typescript",
  tested: ["5.9", "6"],
  expects:
    "`program.emitBuildInfo`, and `fileInfos`, `semanticDiagnosticsPerFile` and `emitDiagnosticsPerFile` in `.tsbuildinfo`",
});

interface BuildInfo {
  version: string;
  /** The version of this package that took part in the build. */
  refinements?: string;
  fileInfos: (string | { version: string })[];
  semanticDiagnosticsPerFile: (number | [fileId: number, diagnostics: unknown])[] | undefined;
  emitDiagnosticsPerFile: [fileId: number, diagnostics: unknown][] | undefined;
}

/** A `.tsbuildinfo` of plain tsc, or of another version of this package, is made to look like another TypeScript's. */
export function withoutForeignVersion(info: BuildInfo | undefined): BuildInfo | undefined {
  if (!info || info.refinements === OWN_VERSION) return info;
  const writer = info.refinements ? `+ts-refinements.${info.refinements}` : " without ts-refinements";
  return { ...info, version: info.version + writer };
}

/** The memory on the disk goes with `.tsbuildinfo`, so a build is cold once that file has been removed. */
export function memoryFor(options: TS.CompilerOptions): Memory | undefined {
  // Such a program has one file alone, as that of `transpileModule` has.
  if (options.noResolve) return undefined;
  const config = options.configFilePath as string | undefined;
  const purpose = options.noEmit ? "tsc-no-emit" : "tsc";
  if (!config || !isIncremental(options)) return memoryOf(config ?? "", purpose, "none");
  return memoryOf(config, purpose, existsSync(buildInfoPath({ config, options })) ? "read and write" : "write");
}

/**
 * TypeScript would place a diagnostic that it replays from `.tsbuildinfo` in the check view's text, so a file that has
 * any is recorded as changed. After a compile error the record gets a version that no TypeScript trusts. A true record
 * could pass for up to date under `--build`, and the one before knows nothing of the outputs that have been written since.
 */
export function redirectBuildInfo(
  program: TS.Program,
  files: ReadonlyMap<string, ProjectFile>,
  memory: Memory | undefined,
): void {
  const internal = program as { getBuildInfo?(): BuildInfo; emitBuildInfo?(...args: unknown[]): TS.EmitResult };
  const emitBuildInfo = BUILD_INFO.found(internal.emitBuildInfo);
  // Without `incremental`, `--build` records only the root files and whether there were errors.
  const hasDiagnostics = files.size > 0 && isIncremental(program.getCompilerOptions());
  internal.emitBuildInfo = (...args) => {
    if (files.size > 0) memory?.save();
    const suffix = [...files.values()].some(({ errors }) => errors.length > 0) ? " with a compile error" : "";
    const { getBuildInfo } = internal;
    if (getBuildInfo) {
      internal.getBuildInfo = () => {
        const info = getBuildInfo();
        const version = info.version + suffix;
        return { ...(hasDiagnostics ? withFaultyFilesChanged(info) : info), version, refinements: OWN_VERSION };
      };
    }
    try {
      return emitBuildInfo(...args);
    } finally {
      internal.getBuildInfo = getBuildInfo;
    }
  };
}

function withFaultyFilesChanged(info: BuildInfo): BuildInfo {
  BUILD_INFO.found(["fileInfos", "semanticDiagnosticsPerFile", "emitDiagnosticsPerFile"].every((key) => key in info));
  const entries = [...(info.semanticDiagnosticsPerFile ?? []), ...(info.emitDiagnosticsPerFile ?? [])];
  const faulty = new Set(entries.flatMap((entry) => (Array.isArray(entry) ? [entry[0] - 1] : [])));
  const fileInfos = info.fileInfos.map((file, index) =>
    !faulty.has(index) ? file : typeof file === "string" ? `${file}!` : { ...file, version: `${file.version}!` },
  );
  return { ...info, fileInfos };
}
