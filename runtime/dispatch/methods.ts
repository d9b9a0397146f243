import type { Dispatcher, Method, Operands, Part, Probes } from "../define/format.js";
import { apply, collect, firstOf, getOwnPropertyDescriptor, getPrototypeOf, hasOwn, type List } from "./builtins.js";
import { outOfLine } from "./builtins.js";
import { type Call, callAfterRead, callIf, callOneOf, callUnread, type Fallback, UNREAD } from "./calls.js";
import { asDispatcher } from "./dispatcher.js";
import { anyOf, type FastPaths, fastPaths, mayApplyTest } from "./fast-paths.js";
import { callable, type Candidate, candidate, lookup } from "./lookup.js";
import { activeParts } from "./operands.js";
import { mayRead, probeFor } from "./probes.js";

export function callCandidates(parts: Readonly<List<Part>>, name: string): List<Candidate> {
  "use strict";
  return collect(parts, (part) => {
    const { value, get } = part.members[name] ?? NO_MEMBER;
    if (!get) return value && candidate(part, value);
    // `x.g()` calls what the getter gives.
    function callResult(this: unknown, ...args: unknown[]): unknown {
      return apply(callable(apply(get!, this, []), name), this, args);
    }
    return candidate(part, callResult, true);
  });
}

const NO_MEMBER = { value: undefined, get: undefined };

/** `dispatcher(x, …args)` does `x.name(…args)`. */
export function linkMethod(name: string, operands: Operands, probes?: Probes): Dispatcher {
  const candidates = callCandidates(
    activeParts(operands, ({ members }) => members[name]),
    name,
  );
  const mayApply = anyOf(collect(candidates, mayApplyTest));
  const find = (x: unknown, found?: unknown): Method | undefined =>
    mayApply(x) ? lookup(candidates, name, x, found) : undefined;

  const read = probeFor("read", name, candidates, probes);
  const byLookup = outOfLine(function (this: unknown, x: unknown, ...args: unknown[]): unknown {
    const found = this !== UNREAD && this;
    // The nullish receiver is kept from the probe, so that its error has no frame in the file that holds the probe.
    const method = find(x, found) ?? (this !== UNREAD ? found : x == null ? (x as never)[name] : read(x));
    return apply(callable(method, name), x, args);
  });

  // Any property hides an accessor, which the value of a read does not show.
  const readsFirst = !firstOf(candidates, (each) => each.isAccessor || !mayRead(each, name));
  const has = readsFirst ? undefined : probeFor("has", name, candidates, probes);
  const paths = fastPaths(candidates, { name, has });
  const onObjects = callOnObjects(paths, { name, read, mayApply, byLookup }, readsFirst);
  return asDispatcher(paths.primitive.candidate ? callIf(paths.primitive, onObjects) : onObjects, name, find);
}

/** The shortest function that has the paths, since an engine inlines only so much code into one caller. */
function callOnObjects({ primitive, first, second, third }: FastPaths, fallback: Fallback, readsFirst: boolean): Call {
  if (readsFirst) return second.candidate ? callOneOf(first, second, third, fallback) : callAfterRead(first, fallback);
  if (!first.candidate) return callUnread(fallback);
  // V8 does not inline a function into itself, and the primitive's path is a `callIf` already.
  const isAlone = !second.candidate && !primitive.candidate;
  return isAlone
    ? callIf(first, callUnread(fallback))
    : callOneOf(first, second, third, { ...fallback, read: () => UNREAD });
}

export function hasGetter(object: object | null, name: string): boolean {
  while (object && !hasOwn(object, name)) object = getPrototypeOf(object);
  return !!object && hasOwn(getOwnPropertyDescriptor(object, name)!, "get");
}
