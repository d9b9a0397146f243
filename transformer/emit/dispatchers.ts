// How a site names the function that does its work. As a rule a refinement has one ready, as in `Lists.call.second`.
// Otherwise the file gets a helper of one line, which links the active refinements when it is first called and returns
// the function: `__size()`. A helper has returned by the time that the member runs, so it is in no stack trace. It is a
// function declaration, so it exists for code that an import cycle runs early.
import type { Access, MemberKey } from "../../runtime/define/format.js";
import { isInPlaceOperator, OPERATOR_NAMES } from "../../runtime/define/operator-names.js";
import type { Path } from "../parse/tree.js";
import { isOperatorKey, isUnaryOperator } from "../resolve/operators.js";
import type { Definition } from "../scope/activations.js";
import { activationsOf, type ActiveList, keysOf, partsOf } from "../scope/active-refinements.js";
import type { Kinds } from "../sites/kinds.js";
import { mayAnswer, untargetedKinds } from "../sites/receivers.js";
import { isHoistedMock } from "../sites/test-runners.js";
import { isInVueMacro } from "../sites/well-known.js";
import { accessor, literalKey, propertyKey, quote } from "../text/tokens.js";
import type { ActiveLists } from "./active-lists.js";
import { EarlySites } from "./early-sites.js";
import { declarePaths, definersOf, type Entry, hasOwnPaths, tableName } from "./fast-paths.js";
import type { FileContext } from "./file-context.js";
import type { SplitMembers } from "./split/members.js";

const LINKERS = { call: "linkMethod", get: "linkGetter", set: "linkSetter", op: "linkOperator" } as const;

/** Looking through every longer list at each of its sites would take quadratic time. */
const LONGEST_INSPECTED_LIST = 16;

const isShort = (activeList: ActiveList | undefined): activeList is ActiveList =>
  !!activeList && activeList.length <= LONGEST_INSPECTED_LIST;

interface Request {
  /** Equal requests for one active list share a helper. */
  readonly id: string;
  readonly hint: string;
  /** The call of the runtime that makes the function, given an expression for the list of active refinements. */
  readonly link: (active: string) => string;
  /** The function for one activation alone, where that has one ready. */
  readonly ready?: (activeList: ActiveList, from: Path) => string | undefined;
  /** A value that `link` uses under the name `parameter`, and that only the site can see. */
  readonly passes?: { readonly parameter: string; readonly argument: string };
  /** Whether the site may run before the refinements exist. */
  readonly isEarly?: boolean;
}

export class Dispatchers {
  /** The members that some site may call. */
  readonly usedKeys = new Set<MemberKey>();
  readonly #helpers = new Map<ActiveList | undefined, Map<string, string>>();
  readonly #early: EarlySites;
  #modeHelper: string | undefined;

  constructor(
    private readonly context: FileContext,
    private readonly lists: ActiveLists,
    private readonly split: SplitMembers,
  ) {
    this.#early = new EarlySites(context.analysis, context.sharesScope);
  }

