import type { Dispatcher, Method, Operands, Part, Probe, Probes } from "../define/format.js";
import { apply, collect, firstOf, getOwnPropertyDescriptor, getPrototypeOf, hasOwn, type List } from "./builtins.js";
import { asDispatcher } from "./dispatcher.js";
import { anyOf, fastPaths, mayApplyTest } from "./fast-paths.js";
import { callable, type Candidate, candidate, lookup } from "./lookup.js";
import { activeParts } from "./operands.js";
import { probeFor } from "./probes.js";

export function callCandidates(parts: Readonly<List<Part>>, name: string): List<Candidate> {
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

  // Reading the property first shows the engine the receiver's shape, and gives the native method where that wins.
  const readsFirst = !firstOf(candidates, (each) => !mayRead(each, name));
  const read = probeFor("read", name, candidates, probes);
  const paths = fastPaths(candidates, {
    name,
    has: readsFirst ? undefined : probeFor("has", name, candidates, probes),
  });
  const { test: isPrimitive, member: primitive } = paths.primitive;
  const { test: isFirst, member: first } = paths.first;
  const { test: isSecond, member: second } = paths.second;
  const { test: isThird, member: third } = paths.third;

  // The nullish receiver is kept from the probe, so that its error has no frame in the file that holds the probe.
  const readNative: Probe = (x) => (x == null ? x[name] : read(x));
  const resolve = (x: unknown, found: unknown): Method => {
    const method = (mayApply(x) && lookup(candidates, name, x, found)) || (found === false ? readNative(x) : found);
    return typeof method === "function" ? (method as Method) : callable(method, name);
  };

  // Each branch makes its own call, since an engine inlines only a callee that is constant. It judges a branch by how
  // often all the closures of one function take it, so the usual cases have functions of their own. And it forgets
  // the shape that a read has shown where two branches meet, so none do.
  const invoke = apply;
  const onPrimitive: Dispatch = (x, ...args) => {
    if (isPrimitive(x)) return invoke(primitive, x, args);
    if (!readsFirst || x === null || x === undefined) return invoke(resolve(x, false), x, args);
    const found = read(x);
    return typeof found === "function" && !mayApply(x) ? invoke(found, x, args) : invoke(resolve(x, found), x, args);
  };
  const onUnread: Dispatch = (x, ...args) =>
    isFirst(x, false) ? invoke(first, x, args) : invoke(resolve(x, false), x, args);
  const onObject: Dispatch = (x, ...args) => {
    if (x === null || x === undefined) return invoke(resolve(x, false), x, args);
    const found = read(x);
    if (typeof found === "function" && !mayApply(x)) return invoke(found, x, args);
    return isFirst(x, found) ? invoke(first, x, args) : invoke(resolve(x, found), x, args);
  };
  const readFirst: Probe = readsFirst ? (x) => x != null && read(x) : () => false;
  const onSeveral: Dispatch = (x, ...args) => {
    if (isPrimitive(x)) return invoke(primitive, x, args);
    const found = readFirst(x);
    if (typeof found === "function" && !mayApply(x)) return invoke(found, x, args);
    if (isFirst(x, found)) return invoke(first, x, args);
    if (isSecond(x, found)) return invoke(second, x, args);
    return isThird(x, found) ? invoke(third, x, args) : invoke(resolve(x, found), x, args);
  };
  const isSingle = !paths.second.candidate && !paths.primitive.candidate;
  const onOne = readsFirst ? onObject : onUnread;
  return asDispatcher(!paths.first.candidate ? onPrimitive : isSingle ? onOne : onSeveral, name, find);
}

type Dispatch = (receiver: unknown, ...args: unknown[]) => unknown;

/** A read must not run a getter that the refinement overrides, nor ask a proxy for a key that `super` asks for again. */
function mayRead({ part, Class, isAccessor }: Candidate, name: string): boolean {
  return !!Class && !part.isStatic && !isAccessor && !(name in Class.prototype);
}

export function hasGetter(object: object | null, name: string): boolean {
  while (object && !hasOwn(object, name)) object = getPrototypeOf(object);
  return !!object && hasOwn(getOwnPropertyDescriptor(object, name)!, "get");
}
