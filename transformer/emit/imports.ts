import { FORMAT_VERSION } from "../../runtime/define/format.js";
import type { ModuleFormat } from "../parse/module-format.js";
import type { Analysis } from "../scope/analyze.js";
import type { Names } from "../text/names.js";
import { PURE, quote } from "../text/tokens.js";
import { runtimePackageFor } from "./runtime-package.js";

type RuntimeExport = keyof typeof import("../../runtime/compiled.js");

/** The package's modules that the generated code needs. Each is a namespace, which bundlers shake down to what is used. */
export class Imports {
  readonly #locals = new Map<string, string>();
  #check: string | undefined;
  /** Whether the file belongs to the bundled library, which is being built. */
  readonly isLibrary: boolean;
  #packageName: string | undefined;

  /** @param functions the declarations that end the file */
  constructor(
    private readonly names: Names,
    private readonly functions: string[],
    private readonly analysis: Analysis,
  ) {
    this.isLibrary = analysis.file.filename.startsWith(analysis.project.system.runtimeDirectory);
  }

  /** Finding the name reads the disk, which a file that imports nothing is spared. */
  get #package(): string {
    return (this.#packageName ??= runtimePackageFor(this.analysis.project));
  }

  /** `__rt.linkMethod`, say. */
  runtime(name: RuntimeExport): string {
    return `${this.module("/runtime", "rt")}.${name}`;
  }

  module(subpath: string, hint: string): string {
    let local = this.#locals.get(subpath);
    if (!local) this.#locals.set(subpath, (local = this.names.fresh(hint)));
    return local;
  }

  /**
   * An expression with the same value, which first stops with a message if the runtime is older than this format. It is
   * an argument of the first call that such a runtime would fail at, and a bundler drops it with that call.
   */
  checked(expression: string): string {
    return this.isLibrary ? expression : `${PURE}${this.checker()}(${expression})`;
  }

  /** The name of the function that `checked` calls. */
  checker(): string {
    if (!this.#check) {
      const [name, message] = [
        this.names.fresh("checkRuntime"),
        quote(`Upgrade ${this.#package}: this code is in format ${FORMAT_VERSION}.`),
      ];
      this.#check = name;
      this.functions.push(
        `function ${name}(value) { if (${this.runtime("format")} >= ${FORMAT_VERSION}) return value; throw new Error(${message}); }`,
      );
    }
    return this.#check;
  }

  /** @param vi the name of Vitest's `vi`, where the imports are needed by code that it hoists above them */
  declarations(format: ModuleFormat, vi?: string): string {
    const declare = ([subpath, local]: [string, string]): string => {
      const specifier = quote(this.isLibrary ? "../../compiled.js" : this.#package + subpath);
      if (vi && format === "module") return `const ${local} = await ${vi}.hoisted(() => import(${specifier})); `;
      return format === "module"
        ? `import * as ${local} from ${specifier}; `
        : `const ${local} = require(${specifier}); `;
    };
    return [...this.#locals].map(declare).join("");
  }
}
