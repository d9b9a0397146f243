// One generated function for each name, shape of use and set of active refinements. Sites that agree share it.
import { accessor, quote } from "../text/tokens.js";
import type { Definition } from "../scope/activations.js";
import type { Chain } from "../scope/active-refinements.js";
import type { FileContext } from "./file-context.js";
import { functionText, remember } from "./declarations.js";
import { callBody, type Dispatch, dispatchBody, guessesFor } from "./dispatch.js";
import { type Placement, innermost } from "./helper-placement.js";
import { mayRunEarlyIn } from "./hoisting.js";
import { type Linker, Links } from "./links.js";
import type { Operands } from "./operands.js";

export interface Helper {
  readonly name: string;
  readonly placement: Placement;
}

/** A call with more arguments than this, or with a spread, goes through a rest parameter. */
const PARAMETERS = ["a", "b", "c", "d", "e", "f"];

const OPERATOR_NAMES: Record<string, string> = {
  ...{ "+": "add", "-": "subtract", "*": "multiply", "/": "divide", "%": "remainder", "**": "power" },
  ...{ "<<": "shiftLeft", ">>": "shiftRight", ">>>": "shiftUnsigned", "&": "and", "|": "or", "^": "xor" },
  ...{ "==": "equal", "!=": "notEqual", "<": "less", "<=": "atMost", ">": "greater", ">=": "atLeast" },
  ...{ "-@": "negate", "+@": "plus", "~": "invert" },
};

export class Helpers {
  readonly #helpers = new Map<Chain | undefined, Map<string, Helper>>();

  readonly #mayRunEarly: (chain: Chain | undefined) => boolean;
  readonly #links: Links;

  constructor(
    private readonly context: FileContext,
    private readonly operands: Operands,
  ) {
    this.#mayRunEarly = mayRunEarlyIn(context.analysis.file, context.analysis.project.system);
    this.#links = new Links(context, operands, this.#mayRunEarly);
  }

