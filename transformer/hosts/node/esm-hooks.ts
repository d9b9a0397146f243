// Node runs these in a thread of their own.
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parse } from "../../parse/parse.js";
import { quote } from "../../text/tokens.js";
import { readText } from "../../system/files.js";
import { nodeSystem } from "../../system/index.js";
import { exportNames } from "../../resolve/modules.js";
import { Project } from "../../resolve/project.js";
import { formatOfFile } from "./format.js";
import { compileFile } from "./load.js";
import { isUsersFile, resolveFirst, resolveLast } from "./specifiers.js";

const pathOf = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

/** The URLs that some module has imported. The program's entry is not among them. */
const imported = new Set<string>();

export const resolve: ResolveHook = async (specifier, context, next) => {
  const importer = pathOf(context.parentURL);
  if (!isUsersFile(importer)) return next(specifier, context);

  const kind = context.conditions.includes("require") ? "require" : "import";
  const resolveFile = (filename: string): ReturnType<typeof next> => next(pathToFileURL(filename).href, context);
  const preferred = resolveFirst(specifier, importer, kind);
  const resolved = await Promise.resolve(preferred ? resolveFile(preferred) : next(specifier, context)).catch(
    (error) => {
      const found = resolveLast(specifier, importer, kind);
      if (!found) throw error;
      return resolveFile(found);
    },
  );
  imported.add(resolved.url);
  return resolved;
};

export const load: LoadHook = (url, context, next) => {
  const filename = pathOf(url);
  const format = isUsersFile(filename) ? formatOfFile(filename) : undefined;
  if (!format) return next(url, context);
  if (format === "module") {
    const source = compileFile(filename!, format);
    return source === undefined ? next(url, context) : { format, source, shortCircuit: true };
  }

  // Given no source, Node hands the file to `require`. That does not do for TypeScript: Node would read the file itself
  // for the names that an `import` may ask for, and tsx would read it to compile it.
  if (/js$/.test(filename!)) return { format: "commonjs", shortCircuit: true };
  const source = imported.has(url) ? facadeFor(filename!) : starterFor(filename!);
  return { format: "module", source, shortCircuit: true };
};

/** An ES module that runs a file as the main module of CommonJS. */
function starterFor(filename: string): string {
  return `import Module from "node:module"; Module._load(${quote(filename)}, null, true);`;
}

/** An ES module with the exports of a file that is run as CommonJS. */
function facadeFor(filename: string): string {
  const file = parse({ filename, text: readText(filename)! });
  const names = exportNames(new Project(file, { system: nodeSystem }), file).filter((name) => name !== "default");
  return [
    'import { createRequire } from "node:module";',
    `const all = createRequire(import.meta.url)(${quote(filename)});`,
    'export default all?.__esModule && "default" in all ? all.default : all;',
    ...names.map((name, index) => `const _${index} = all[${quote(name)}]; export { _${index} as ${quote(name)} };`),
  ].join("\n");
}
