// Which refinements a production build splits into their members, so that the bundler can drop those that are not called.
import { realPath } from "../../system/files.js";
import { type Build, type BuildFiles, findBuildFiles } from "./build-files.js";

export type Splits = (filename: string) => boolean;

/**
 * A split refinement adds exports to its module, which no program must see. So a module is left whole if its exports
 * can be listed. All that such a module exports stays in the bundle in any case.
 */
export function splitFilter(accepts: (filename: string) => boolean, build: Build): Splits {
  let files: BuildFiles | undefined;
  return (filename) => accepts(filename) && !(files ??= findBuildFiles(build)).exposed.has(realPath(filename));
}

/** Whether an entry of a bundler's list of externals cannot be one of the project's files, which another build compiles. */
export function namesPackage(external: string): boolean {
  return /^(?:node:|bun:|@\w|\w(?!:))/.test(external);
}
