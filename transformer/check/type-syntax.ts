import type { ParsedFile } from "../parse/tree.js";
import { PACKAGE_NAME } from "../resolve/packages.js";
import type { Code } from "../text/code.js";
import { hash } from "../../runtime/define/fingerprint.js";

/** Every name that the check view declares begins with this. */
export const VIEW_PREFIX = "__refined";
export const PACKAGE_TYPES = `import("${PACKAGE_NAME}")`;
const HELPERS_TYPE = `${PACKAGE_TYPES}.Refinement["~view"]`;

/** How types are written in a file: as syntax in TypeScript, and as JSDoc comments in JavaScript. */
export class TypeSyntax {
  readonly #isTypeScript: boolean;
  readonly #prefix: string;
  #count = 0;

  constructor(private readonly file: ParsedFile) {
    this.#isTypeScript = file.isTypeScript;
    // The top-level names of a JavaScript file that is no module are global.
    const isShared = !file.isTypeScript || file.text.includes(VIEW_PREFIX);
    this.#prefix = VIEW_PREFIX + (isShared ? `_${hash(file.text).toString(36)}_` : "");
  }

  freshName(): string {
    return this.#prefix + ++this.#count;
  }

  /** An expression of the type `CheckView`. */
  get helpers(): Code {
    return this.#isTypeScript ? this.#prefix : this.value(HELPERS_TYPE);
  }

  /** What ends the file. A TypeScript file that uses refinements is a module, as its run view is. */
  get epilogue(): Code {
    if (!this.#isTypeScript) return "";
    const isModule = this.file.program.body.some(({ type }) => /^(Import|Export|TSExportAssignment)/.test(type));
    return `declare const ${this.#prefix}: ${HELPERS_TYPE};${isModule ? "" : " export type {};"}`;
  }

  cast(expression: Code, type: Code): Code {
    return this.#isTypeScript
      ? ["(", expression, " as unknown as ", type, ")"]
      : ["(/** @type {", type, "} */ (/** @type {unknown} */ (", expression, ")))"];
  }

  value(type: Code): Code {
    return this.cast("0", type);
  }

  /** TypeScript must not treat the result as context-sensitive. In JavaScript it takes the comma to stop that. */
  satisfies(expression: Code, type: Code): Code {
    return this.#isTypeScript
      ? ["(", expression, " satisfies ", type, ")"]
      : ["(/** @satisfies {", type, "} */ (void 0, ", expression, "))"];
  }

  /** A statement that names a type for its whole block. A `@typedef` would be exported. */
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
