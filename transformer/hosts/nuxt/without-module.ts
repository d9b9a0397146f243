// With only the plugin for Vite, Nuxt still reads some files from the disk, and would drop what they declare. A page would
// lose its middleware, and be served to anyone.
import type { Source } from "../../parse/errors.js";
import { PLUGIN_NAME } from "../bundlers/compile.js";

/** The name of an empty plugin that the module adds to Vite. */
export const MODULE_MARKER = `${PLUGIN_NAME}:nuxt`;

const READ_FROM_DISK =
  /\b(?:definePageMeta|defineRouteRules|define(?:Nuxt|Payload)Plugin|useHead|useSeoMeta|createUse(?:Fetch|AsyncData))\b/;

export function isNuxtWithoutModule(plugins: readonly { name: string }[]): boolean {
  return plugins.some(({ name }) => name.startsWith("nuxt:")) && !plugins.some(({ name }) => name === MODULE_MARKER);
}

/** @throws {CompileError} for a `using` statement in a file that Nuxt may parse itself */
export async function refuseStatementForNuxt(source: Source): Promise<void> {
  if (!source.text.includes("using") || !READ_FROM_DISK.test(source.text)) return;
  const { refuseStatements } = await import("../../components/hide-statements.js");
  refuseStatements(
    source,
    "Nuxt reads this file with its own parser, which cannot read the statement form.",
    'Add "ts-refinements/nuxt" to `modules` in nuxt.config, or write the call form, `using(A);`.',
  );
}
