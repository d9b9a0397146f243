// How a helper gets its site: the runtime's digest of the operands, which is worked out on first use.
import type { Chain } from "../scope/active-refinements.js";
import type { FileContext } from "./file-context.js";
import { functionText, remember } from "./declarations.js";
import type { Operands } from "./operands.js";

/** The runtime's functions that take a key and operands. */
export type Linker = "method" | "primitiveMethod" | "getter" | "setter" | "operator" | "sender" | "after";

export class Links {
  readonly #declarations = new Map<Chain | undefined, Map<string, string>>();

  constructor(
    private readonly context: FileContext,
    private readonly operands: Operands,
    private readonly mayRunEarly: (chain: Chain | undefined) => boolean,
  ) {}

  /** Statements that declare `site` as what `linker` makes of `key` and the chain's operands. */
  declare(chain: Chain | undefined, linker: Linker, key: string, hint: string): string {
    return remember(this.#declarations, chain, `${linker} ${key}`, () => {
      const { placements, imports, names } = this.context;
      const { operands } = this;
      const placement = operands.placementOf(chain);
      const isFixed = placement === placements.top && !chain?.isConditional;
      const list = operands.listOf(chain);
      const linked = isFixed ? `${imports.runtime(linker)}(${key}, ${list})` : this.#select(linker, key, list, hint);

      // A function of its own, where no parameter of the helper can shadow an operand.
      const link = names.fresh(`${hint}Link`);
      const declareLink = (result: string): void =>
        void placement.functions.push(functionText(link, [], [`return ${result};`]));
      if (chain?.isConditional) {
        declareLink(linked);
        return `const site = ${link}();`;
      }

      const site = names.fresh(`${hint}Site`);
      if (!isFixed || linker === "sender" || linker === "after") {
        placement.variables.push(site);
        declareLink(`${site} = ${linked}`);
        return `const site = ${site} === void 0 ? ${link}() : ${site};`;
      }

      // V8 compiles away what it reads from a constant.
      placements.top.constants.push(`${site} = /* @__PURE__ */ ${imports.runtime("lazy")}(${link})`);
      if (!this.mayRunEarly(chain)) {
        declareLink(linked);
        return `const site = ${site};`;
      }
      // Too early, the constant throws, or is `undefined` where a tool has made it a `var`.
      const early = names.fresh(`${hint}Early`);
      placement.variables.push(early);
      declareLink(`${early} || (${early} = ${linked})`);
      return `let site; try { site = ${site}; } catch {} if (site === void 0) site = ${link}();`;
    });
  }

  #select(linker: Linker, key: string, list: string, hint: string): string {
    const { placements, imports, names } = this.context;
    const variants = names.fresh(`${hint}Variants`);
    placements.top.variables.push(variants);
    return `${imports.runtime("select")}(${variants} || (${variants} = []), ${imports.runtime(linker)}, ${key}, ${list})`;
  }
}
