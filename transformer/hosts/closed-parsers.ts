// Lists the tools that cannot read `using A;`, and tells whether the project of a file has one of them.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "jsonc-parser";
import { SCRIPT_FILE } from "../parse/syntax.js";
import { readLeniently } from "../system/files.js";
import { foldersUpFrom } from "../system/paths.js";
import { isNextEntry } from "./next/entries.js";

/**
 * The tools that have a parser of their own and no way to extend it. Each has its name, its package and its
 * configuration files.
 */
export const CLOSED_PARSERS = [
  ["Biome", "@biomejs/biome", /^biome\.jsonc?$/],
  ["oxlint", "oxlint", /^\.oxlintrc\.jsonc?$/],
  ["oxfmt", "oxfmt", /^\.oxfmtrc\.jsonc?$/],
  ["dprint", "dprint", /^\.?dprint\.jsonc?$/],
] as const;

/**
 * These plugins of ESLint give a component's script to a parser that their own configuration names, and so bypass this
 * package's.
 */
export const COMPONENT_LINTERS = ["eslint-plugin-vue", "eslint-plugin-svelte", "eslint-plugin-astro"];

/** The tools that read a `using` statement once their configuration names an entry of this package. */
const OPEN_PARSERS = [
  ["prettier", /^(?:\.prettierrc|prettier\.config\.|package\.json$)/],
  ["eslint", /^eslint\.config\./],
] as const;

/** Whether some tool of the file's project would stop at the statement form. */
export function needsCallForm(filename: string): boolean {
  const paths = projectFiles(dirname(filename));
  const named = (pattern: RegExp): string[] => paths.filter(([name]) => pattern.test(name)).map(([, path]) => path);
  const manifests = named(/^package\.json$/).map(readManifest);
  const has = (name: string): boolean =>
    manifests.some(({ dependencies, devDependencies }) => name in { ...dependencies, ...devDependencies });
  const isSetUp = (name: string, files: RegExp): boolean =>
    named(files).some((path) => readLeniently(path)?.includes(`ts-refinements/${name}`));

  return (
    CLOSED_PARSERS.some(([, name, files]) => has(name) || named(files).length > 0) ||
    OPEN_PARSERS.some(([name, files]) => has(name) && !isSetUp(name, files)) ||
    (!SCRIPT_FILE.test(filename) && COMPONENT_LINTERS.some(has)) ||
    isNextEntry(filename)
  );
}

/**
 * Returns the name and path of each file at the root of a folder's package, and at the root of its workspace or
 * repository.
 */
function projectFiles(start: string): [name: string, path: string][] {
  const packages = foldersUpFrom(start).filter((folder) => existsSync(join(folder, "package.json")));
  const isRoot = (folder: string): boolean =>
    [".git", "pnpm-workspace.yaml"].some((name) => existsSync(join(folder, name))) ||
    "workspaces" in readManifest(join(folder, "package.json"));
  const folders = new Set([packages[0] ?? [], packages.find(isRoot) ?? []].flat());
  return [...folders].flatMap((folder) =>
    readdirSync(folder).map((name): [string, string] => [name, join(folder, name)]),
  );
}

function readManifest(path: string): { dependencies?: object; devDependencies?: object } {
  return Object(parse(readLeniently(path) ?? ""));
}
