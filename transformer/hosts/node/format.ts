// Whether a file runs as an ES module or as CommonJS. That decides which thread compiles it, so it is found without
// compiling.
import { formatOf, type ModuleFormat } from "../../emit/imports.js";
import { CompileError } from "../../parse/errors.js";
import { mayUseRefinements, parse } from "../../parse/parse.js";
import { forEachChild, type Node, type ParsedFile } from "../../parse/tree.js";
import { Packages } from "../../resolve/packages.js";
import { Project } from "../../resolve/project.js";
import { nodeSystem } from "../../system/index.js";
import { differsAsCommonJs } from "./convertible.js";
import { readSource } from "./source.js";
import { JAVASCRIPT_FILE } from "./specifiers.js";

const packages = new Packages(nodeSystem);

/** @returns `undefined` for plain JavaScript, whose format Node decides */
export function formatOfFile(filename: string): ModuleFormat | undefined {
  const declared = declaredFormat(filename);
  if (declared === "module") return "module";
  const source = readSource(filename);
  const isJavaScript = JAVASCRIPT_FILE.test(filename);
  if (isJavaScript && !mayUseRefinements(source)) return undefined;

  // TypeScript's `import` and `export` can become CommonJS. Top-level `await` and `import.meta` cannot.
  const signs = isJavaScript ? /\b(?:import|export|await)\b/ : /\bawait\b|\bimport\s*\./;
  try {
    if (!isJavaScript && !declared && differsAsCommonJs(source)) return "module";
    if (!signs.test(source.text)) return "commonjs";
    const file = parse(source);
    const isModule =
      needsModule(file) || (isJavaScript && formatOf(file, new Project(file, { system: nodeSystem })) === "module");
    return isModule ? "module" : "commonjs";
  } catch (error) {
    // Compiling the file reports the error.
    if (error instanceof CompileError) return "commonjs";
    throw error;
  }
}

/** As for tsc's `nodenext`: the extension decides, and then the package. */
function declaredFormat(filename: string): ModuleFormat | undefined {
  if (/\.[cm][jt]s$/.test(filename)) return /\.m[jt]s$/.test(filename) ? "module" : "commonjs";
  const type = packages.typeOf(filename);
  return type === "module" || type === "commonjs" ? type : undefined;
}

function needsModule({ program }: ParsedFile): boolean {
  if (program.extra?.topLevelAwait) return true;
  const pending: Node[] = [program];
  for (const node of pending) {
    if (node.type === "MetaProperty" && node.meta.name === "import") return true;
    forEachChild(node, (child) => void pending.push(child));
  }
  return false;
}