  /** The dispatcher for one kind of access to a name. With no active list it is the native operation. */
  of(access: Access, key: string, activeList: ActiveList | undefined, site: Path): string {
    const { context } = this;
    const entry: Entry = { access, key };
    const name = tableName(entry);
    const ready = ({ activation }: ActiveList, from: Path): string | undefined => {
      const { refinement } = activation;
      // The library's dispatchers are imported in a way that a test runner hoists too.
      if (isEarly && !refinement.call.file.isBundled) return undefined;
      const split = this.split.dispatchersOf(activation, entry);
      if (split) return split.length === 1 ? split[0] : undefined;
      const whole = hasOwnPaths(refinement, entry, context.analysis) && this.lists.nameAt(activation, from);
      return whole ? `${whole}.${access}${accessor(name)}` : undefined;
    };
    const linkWith = (active: string, paths?: string): string => {
      const args = [access === "op" ? quote(key) : propertyKey(key), active, ...(paths ? [paths] : [])];
      return `${context.imports.runtime(LINKERS[access])}(${args.join(", ")})`;
    };
    let paths: string | undefined;
    const link = (active: string): string => {
      const definers = isShort(activeList) && active !== "[]" ? definersOf(weakestFirst(activeList), entry) : [];
      return linkWith(active, definers.length > 0 ? (paths ??= declarePaths(entry, definers, context)) : undefined);
    };

    if (activeList && activeList.subject !== "*")
      for (const each of keysOf(activeList.subject)) this.usedKeys.add(each);
    const isEarly =
      isHoistedMock(site) ||
      (isShort(activeList) &&
        [...activationsOf(activeList)].some((each) => !each.isConditional && this.#early.mayRunBefore(each, site)));
    const direct = activeList?.length === 1 && !activeList.isConditional && ready(activeList, site);
    if (direct) return direct;
    if (this.#allowsNoHelper(site)) return linkWith(this.lists.listOf(activeList));
    return this.#helper(activeList, { id: `${access} ${key}`, hint: name, link, ready, isEarly });
  }

  /**
   * The function for one site of an operator. Where numbers are no target, that is a function of the site's own, which
   * does their arithmetic itself. An engine then learns the types at each site apart, and numbers need no refinement.
   */
  operator(key: string, activeList: ActiveList, site: Path): string {
    const { context } = this;
    const dispatcher = this.of("op", key, activeList, site);
    const isUnary = isUnaryOperator(key);
    const isNativeFor = (right: Kinds): boolean =>
      !mayAnswer(
        activeList,
        () => ["number"],
        () => right,
        context.analysis,
      );
    if (!isNativeFor(["number"]) || this.#allowsNoHelper(site)) return dispatcher;

    const placement = this.lists.placementOf(activeList);
    const parameters = isUnary ? "x" : "x, y";
    const test = `typeof x === "number"${isUnary || isNativeFor(undefined) ? "" : ' && typeof y === "number"'}`;
    const native = isInPlaceOperator(key) ? context.imports.runtime("assign") : isUnary ? `${key[0]}x` : `x ${key} y`;
    // The refinement's own name could be that of a parameter.
    if (/^[xy]\b/.test(dispatcher)) return dispatcher;
    const name = context.names.fresh(OPERATOR_NAMES[key]!);
    // With `if`, the function is short enough for V8 to inline any number of them into one caller.
    placement.functions.push(
      `function ${name}(${parameters}) { if (${test}) return ${native}; return ${dispatcher}(${parameters}); }`,
    );
    return name;
  }

  /** The dispatcher of an assignment, whose native form throws or not as the code at the site would. */
  forWrite(access: "set" | "op", key: string, activeList: ActiveList | undefined, site: Path): string {
    const dispatcher = this.of(access, key, activeList, site);
    if (this.context.isStrict(site)) return dispatcher;
    // A later tool may yet make the file strict, so the file is asked as it runs.
    this.#modeHelper ??= this.context.declareHelper("inThisMode", ["set"], () => "this ? set.sloppy : set");
    return `${this.#modeHelper}(${dispatcher})`;
  }

  /** `super.name(a)` → `dispatcher(this, a)` */
  superCall(name: string, activeList: ActiveList, definition: Definition): string {
    const isOperator = isOperatorKey(name);
    const probes = isOperator ? "" : `, { read: { ${literalKey(name)}: (x) => x${accessor(name)} } }`;
    const linker = this.context.imports.runtime("linkSuperCall");
    const key = isOperator ? quote(name) : propertyKey(name);
    const hint = `super_${isOperator ? OPERATOR_NAMES[name] : name}`;
    return this.#superHelper(
      activeList,
      definition,
      hint,
      (self, all) => `${linker}(${key}, ${self}, ${all}${probes})`,
    );
  }

  /** An object whose `at(this, key)` stands for `super[key]`. */
  superLookup(activeList: ActiveList, definition: Definition): string {
    const linker = this.context.imports.runtime("after");
    return this.#superHelper(activeList, definition, "super", (self, all) => `${linker}(${self}, ${all})`);
  }

  send(activeList: ActiveList | undefined): string {
    const link = (active: string): string => `${this.context.imports.runtime("linkSend")}(${active})`;
    return this.#helper(activeList, { id: "send", hint: "send", link });
  }

  /** Vue refuses a macro whose arguments name anything that the script declares. */
  #allowsNoHelper(site: Path): boolean {
    return this.context.sharesScope && isInVueMacro(site);
  }

  #superHelper(
    activeList: ActiveList,
    { part }: Definition,
    hint: string,
    link: (self: string, active: string) => string,
  ): string {
    const self = this.lists.selfOf(part.call);
    const id = `${hint} ${self}`;
    if (this.context.placements.around(part.call) === this.context.placements.top) {
      return this.#helper(activeList, { id, hint, link: (active) => link(self, active) });
    }
    const passes = { parameter: this.context.names.fresh("self"), argument: `${this.lists.selfGetter(part.call)}()` };
    return this.#helper(activeList, { id, hint, link: (active) => link(passes.parameter, active), passes });
  }

  /** A call of the helper for a request. */
  #helper(activeList: ActiveList | undefined, request: Request): string {
    const id = `${!!request.isEarly} ${request.id}`;
    const known = this.#helpers.get(activeList) ?? new Map<string, string>();
    this.#helpers.set(activeList, known);
    if (!known.has(id)) known.set(id, this.#declare(activeList, request));
    return known.get(id)!;
  }

  #declare(activeList: ActiveList | undefined, request: Request): string {
    const { context, lists } = this;
    const { hint, link, passes, isEarly } = request;
    const once = (slot: string, list: string): string =>
      `${slot}.linked ?? ${context.imports.runtime("keep")}(${slot}, ${context.imports.checked(link(list))})`;
    const linkAny = (): string => `(active) => ${link("active")}`;

    if (lists.placementOf(activeList) === context.placements.top && !activeList?.isConditional && !passes) {
      const list = lists.listOf(activeList);
      const body = (self: string): string =>
        isEarly && activeList
          ? `${self}.linked ?? ${context.imports.runtime("whenLoaded")}(${self}, () => ${list}, ${linkAny()}, ${this.#targets(activeList)})`
          : once(self, list);
      return `${context.declareHelper(hint, [], body)}()`;
    }

    // One condition over top-level refinements has just two answers.
    const conditional = activeList && !passes && !isEarly && lists.onlyCondition(activeList);
    if (conditional) {
      const [withIt, without] = [true, false].map((isOn) => {
        const ready = isOn && activeList.length === 1 && request.ready?.(activeList, context.placements.top.path);
        const on = [...activationsOf(activeList)].filter((each) => isOn || each !== conditional);
        return (
          ready || `${context.declareHelper(hint, [], (self) => once(self, lists.listWith(on, activeList.subject)))}()`
        );
      });
      const on = context.names.fresh("on");
      return `${context.declareHelper(hint, [on], () => `${on} ? ${withIt} : ${without}`)}(${lists.flagOf(conditional)})`;
    }

    const parameters = ["active", ...(passes ? [passes.parameter] : [])];
    const name = context.declareHelper(
      hint,
      parameters,
      (self) => `${context.imports.runtime("variant")}(${self}, active, ${linkAny()})`,
    );
    return `${name}(${lists.listGetter(activeList)}()${passes ? `, ${passes.argument}` : ""})`;
  }

  /** The last arguments of `whenLoaded`, which tell it the receivers that need no refinement. */
  #targets(activeList: ActiveList): string {
    const parts = partsOf(activeList);
    const kinds = `[${untargetedKinds(parts, this.context.analysis).map(quote).join(", ")}]`;
    const asksRight = parts.some(({ form }) => form === "right");
    const targets = this.#early.targetsOf(parts)?.map((name) => `() => ${name}`);
    return targets ? `${kinds}, ${asksRight}, [${targets.join(", ")}]` : asksRight ? `${kinds}, true` : kinds;
  }
}

function weakestFirst(activeList: ActiveList): ReturnType<typeof partsOf> {
  return [...new Set([...activationsOf(activeList)].reverse().flatMap(({ refinement }) => refinement.parts))];
}
