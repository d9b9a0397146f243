import { OWN_PATHS } from "../dispatch/link.js";
import { supplyOperations } from "../dispatch/nesting.js";
import { FORMAT_VERSION, type Form, type Manifest, type Origin, type Part, type Parts } from "./format.js";
import { isModule, readMembers } from "./members.js";
import { functionsPart, isTarget, operandPart } from "./parts.js";
import { withDispatchers } from "./tables.js";
import { withoutFakeDate } from "./targets.js";
import type {
  AnyRefinement,
  Class,
  KindOf,
  PairMembers,
  PairType,
  PartType,
  ReceiverOf,
  Refinement,
  Target,
  ValueOf,
} from "./types.js";

export interface Refine {
  /**
   * Defines methods, accessors and operators for a target. They exist only where a `using` activates them.
   *
   * @example
   * const Shout = refine(String, { shout() { return this.toUpperCase() + "!"; } });
   */
  <T extends Target, Members extends object>(
    target: T,
    members: Members & ThisType<ReceiverOf<T>>,
  ): Refinement<PartType<ValueOf<T>, Members, KindOf<T>>>;

  /**
   * Defines static members for a class and its subclasses.
   *
   * @example
   * const Clock = refine.static(Date, { epoch() { return new this(0); } });
   */
  static<T extends Class, Members extends object>(
    target: T,
    members: Members & ThisType<T>,
  ): Refinement<PartType<T, Members, "static">>;

  /**
   * Defines binary operators for a target that is the right operand. `this` is that operand, the parameter is the left
   * one, and the result is that of `left * this`. It is asked only when no refinement answers for the left operand.
   *
   * @example
   * const Scaling = refine.right(Vector, { "*"(left: number) { return new Vector(left * this.x, left * this.y); } });
   */
  right<T extends Target, Members extends object>(
    target: T,
    members: Members & ThisType<ReceiverOf<T>>,
  ): Refinement<PartType<ValueOf<T>, Members, KindOf<T>>>;

  /**
   * Defines binary operators that answer only where `left` covers the left operand and `right` the right one.
   *
   * @example
   * const Gaps = refine.pair(Date, Date, { "-"(other) { return this.getTime() - other.getTime(); } });
   */
  pair<Left extends Target, Right extends Target, Members extends PairMembers<Right>>(
    left: Left,
    right: Right,
    members: Members & ThisType<ReceiverOf<Left>>,
  ): Refinement<PairType<ValueOf<Left>, Members, KindOf<Left>, ValueOf<Right>, KindOf<Right>>>;

  /**
   * Makes methods and operators of functions that take their subject first, so that `x.m(a)` is `m(x, a)`. A function
   * from a whole module hides no method that the receiver has.
   *
   * @example
   * import * as dates from "date-fns";
   * const Dates = refine.functions(Date, dates);
   */
  functions<T extends Target, Functions extends object>(
    target: T,
    functions: Functions,
  ): Refinement<PartType<ValueOf<T>, Functions, KindOf<T>>>;
}

/** @param supply adds the operations that a part's `using:` entry supplies */
function refineWith(supply: typeof supplyOperations): Refine {
  const define = (origin: Origin, source: unknown, manifest?: Manifest): Parts => {
    const whole = wholePart(origin, source, manifest);
    manifest?.check?.(whole);
    supply(whole, manifest?.group);
    return withDispatchers([whole]);
  };
  const definer = (form: Form) => (target: unknown, members: unknown, manifest?: Manifest) =>
    define([form, target], members, manifest);
  return Object.assign(definer(""), {
    static: definer("static"),
    right: definer("right"),
    functions: definer("functions"),
    pair: (left: unknown, right: unknown, members: unknown, manifest?: Manifest) =>
      define(["pair", left, right], members, manifest),
  }) as unknown as Refine;
}

export const refine = /* @__PURE__ */ refineWith(supplyOperations);

/** Compiled code that has no `using:` entry imports this function in place of `refine`, to keep a bundle small. */
export const refineWithoutNesting = /* @__PURE__ */ refineWith(({ using }) => {
  if (using?.length) throw new TypeError("A `using` entry needs refine(), not refineWithoutNesting().");
});

/** Groups refinements and other groups, for one `using` to activate. A later part wins over an earlier one. */
export function refinement<const Group extends readonly AnyRefinement[]>(
  ...group: Group
): Refinement<{ -readonly [Index in keyof Group]: Group[Index]["~types"] }>;
export function refinement(...group: unknown[]): unknown {
  const parts = group.flatMap((member) => asRefinement(member, "refinement() takes refinements").parts);
  // A part that is listed twice keeps its later position, since later parts win.
  return withDispatchers([...new Set(parts.reverse())].reverse());
}

function wholePart(origin: Origin, source: unknown, manifest: Manifest | undefined): Part {
  if (manifest && manifest.format > FORMAT_VERSION) {
    throw new Error(
      `${manifest.package} was compiled in format ${manifest.format}, which is newer than this runtime. Upgrade ts-refinements.`,
    );
  }
  const [form, ...targets] = origin;
  for (const target of targets) {
    if (form === "static" ? typeof target === "function" : isTarget(target)) continue;
    const expected = form === "static" ? "a class" : "a class, PlainObject, when(guard) or null";
    throw new TypeError(`refine${form && `.${form}`}() takes ${expected}, but got ${describe(target)}.`);
  }
  // A CommonJS module may be a function that has the others as its properties.
  const isFunctions = form === "functions";
  if (Object(source) !== source || (typeof source === "function" && !(isFunctions && manifest))) {
    throw new TypeError(`refine() takes an object of members, but got ${describe(source)}.`);
  }

  const members = readMembers(form, source as object, manifest);
  const isFromModule = (name: string): boolean =>
    manifest ? manifest.written?.includes(name) === false : isModule(source as object);
  const made = isFunctions ? functionsPart(origin, members, isFromModule) : operandPart(origin, members);
  const entry = "using" in members ? [] : ((source as { using?: unknown }).using ?? []);
  const using = [entry].flat().map((inner) => asRefinement(inner, "A `using` entry takes refinements"));
  const [target, other] = targets.map(withoutFakeDate);
  return Object.assign(made, {
    origin: manifest?.origin ?? origin,
    target,
    other,
    using,
    manifest,
    probes: manifest,
    [OWN_PATHS]: manifest,
  });
}

function asRefinement(value: unknown, expectation: string): Parts {
  if (Array.isArray((value as Parts | undefined)?.parts)) return value as Parts;
  throw new TypeError(`${expectation}, but got ${describe(value)}.`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return `the function ${value.name || "(anonymous)"}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
