// How a site names the function that does its work. As a rule a refinement or the library has one ready:
// `Lists.call.second`, `__String.squish`. Otherwise the file gets a helper of one line, which links the active
// refinements when it is first called and returns the function: `__size()`. A helper has returned by the time the
// member runs, so it is in no stack trace, and as a declaration it is there for code that an import cycle runs early.
import type { MemberKey } from "../../runtime/define/format.js";
import { OPERATOR_NAMES } from "../../runtime/define/operator-names.js";
import type { Path } from "../parse/tree.js";
import { isOperatorKey } from "../resolve/operators.js";
import type { Definition } from "../scope/activations.js";
import { activationsOf, type Chain, keysOf, partsOf } from "../scope/active-refinements.js";
import { untargetedKinds } from "../sites/receivers.js";
import { accessor, quote } from "../text/tokens.js";
import type { FileContext } from "./file-context.js";
import type { Library } from "./library.js";
import { isHoistedMock } from "./mock-factories.js";
import type { Operands } from "./operands.js";
import { hasDispatchers, probesFor } from "./probes.js";

/** The names of a refinement's tables of dispatchers. */
export type Access = "call" | "get" | "set" | "op";

const LINKERS = { call: "linkMethod", get: "linkGetter", set: "linkSetter", op: "linkOperator" } as const;

/** Probes serve speed alone, and to look through every longer chain for them would take quadratic time. */
const LONGEST_PROBED_CHAIN = 16;

interface Request {
  /** Equal requests for one chain share a helper. */
  readonly id: string;
  readonly hint: string;
  /** The call of the runtime that makes the function, given an expression for the operands. */
  readonly link: (operands: string) => string;
  /** The function for one activation alone, where that has one ready. */
  readonly ready?: (chain: Chain, from: Path) => string | undefined;
  /** A value that `link` uses under the name `parameter`, and that only the site can see. */
  readonly passes?: { readonly parameter: string; readonly argument: string };
  readonly isDispatcher?: boolean;
}

export class Dispatchers {
  /** The members that some site may call. */
  readonly usedKeys = new Set<MemberKey>();
  readonly #helpers = new Map<Chain | undefined, Map<string, string>>();
  #modeHelper: string | undefined;

  constructor(
    private readonly context: FileContext,
    private readonly operands: Operands,
    private readonly library: Library,
  ) {}

  /** The dispatcher for one kind of access to a name. With no chain it is the native operation. */
  of(access: Access, key: string, chain: Chain | undefined, site: Path): string {
    const name = access === "op" ? OPERATOR_NAMES[key]! : key;
    const ready = (alone: Chain, from: Path): string | undefined => {
      const isLibraryKind = access === (isOperatorKey(key) ? "op" : "call");
      const fromLibrary = isLibraryKind ? this.library.member(alone.activation, key) : undefined;
      if (fromLibrary || isHoistedMock(from)) return fromLibrary;
      const isCurrent = hasDispatchers(alone.activation.refinement, this.context.analysis);
      const operand = isCurrent ? this.operands.nameAt(alone.activation, from) : undefined;
      return operand && `${operand}.${access}${accessor(name)}`;
    };
    const link = (operands: string): string => {
      // Refinements in format 1 bring no probes of their own.
      const isShort = chain && chain.length <= LONGEST_PROBED_CHAIN;
      const older = isShort ? partsOf(chain).filter(({ format }) => format === 1) : [];
      const probes = access === "op" ? [] : probesFor(older, this.context.analysis, key);
      const extra = probes.length > 0 ? `, { ${probes.join(", ")} }` : "";
      return `${this.context.imports.runtime(LINKERS[access])}(${quote(key)}, ${operands}${extra})`;
    };

    if (chain && chain.subject !== "*") for (const each of keysOf(chain.subject)) this.usedKeys.add(each);
    const direct = chain?.length === 1 && !chain.isConditional && ready(chain, site);
    return direct || this.#helper(chain, site, { id: `${access} ${key}`, hint: name, link, ready, isDispatcher: true });
  }

  /** The same for an assignment, whose native form throws or not as the code at the site would. */
  forWrite(access: "set" | "op", key: string, chain: Chain | undefined, site: Path): string {
    const dispatcher = this.of(access, key, chain, site);
    if (this.context.isStrict(site)) return dispatcher;
    // A later tool may yet make the file strict, so the file is asked as it runs.
    this.#modeHelper ??= this.context.declareHelper("inThisMode", ["set"], () => "this ? set.sloppy : set");
    return `${this.#modeHelper}(${dispatcher})`;
  }

