// Stops the plugins of Rollup, Rolldown and Vite that would write declarations with a stock TypeScript.
import { TYPESCRIPT_FILE } from "../../parse/syntax.js";
import { findPackage, givesName } from "../../system/package-text.js";
import Patch from "../../system/patch.cjs";
import {
  DECLARATION_FILE,
  hasIsolatedDeclarations,
  typeScriptReadsRefinements,
  wouldPublishAny,
} from "./declaration-tools.js";
import { hasTypeScriptPlugin } from "./precompiled.js";

const ROLLDOWN_NAME = new Patch({
  package: "rolldown-plugin-dts",
  tested: ["0.30"],
  expects: "a plugin named `rolldown-plugin-dts:generate`",
});
const VITE_NAME = new Patch({
  package: "vite-plugin-dts",
  tested: ["5.1"],
  expects: "a plugin named `unplugin-dts` or `vite:dts`",
});
const ROLLUP_NAME = new Patch({
  package: "@rollup/plugin-typescript",
  tested: ["12.4"],
  expects: "a plugin named `typescript`",
});

export const ROLLDOWN_DTS = "rolldown-plugin-dts:generate";

/** The package of each plugin that writes declarations, by the name that the plugin gives itself. */
const DECLARATION_PLUGINS = new Map<unknown, string>([
  [ROLLDOWN_DTS, "rolldown-plugin-dts"],
  ["dts", "rollup-plugin-dts"],
  ["unplugin-dts", "unplugin-dts or vite-plugin-dts"],
  ["vite:dts", "vite-plugin-dts"],
]);

/** Stops if one of the plugins is installed under a name that would not be recognised in a build. */
export function checkPluginNames(): void {
  const check = (patch: Patch, folder: string | undefined, ...names: string[]): void =>
    void patch.found(!folder || givesName(folder, ...names) || typeScriptReadsRefinements());
  check(ROLLDOWN_NAME, findPackage("rolldown-plugin-dts"), ROLLDOWN_DTS);
  check(ROLLUP_NAME, findPackage("@rollup/plugin-typescript"), "typescript");

  // From version 5, vite-plugin-dts only passes on the plugin of unplugin-dts.
  const forVite = findPackage("vite-plugin-dts");
  if (forVite && givesName(forVite, "vite:dts")) return;
  check(VITE_NAME, findPackage("unplugin-dts", forVite) ?? forVite, "unplugin-dts", "vite:dts");
}

/** Call it for a file with refinements. It stops if one of the plugins is to write that file's declarations. */
export function guardPlugins(plugins: unknown, filename: string): void {
  const names: unknown[] = Array.isArray(plugins) ? plugins.map((plugin) => plugin?.name) : [];
  const name = names.find((each) => DECLARATION_PLUGINS.has(each));
  if (!name || !(TYPESCRIPT_FILE.test(filename) || filename.endsWith(".vue"))) return;
  if ((name === ROLLDOWN_DTS && hasIsolatedDeclarations(filename)) || typeScriptReadsRefinements()) return;
  throw wouldPublishAny(DECLARATION_PLUGINS.get(name)!, name === "dts" ? "rollup" : "COMMAND");
}

/**
 * Stops at the declarations in a finished bundle. @rollup/plugin-typescript shows nothing of its options, and adds its
 * declarations as assets. A chunk of declarations comes from a plugin that bundles them, whatever its name.
 *
 * @param compiled a TypeScript file of the build that has refinements
 */
export function guardBundle(bundle: Record<string, { type: string }>, plugins: unknown, compiled: string): void {
  const types = Object.entries(bundle).flatMap(([file, { type }]) => (DECLARATION_FILE.test(file) ? [type] : []));
  if (types.length === 0 || typeScriptReadsRefinements()) return;
  if (hasTypeScriptPlugin(plugins)) throw wouldPublishAny("@rollup/plugin-typescript", "rollup");
  if (types.includes("chunk") && !hasIsolatedDeclarations(compiled)) throw wouldPublishAny("A plugin", "COMMAND");
}
