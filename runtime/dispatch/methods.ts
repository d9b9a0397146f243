import type { Dispatcher, MakeDispatcher, Method, Part, Probe } from "../define/format.js";
import { apply, collect, type List, outOfLine, TypeErrorClass } from "./builtins.js";
import { mayCoverTest } from "./coverage.js";
import { asDispatcher, callable, type Candidate, candidatesIn, lookup } from "./lookup.js";
import type { OpenPaths } from "./paths.js";

export function callCandidates(parts: Readonly<List<Part>>, name: string): List<Candidate> {
  "use strict";
  return candidatesIn(parts, ({ members }) => {
    if (!members[name]) return undefined;
    const { value, get, direct, yields } = members[name];
    if (!get) return value && { method: value, direct, yields };
    // `x.g()` calls what the getter gives.
    function callResult(this: unknown, ...args: unknown[]): unknown {
      return apply(callable(apply(get!, this, []), name), this, args);
    }
    return { method: callResult, isAccessor: true };
  });
}

/** The candidates that are left for a receiver which has a method of the name: all but the functions of whole modules. */
export const overriding = (candidates: Readonly<List<Candidate>>): List<Candidate> =>
  collect(candidates, (each) => !each.yields && each);

/** `dispatcher(x, …args)` does `x.name(…args)`. */
export function methodDispatcher(name: string, parts: Readonly<List<Part>>, make: MakeDispatcher): Dispatcher {
  "use strict";
  const candidates = callCandidates(parts, name);
  const mayCover = mayCoverTest(candidates);
  const overriders = overriding(candidates);
  const mayOverride = mayCoverTest(overriders);
  // A function from a whole module answers only once a read has found no method.
  const read = (x: unknown, found: unknown): unknown =>
    found ?? (overriders.length < candidates.length ? (x as Record<string, unknown> | undefined)?.[name] : undefined);
  const find = (x: unknown, found = read(x, undefined)): Method | undefined =>
    mayCover(x) ? lookup(typeof found === "function" ? overriders : candidates, name, x, found) : undefined;

  const readNative = (x: unknown): unknown => {
    try {
      return (x as Record<string, unknown>)[name];
    } catch (error) {
      // The dispatcher's frame is in the refinement's file, which a test runner would show as the place of the error.
      if (x == null) TypeErrorClass.captureStackTrace?.(error as Error, dispatcher);
      throw error;
    }
  };

  // The `this` of these two functions is the value of the receiver's property, if a path has read it.
  const byLookup = outOfLine(function (this: unknown, x: unknown, ...args: unknown[]): unknown {
    const found = read(x, this);
    return apply(callable(find(x, found) ?? found ?? readNative(x), name), x, args);
  });
  const rest = (probe: Probe = (x) => x[name]): Method => {
    const invoke = apply;
    const checked = callable;
    return (paths.fallback = function (this: unknown, x: unknown, ...args: unknown[]): unknown {
      // A nullish receiver is kept from the probe, so that its error has no frame in the file that holds the probe.
      const needsLookup = typeof this === "function" ? mayOverride(x) : x == null || mayCover(x);
      // eslint-disable-next-line prefer-rest-params -- V8 inlines a callee only if `args` has a single use
      return needsLookup ? invoke(byLookup[0], this, arguments) : invoke(checked(this ?? probe(x), name), x, args);
    });
  };
  const paths: OpenPaths = { name, isCall: true, candidates, open: candidates, rest };
  const dispatcher = asDispatcher(make(paths), name, find);
  return dispatcher;
}
