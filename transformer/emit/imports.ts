import type * as t from "@babel/types";
import { quote } from "../text/tokens.js";
import type { ParsedFile } from "../parse/tree.js";
import { PACKAGE_NAME } from "../resolve/packages.js";
import type { Project } from "../resolve/project.js";
import type { Names } from "../text/names.js";

export type ModuleFormat = "module" | "commonjs";

/** The package's modules that the generated code needs. Each is a namespace, which bundlers shake down to what is used. */
export class Imports {
  readonly #locals = new Map<string, string>();

  constructor(private readonly names: Names) {}

  /** `__rt.linkMethod`, say. */
  runtime(name: keyof typeof import("../../runtime/compiled.js")): string {
    return `${this.module("/runtime", "rt")}.${name}`;
  }

  module(subpath: string, hint: string): string {
    let local = this.#locals.get(subpath);
    if (!local) this.#locals.set(subpath, (local = this.names.fresh(hint)));
    return local;
  }

  /** @param vi the name of Vitest's `vi`, where the imports are needed by code that it hoists above them */
  declarations(format: ModuleFormat, vi?: string): string {
    const declare = ([subpath, local]: [string, string]): string => {
      const specifier = quote(PACKAGE_NAME + subpath);
      if (vi && format === "module") return `const ${local} = await ${vi}.hoisted(() => import(${specifier})); `;
      return format === "module"
        ? `import * as ${local} from ${specifier}; `
        : `const ${local} = require(${specifier}); `;
    };
    return [...this.#locals].map(declare).join("");
  }
}

/**
 * How the file imports. Its own syntax decides, then its extension, then its package.
 *
 * @param fallback the host's answer for a `.js` file that shows no sign of either
 */
export function formatOf(file: ParsedFile, project: Project, fallback: ModuleFormat = "commonjs"): ModuleFormat {
  const { filename, program, text, isTypeScript } = file;
  if (program.body.some(isModuleSyntax) || /\.m[jt]s$/.test(filename)) return "module";
  if (/\.c[jt]s$/.test(filename)) return "commonjs";
  if (project.packages.typeOf(filename) === "module") return "module";

  const usesCommonJs = /(?<![.\w$])(?:require\s*\(|module\.exports\b|exports\.)/.test(text);
  if (usesCommonJs || program.body.some(({ type }) => type === "TSExportAssignment")) return "commonjs";
  return isTypeScript || program.sourceType === "module" ? "module" : fallback;
}

function isModuleSyntax(statement: t.Statement): boolean {
  return /^(Import|Export\w+)Declaration$/.test(statement.type);
}
