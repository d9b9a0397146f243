import type { ParsedFile } from "../parse/tree.js";
import type { Code } from "../text/code.js";
import { hash } from "../../runtime/define/fingerprint.js";

/** Every name that the check view declares begins with this. */
export const VIEW_PREFIX = "__refined";

/** Writes types in the way that a file can have them: as syntax in TypeScript, and as JSDoc comments in JavaScript. */
export class TypeSyntax {
  /** The main entry, as a type names it. */
  readonly packageTypes: string;
  readonly #helpersType: string;
  readonly #isTypeScript: boolean;
  readonly #prefix: string;
  #count = 0;

  constructor(
    private readonly file: ParsedFile,
    packageName: string,
  ) {
    this.packageTypes = `import("${packageName}")`;
    this.#helpersType = `${this.packageTypes}.Refinement["~view"]`;
    this.#isTypeScript = file.isTypeScript;
    // The top-level names of a JavaScript file that is no module are global, so a hash keeps those of two files apart.
    const isShared = !file.isTypeScript || file.text.includes(VIEW_PREFIX);
    this.#prefix = VIEW_PREFIX + (isShared ? `_${hash(file.text).toString(36)}_` : "");
  }

  freshName(): string {
    return this.#prefix + ++this.#count;
  }

  /** An expression of the type `CheckView`. */
  get helpers(): Code {
    return this.#isTypeScript ? this.#prefix : this.value(this.#helpersType);
  }

  /** The text that ends the view. It makes a TypeScript file that uses refinements a module, as its run view is. */
  get epilogue(): Code {
    if (!this.#isTypeScript) return "";
    const isModule = this.file.program.body.some(({ type }) => /^(Import|Export|TSExportAssignment)/.test(type));
    return `declare const ${this.#prefix}: ${this.#helpersType};${isModule ? "" : " export type {};"}`;
  }

  cast(expression: Code, type: Code): Code {
    return this.#isTypeScript
      ? ["(", expression, " as unknown as ", type, ")"]
      : ["(/** @type {", type, "} */ (/** @type {unknown} */ (", expression, ")))"];
  }

  value(type: Code): Code {
    return this.cast("0", type);
  }

  /** Writes `value!`, through which a guard still narrows. JavaScript has no such syntax, and gets a call. */
  present(value: Code): Code {
    return this.#isTypeScript ? ["(", value, ")!"] : [this.helpers, ".present(", value, ")"];
  }

  /**
   * Writes `satisfies`, whose result TypeScript does not treat as context-sensitive. JavaScript needs a comma for that.
   */
  satisfies(expression: Code, type: Code): Code {
    return this.#isTypeScript
      ? ["(", expression, " satisfies ", type, ")"]
      : ["(/** @satisfies {", type, "} */ (void 0, ", expression, "))"];
  }

  /**
   * Declares a type for its whole block. JavaScript gets a variable of that type, since a `@typedef` would be exported.
   */
  declareAlias(name: Code, type: Code): Code {
    return this.#isTypeScript ? ["type ", name, " = ", type, ";"] : ["var /** @type {", type, "} */ ", name, ";"];
  }

  declareVariable(name: string, type: Code): Code {
    return this.#isTypeScript ? ["var ", name, "!: ", type, ";"] : ["var ", name, " = ", this.value(type), ";"];
  }

  alias(name: string): string {
    return this.#isTypeScript ? name : `(typeof ${name})`;
  }
}
