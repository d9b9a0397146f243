import { join, relative, resolve, sep } from "node:path";
import picomatch from "picomatch";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { RUNTIME_DIRECTORY } from "../../system/files.js";
import { withSlashes } from "../../system/paths.js";
import { COMPONENT_FILE } from "../../components/kinds.js";

/** A glob, counted from the project's root, or a regular expression to search the absolute path with. */
export type Pattern = string | RegExp;

export interface Options {
  /**
   * The scripts to compile, which by default are all those outside `node_modules`. An installed package is compiled
   * only by a pattern that names that folder.
   */
  readonly include?: Pattern | readonly Pattern[];
  /** The scripts to leave alone, whatever `include` says. */
  readonly exclude?: Pattern | readonly Pattern[];
  /**
   * Whether a production build holds only the members of your refinements that it calls. That is the default. It gives
   * a module that exports a refinement more exports, which `false` avoids.
   */
  readonly splitMembers?: boolean;
}

/** This package's own files are never compiled, even where it is linked and so not under `node_modules`. */
const OWN_FILES = join(RUNTIME_DIRECTORY, `..${sep}`);

/** Returns the file behind a bundler's module id. */
export const fileOf = (id: string): string => id.replace(/\?.*$/s, "");

/** Matches the id that Vite gives to a `<script type="module">` of a page. */
export const PAGE_SCRIPT = /\.html?\?(?:.*&)?html-proxy&(?:.*&)?index=\d+\.js$/;

/**
 * A framework's plugin asks for a block of a component by a query, and cuts the block from the component that is
 * already compiled.
 */
const NOT_THE_COMPONENT = /[?&](?:vue|svelte|astro|raw|url)(?:[&=]|$)/;

function isCompilable(id: string): boolean {
  const file = fileOf(id);
  return SCRIPT_FILE.test(file) || PAGE_SCRIPT.test(id) || (COMPONENT_FILE.test(file) && !NOT_THE_COMPONENT.test(id));
}

/** Makes the test of whether a module is to be compiled. */
export function createFilter(options: Options = {}, root = process.cwd()): (id: string) => boolean {
  const unknown = Object.keys(options).find((key) => key !== "include" && key !== "exclude" && key !== "splitMembers");
  if (unknown)
    throw new TypeError(
      `ts-refinements has no option \`${unknown}\`. It takes \`include\`, \`exclude\` and \`splitMembers\`.`,
    );

  const include = patternsOf(options, "include");
  const isIncluded = include.length > 0 ? matcherFor(include, root) : () => true;
  const isWantedPackage = matcherFor(
    include.filter((pattern) => String(pattern).includes("node_modules")),
    root,
  );
  const isExcluded = matcherFor(patternsOf(options, "exclude"), root);

  return (id) => {
    const file = fileOf(id);
    if (id.startsWith("\0") || !isCompilable(id) || resolve(file).startsWith(OWN_FILES)) return false;
    const isInstalled = relative(root, file).split(sep).includes("node_modules");
    const path = withSlashes(file);
    return (isInstalled ? isWantedPackage(path) : isIncluded(path)) && !isExcluded(path);
  };
}

function patternsOf(options: Options, name: "include" | "exclude"): Pattern[] {
  const patterns = [options[name] ?? []].flat();
  const wrong = patterns.findIndex(
    (pattern) => !(pattern instanceof RegExp || (pattern && typeof pattern === "string")),
  );
  if (wrong < 0) return patterns;
  throw new TypeError(
    `The \`${name}\` option of ts-refinements takes globs and regular expressions, but got ${JSON.stringify(patterns[wrong]) ?? typeof patterns[wrong]}.`,
  );
}

function matcherFor(patterns: readonly Pattern[], root: string): (path: string) => boolean {
  const tests = patterns.map((pattern): ((path: string) => boolean) => {
    // Unlike `test`, `search` keeps no state in a regular expression that has the flag `g`.
    if (pattern instanceof RegExp) return (path) => path.search(pattern) >= 0;
    const matches = picomatch(pattern, { dot: true });
    // The root stays out of the glob, where its own brackets would count as syntax.
    return (path) => matches(path) || matches(withSlashes(relative(root, path)));
  });
  return (path) => tests.some((test) => test(path));
}
