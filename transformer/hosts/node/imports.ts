// Decides what an `import` of one of the user's files loads, for `sync-hooks.ts` and `thread-hooks.ts`.
import { parse } from "../../parse/parse.js";
import { exportNames } from "../../resolve/modules.js";
import { Project } from "../../resolve/project.js";
import { quote } from "../../text/tokens.js";
import { formatOfFile } from "./format.js";
import { compileFile } from "./load.js";
import type { SyncResolver } from "../guesses.js";
import { systemWith } from "./refinement-modules.js";
import { readSource } from "../read-source.js";
import { isUsersFile, JAVASCRIPT_FILE, pathOf } from "./specifiers.js";

export interface Loaded {
  readonly format: "module" | "commonjs";
  readonly source?: string;
  readonly shortCircuit: true;
}

/**
 * @param isEntry whether the program or a worker starts with this file
 * @returns `undefined` for a file that Node can load as it is
 */
export function loadImported(url: string, isEntry: boolean, resolveImport: SyncResolver): Loaded | undefined {
  const filename = pathOf(url);
  const format = isUsersFile(filename) ? formatOfFile(filename) : undefined;
  if (!filename || !format) return undefined;
  if (format === "module") {
    const source = compileFile(filename, format, resolveImport);
    return source === undefined ? undefined : { format, source, shortCircuit: true };
  }

  // Given no source, Node hands a CommonJS file to `require`. That does not work for TypeScript: Node would parse the
  // file itself for the names that an `import` may ask for, and tsx would compile it.
  if (JAVASCRIPT_FILE.test(filename)) return { format, shortCircuit: true };
  const source = isEntry ? starterFor(filename) : facadeFor(filename, namesExportedBy(filename, resolveImport));
  return { format: "module", source, shortCircuit: true };
}

/** Writes an ES module that runs a file as the main module of CommonJS. */
function starterFor(filename: string): string {
  return `import Module from "node:module"; Module._load(${quote(filename)}, null, true);`;
}

/** Writes an ES module with the exports of a file that is run as CommonJS. */
export function facadeFor(filename: string, names: readonly string[]): string {
  return [
    'import { createRequire } from "node:module";',
    `const all = createRequire(import.meta.url)(${quote(filename)});`,
    'export default all?.__esModule && "default" in all ? all.default : all;',
    ...names
      .filter((name) => name !== "default")
      .map((name, index) => `const _${index} = all[${quote(name)}]; export { _${index} as ${quote(name)} };`),
  ].join("\n");
}

function namesExportedBy(filename: string, resolveImport: SyncResolver): string[] {
  const file = parse(readSource(filename));
  return exportNames(new Project(file, { system: systemWith(resolveImport) }), file);
}
