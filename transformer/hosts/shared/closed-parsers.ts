// The tools that cannot read `using A;`, and whether a file has one.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { parse } from "jsonc-parser";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import { readLeniently } from "../../system/files.js";
import { isNextEntry } from "./next-entries.js";

/** Tools with a parser of their own and no way to extend it: a name, a package and the configuration files. */
export const CLOSED_PARSERS = [
  ["Biome", "@biomejs/biome", /^biome\.jsonc?$/],
  ["oxlint", "oxlint", /^\.oxlintrc\.jsonc?$/],
  ["oxfmt", "oxfmt", /^\.oxfmtrc\.jsonc?$/],
  ["dprint", "dprint", /^\.?dprint\.jsonc?$/],
] as const;

/** They give a component's script to a parser that their own configuration names. */
export const COMPONENT_LINTERS = ["eslint-plugin-vue", "eslint-plugin-svelte", "eslint-plugin-astro"];

/** Tools that read the statement once their configuration names an entry of this package. */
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

/** The name and path of each file at the root of a folder's package, and of its workspace or repository. */
function projectFiles(start: string): [name: string, path: string][] {
  const packages: string[] = [];
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, "package.json"))) packages.push(folder);
  }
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