  /** `super.name(a)` → `dispatcher(this, a)` */
  superCall(name: string, chain: Chain, definition: Definition, site: Path): string {
    const probes = isOperatorKey(name) ? "" : `, { read: { [${quote(name)}]: (x) => x${accessor(name)} } }`;
    const linker = this.context.imports.runtime("linkSuperCall");
    const hint = `super_${OPERATOR_NAMES[name] ?? name}`;
    return this.#superHelper(
      chain,
      definition,
      site,
      hint,
      (self, all) => `${linker}(${quote(name)}, ${self}, ${all}${probes})`,
    );
  }

  /** An object whose `at(this, key)` stands for `super[key]`. */
  superLookup(chain: Chain, definition: Definition, site: Path): string {
    const linker = this.context.imports.runtime("after");
    return this.#superHelper(chain, definition, site, "super", (self, all) => `${linker}(${self}, ${all})`);
  }

  send(chain: Chain | undefined, site: Path): string {
    const link = (operands: string): string => `${this.context.imports.runtime("linkSend")}(${operands})`;
    return this.#helper(chain, site, { id: "send", hint: "send", link });
  }

  #superHelper(
    chain: Chain,
    { part }: Definition,
    site: Path,
    hint: string,
    link: (self: string, operands: string) => string,
  ): string {
    const self = this.operands.selfOf(part.call);
    const id = `${hint} ${self}`;
    if (this.context.placements.around(part.call) === this.context.placements.top) {
      return this.#helper(chain, site, { id, hint, link: (operands) => link(self, operands) });
    }
    const passes = {
      parameter: this.context.names.fresh("self"),
      argument: `${this.operands.selfGetter(part.call)}()`,
    };
    return this.#helper(chain, site, { id, hint, link: (operands) => link(passes.parameter, operands), passes });
  }

  /** A call of the helper for a request. */
  #helper(chain: Chain | undefined, site: Path, request: Request): string {
    const isHoisted = !!request.isDispatcher && isHoistedMock(site);
    const id = `${isHoisted} ${request.id}`;
    const known = this.#helpers.get(chain) ?? new Map<string, string>();
    this.#helpers.set(chain, known);
    if (!known.has(id)) known.set(id, this.#declare(chain, request, isHoisted));
    return known.get(id)!;
  }

  #declare(chain: Chain | undefined, request: Request, isHoisted: boolean): string {
    const { context, operands } = this;
    const { hint, link, passes } = request;
    const once = (slot: string, list: string): string => `${slot} ?? (${slot} = ${link(list)})`;
    const linkAny = (): string => `(operands) => ${link("operands")}`;

    if (operands.placementOf(chain) === context.placements.top && !chain?.isConditional && !passes) {
      const list = operands.listOf(chain);
      const body = (self: string): string => {
        if (!isHoisted || !chain) return once(`${self}.linked`, list);
        const { kinds, asksRight } = untargetedKinds(chain, context.analysis);
        const rest = `[${kinds.map(quote).join(", ")}]${asksRight ? ", true" : ""}`;
        return `${context.imports.runtime("whenLoaded")}(${self}, () => ${list}, ${linkAny()}, ${rest})`;
      };
      return `${context.declareHelper(hint, [], body)}()`;
    }

    // One condition over top-level operands has just two answers.
    const conditional = chain && !passes && !isHoisted && operands.onlyCondition(chain);
    if (conditional) {
      const on = context.names.fresh("on");
      const [withIt, without] = [true, false].map((isOn) =>
        operands.listWith(
          [...activationsOf(chain)].filter((each) => isOn || each !== conditional),
          chain.subject,
        ),
      );
      const ready = chain.length === 1 && request.ready?.(chain, context.placements.top.path);
      const body = (self: string): string =>
        `${on} ? ${ready || once(`${self}.on`, withIt!)} : ${once(`${self}.off`, without!)}`;
      return `${context.declareHelper(hint, [on], body)}(${operands.flagOf(conditional)})`;
    }

    const parameters = ["operands", ...(passes ? [passes.parameter] : [])];
    const name = context.declareHelper(
      hint,
      parameters,
      (self) => `${context.imports.runtime("variant")}(${self}, operands, ${linkAny()})`,
    );
    return `${name}(${operands.listGetter(chain)}()${passes ? `, ${passes.argument}` : ""})`;
  }
}