  /** `x.m(a)` → `helper(x, a)`. With no `arity` it takes any number of arguments. */
  call(chain: Chain, name: string, arity = Infinity): Helper {
    const parameters = arity <= PARAMETERS.length ? PARAMETERS.slice(0, arity) : ["...args"];
    return this.#declare(chain, name, `call ${parameters}`, ["x", ...parameters], () => [
      this.#methodSite(chain, name),
      ...callBody(guessesFor(chain), name, parameters),
    ]);
  }

  /** `x.m` → `helper(x)`, a function that looks `m` up when it is called. */
  later(chain: Chain, name: string): Helper {
    return this.#declare(chain, `${name}Later`, "later", ["x"], () => [
      `return (...args) => ${this.call(chain, name).name}(x, ...args);`,
    ]);
  }

  /** `x.m` → `helper(x)`, the method bound to `x`, or whatever else `x.m` is. */
  lookup(chain: Chain, name: string): Helper {
    return this.#declare(chain, `${name}Of`, "lookup", ["x"], () => [
      this.#methodSite(chain, name),
      `return ${this.context.imports.runtime("bind")}(x, site.find(x) || x${accessor(name)});`,
    ]);
  }

  /** `${x}` → `${helper(x)}` */
  interpolation(chain: Chain): Helper {
    return this.#declare(chain, "text", "text", ["x"], () => [
      this.#methodSite(chain, "toString"),
      'const member = typeof x !== "string" && site.find(x);',
      "return member ? site.invoke(member, x) : x;",
    ]);
  }

  /** `x + a` → `helper(x, a)`, and `-x` → `helper(x)`. */
  operator(chain: Chain, key: string): Helper {
    const isUnary = key === "~" || key.endsWith("@");
    return this.#dispatcher(chain, OPERATOR_NAMES[key]!, isUnary ? [] : ["a"], "operator", key, {
      refined: (member) => `site.invoke(${member}, ${isUnary ? "x" : "x, a"})`,
      native: isUnary ? `${key[0]}x` : `x ${key} a`,
    });
  }

  /** `x[key]` → `helper(x, key)` */
  readIndex(chain: Chain | undefined): Helper {
    return this.#dispatcher(chain, "index", ["key"], "operator", "[]", {
      refined: (member) => `site.invoke(${member}, x, key)`,
      native: "x[key]",
    });
  }

  /** `x[key] = value` → `helper(x, key, value)` */
  writeIndex(chain: Chain | undefined, needsStrict: boolean): Helper {
    const dispatch = {
      refined: (member: string) => `(site.invoke(${member}, x, key, value), value)`,
      native: "(x[key] = value)",
    };
    return this.#dispatcher(chain, "setIndex", ["key", "value"], "operator", "[]=", dispatch, { needsStrict });
  }

  /** `x.g` → `helper(x)`. For `x["g"]` under a refined `[]`, `index` is what it falls back to. */
  read(chain: Chain | undefined, name: string, index?: Helper): Helper {
    const native = index ? `${index.name}(x, ${quote(name)})` : `x${accessor(name)}`;
    const dispatch = { property: name, refined: (member: string) => `site.invoke(${member}, x)`, native };
    return this.#dispatcher(chain, `get_${name}`, [], "getter", name, dispatch, { fallback: index });
  }

  /** `x.g = value` → `helper(x, value)` */
  write(chain: Chain | undefined, name: string, needsStrict: boolean, index?: Helper): Helper {
    const native = index ? `${index.name}(x, ${quote(name)}, value)` : `(x${accessor(name)} = value)`;
    const dispatch = {
      property: name,
      refined: (member: string) => `(site.invoke(${member}, x, value), value)`,
      native,
    };
    return this.#dispatcher(chain, `set_${name}`, ["value"], "setter", name, dispatch, {
      needsStrict,
      fallback: index,
    });
  }

  /** `super[key]` → `helper(this, key)`, an object that stands for it. */
  super(chain: Chain, { part }: Definition): Helper {
    const self = this.operands.selfOf(part.call);
    return this.#declare(chain, "super", self, ["x", "key"], () => [
      this.#links.declare(chain, "after", self, "super"),
      "return site.at(x, key);",
    ]);
  }

  send(chain: Chain | undefined): Helper {
    return this.#declare(chain, "send", "send", ["...args"], () => [
      this.#links.declare(chain, "sender", "null", "send"),
      "return site(...args);",
    ]);
  }

  activeRefinements(chain: Chain | undefined): Helper {
    const {
      context: { imports },
      operands,
    } = this;
    return this.#declare(chain, "activeRefinements", "active", [], () => [
      `return ${imports.runtime("active")}(${operands.listOf(chain)});`,
    ]);
  }

  #dispatcher(
    chain: Chain | undefined,
    hint: string,
    parameters: string[],
    linker: Linker,
    key: string,
    dispatch: Dispatch,
    { needsStrict = false, fallback }: { needsStrict?: boolean; fallback?: Helper } = {},
  ): Helper {
    const body = (): string[] => [
      // A failed assignment throws or not as the site would.
      ...(needsStrict ? ['"use strict";'] : []),
      ...(chain
        ? [this.#links.declare(chain, linker, quote(key), hint), ...dispatchBody(guessesFor(chain), dispatch)]
        : [`return ${dispatch.native};`]),
    ];
    return this.#declare(chain, hint, `${needsStrict} ${dispatch.native}`, ["x", ...parameters], body, fallback);
  }

  #declare(
    chain: Chain | undefined,
    hint: string,
    shape: string,
    parameters: string[],
    body: () => string[],
    uses?: Helper,
  ): Helper {
    return remember(this.#helpers, chain, shape, () => {
      const {
        context: { placements, names },
        operands,
      } = this;
      const placement = uses ? innermost(operands.placementOf(chain), uses.placement) : operands.placementOf(chain);
      const name = names.fresh(hint);
      // A declaration is there for code that runs early, and can stand out of the way. A constant is faster to call.
      const declared =
        placement === placements.top && !this.#mayRunEarly(chain) ? names.fresh(`${hint}Dispatch`) : name;
      if (declared !== name) placement.constants.push(`${name} = ${declared}`);
      placement.functions.push(functionText(declared, parameters, body()));
      return { name, placement };
    });
  }

  #methodSite(chain: Chain, name: string): string {
    const { classes, hasGetter } = guessesFor(chain);
    return this.#links.declare(chain, classes > 0 || hasGetter ? "method" : "primitiveMethod", quote(name), name);
  }
}
