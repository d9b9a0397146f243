// Tells whether a file runs as an ES module or as CommonJS. The format decides which thread compiles the file, so it is
// found without compiling.
import { formatByExtension, type ModuleFormat } from "../../parse/module-format.js";
import { CompileError } from "../../parse/errors.js";
import { mayUseRefinements } from "../../parse/parse.js";
import { Packages } from "../../resolve/packages.js";
import { nodeSystem } from "../../system/index.js";
import { differsAsCommonJs } from "./convertible.js";
import { factsOf } from "./file-facts.js";
import { readSource } from "../read-source.js";
import { JAVASCRIPT_FILE } from "./specifiers.js";

/** @returns `undefined` for plain JavaScript, whose format Node decides */
export function formatOfFile(filename: string): ModuleFormat | undefined {
  const declared = declaredFormat(filename);
  if (declared === "module") return "module";
  const source = readSource(filename);
  const isJavaScript = JAVASCRIPT_FILE.test(filename);
  if (isJavaScript && !mayUseRefinements(source)) return undefined;

  // TypeScript's `import` and `export` can become CommonJS. Top-level `await` and `import.meta` cannot.
  // A file without these words need not be parsed.
  const signs = isJavaScript ? /\b(?:import|export|await)\b/ : /\b(?:await|meta)\b/;
  try {
    if (!isJavaScript && !declared && differsAsCommonJs(source)) return "module";
    const facts = signs.test(source.text) ? factsOf(source) : undefined;
    return facts?.needsModule || (isJavaScript && facts?.looksLikeModule) ? "module" : "commonjs";
  } catch (error) {
    // Compiling the file reports the error.
    if (error instanceof CompileError) return "commonjs";
    throw error;
  }
}

/** The extension decides, and then the package's `type`, as under tsc's `nodenext`. */
function declaredFormat(filename: string): ModuleFormat | undefined {
  const type = formatByExtension(filename) ?? new Packages(nodeSystem).typeOf(filename);
  return type === "module" || type === "commonjs" ? type : undefined;
}
