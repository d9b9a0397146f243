// In format 1 each file has a helper for each name, and a site tells that helper which receivers it can answer for in line.
// It is worked out from the refinements as they are at run time, never from what the compiler saw.
import type { Method, ActiveList, Part } from "../define/format.js";
import type { Class } from "../define/types.js";
import { call, hasGetter, type List } from "../dispatch/builtins.js";
import { mayCoverTest } from "../dispatch/coverage.js";
import { callable, type Candidate, lookup } from "../dispatch/lookup.js";
import { callCandidates } from "../dispatch/methods.js";
import { activeParts } from "../dispatch/active.js";

type Primitive = "string" | "number" | "bigint" | "boolean" | "symbol";
export type Test = (receiver: unknown) => boolean;

export type Site = {
  /**
   * The refined function for this receiver, or `undefined` for the native operation.
   *
   * @param found the property's value if the helper has read it, and otherwise `false`
   */
  find(receiver: unknown, found?: unknown): Method | undefined;
  /** Calls the method that wins, refined or native. */
  dispatch(receiver: unknown, found: unknown, ...args: unknown[]): unknown;
  /** Whether the helper may read the property before it knows who wins, which shows V8 the receiver's shape. */
  reads?: boolean;
  /** Passes every receiver that is refined, and few others. */
  mayApply: Test;
  /** `callee.call(receiver, …)`, without asking the callee for its `call`. */
  invoke(callee: Method, receiver: unknown, ...args: unknown[]): unknown;
} & {
  /** The function for each kind of primitive that has a refinement of its own class. */
  [Type in Primitive]?: Method;
} & {
  /** An instance of `Class0` gets `member0` if it has no property of the name, and so on. Subclasses come first. */
  [gate: `Class${number}`]: Class;
  /** A receiver whose property is `native0` gets `member0` too, if the receiver passes `test0`. */
  [native: `native${number}`]: unknown;
  [test: `test${number}`]: Test;
  [member: `member${number}`]: Method | undefined;
};

/** A site that links itself when it is first asked, so that it can be a constant before its refinements exist. */
export function lazy(linkSite: () => Site): Site {
  const linked = (): Site => Object.setPrototypeOf(site, linkSite());
  const site: Site = Object.create({
    find: (receiver) => linked().find(receiver),
    dispatch: (...args) => linked().dispatch(...args),
    // Helpers test `instanceof` before they link. This function has no instances, so those tests fail.
    Class0: lazy,
    Class1: lazy,
    Class2: lazy,
  } satisfies Partial<Site>);
  return site;
}

export const allParts = (active: ActiveList): List<Part> => activeParts(active, () => true);

/** The site for plain methods of primitives. */
export function primitiveMethod(name: string, active: ActiveList): Site {
  return Object.create(link(Array.from(callCandidates(allParts(active), name)), name));
}

/** The fields of a site. They go on its prototype, where V8 takes them for constants, and so inlines the members. */
export function link(candidates: readonly Candidate[], name?: string): Site {
  const mayApply = mayCoverTest(candidates);
  const site: Site = {
    find: (receiver, found) => (mayApply(receiver) ? lookup(candidates, name, receiver, found) : undefined),
    dispatch(receiver, found, ...args) {
      const callee =
        site.find(receiver, found) ?? (found === false ? (receiver as Record<string, unknown>)[name!] : found);
      return call(callable(callee, name!), receiver, ...args);
    },
    mayApply,
    // Reading must not run a getter that is overridden, nor ask a proxy of a plain object for a key that it lacks.
    reads: candidates.every(
      ({ Class, part }) => Class && !part.isStatic && !hasGetter(Class.prototype as object, name!),
    ),
    invoke: call,
  };
  for (const { Class, part, method } of candidates) {
    const type = !part.isStatic && primitiveOf(Class);
    if (type) site[type] ??= method;
  }
  return site;
}

export function primitiveOf(Class: Class | false): Primitive | false {
  const isWrapper = ([String, Number, Boolean, Symbol, BigInt] as unknown[]).includes(Class);
  return isWrapper && ((Class as Class).name.toLowerCase() as Primitive);
}
