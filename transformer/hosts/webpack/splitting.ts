// Which refinements webpack and Rspack split. The plugin decides, and tells the loader in plain data, since the loader
// may run in a worker.
import { TYPESCRIPT_FILE } from "../../parse/syntax.js";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { realPath } from "../../system/files.js";
import { findBuildFiles } from "../bundlers/build-files.js";
import { createFilter, type Options } from "../bundlers/options.js";
import { namesPackage, type Splits } from "../bundlers/splitting.js";

/** The part of a compiler that decides. */
export interface Configured {
  readonly context: string;
  readonly options: { readonly mode?: string; readonly entry?: unknown; readonly externals?: unknown };
}

/** The loader's options in a build that splits members. */
interface Splitting {
  readonly root: string;
  /** The modules whose exports can be listed. */
  readonly whole: readonly string[];
  /** Under `include` or `exclude`, the modules that are known to be compiled. */
  readonly only?: readonly string[];
  readonly runtimeIsExternal: boolean;
}

export function splittingOf(
  { context: root, options: config }: Configured,
  options: Options = {},
): Splitting | undefined {
  const { mode = "production", entry = {}, externals = [] } = config;
  const isKnown = typeof entry !== "function" && [externals].flat().every(namesOnlyPackages);
  if (mode !== "production" || options.splitMembers === false || !isKnown) return undefined;

  const entries = Object.values(entry as Record<string, { import?: string[] }>).flatMap(
    (each) => each.import ?? "./src",
  );
  const { texts, exposed } = findBuildFiles({ root, entries });
  const defining = [...texts].flatMap(([file, text]) => (/\brefine/.test(text) ? [file] : []));
  const only = options.include || options.exclude ? defining.filter(createFilter(options, root)) : undefined;
  return {
    root,
    whole: defining.filter((file) => exposed.has(file)),
    ...(only && { only }),
    runtimeIsExternal: JSON.stringify(externals).includes(PACKAGE_NAME),
  };
}

/** A function or a regular expression may make any module external. */
function namesOnlyPackages(external: unknown): boolean {
  if (typeof external === "string") return namesPackage(external);
  return (
    typeof external !== "function" && !(external instanceof RegExp) && Object.keys(external ?? {}).every(namesPackage)
  );
}

export const hasExternalRuntime = (options: Partial<Splitting>): boolean => !!options.runtimeIsExternal;

/** @param user the file that is being compiled */
export function splitsOf({ root, whole, only }: Partial<Splitting>, user: string): Splits | undefined {
  if (!whole) return undefined;
  return (filename) => {
    // ts-loader may compile the TypeScript files by itself, which a JavaScript file cannot see.
    if (TYPESCRIPT_FILE.test(filename) && !TYPESCRIPT_FILE.test(user)) return false;
    const file = realPath(filename);
    return !whole.includes(file) && (only?.includes(file) ?? createFilter({}, root)(filename));
  };
}
