// Where TypeScript writes a project's files.
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Project } from "./compiler.js";

export const DECLARATION_FILE = /\.d\.(?:[^./\\]+\.)?[cm]?ts$/;

const EXTENSION = /\.([cm]?)[jt]sx?$/;

export function declarationPath(source: string, project: Project): string {
  const { declarationDir, outDir } = project.options;
  return moved(source, declarationDir ?? outDir, project).replace(EXTENSION, ".d.$1ts");
}

/** The result ends in `.js` even where `"jsx": "preserve"` would give `.jsx`. */
export function scriptPath(source: string, project: Project): string {
  return moved(source, project.options.outDir, project).replace(EXTENSION, ".$1js");
}

export function buildInfoPath(project: Omit<Project, "fileNames">): string {
  const { tsBuildInfoFile, outDir, rootDir } = project.options;
  const name = project.config.replace(/(?:\.json)?$/, ".tsbuildinfo");
  return resolve(tsBuildInfoFile ?? (outDir && !rootDir ? join(outDir, basename(name)) : moved(name, outDir, project)));
}

/**
 * Moves a path from `rootDir` into an output folder. The default of `rootDir` is the configuration's folder: always
 * from TypeScript 6, and before that if `composite` is on.
 */
function moved(path: string, folder: string | undefined, { config, options }: Omit<Project, "fileNames">): string {
  return folder ? resolve(folder, relative(options.rootDir ?? dirname(config), path)) : resolve(path);
}
