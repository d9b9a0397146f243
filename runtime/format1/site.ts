// A site is what one generated helper knows about one name: which receivers it can settle in line, and a way to ask
// about the rest. It is worked out from the refinements as they are at run time, never from what the compiler saw.
import type { Method, Operands, Part } from "../define/format.js";
import { type Candidate, lookup, placeOf } from "../dispatch/lookup.js";
import { activeParts } from "../dispatch/operands.js";
import type { Class } from "../define/types.js";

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
  /** So does a receiver whose property is `native0`, if it passes `test0`. */
  [native: `native${number}`]: unknown;
  [test: `test${number}`]: Test;
  [member: `member${number}`]: Method | undefined;
};

const never: Test = () => false;
const invoke = /* @__PURE__ */ (never.call as Method).bind(never.call) as Site["invoke"];

/** A site that links itself when it is first asked, so that it can be a constant before its operands exist. */
export function lazy(linkSite: () => Site): Site {
  const linked = (): Site => Object.setPrototypeOf(site, linkSite());
  const site: Site = Object.create({
    find: (receiver) => linked().find(receiver),
    dispatch: (...args) => linked().dispatch(...args),
    // Any function will do that has no instances.
    Class0: lazy,
    Class1: lazy,
    Class2: lazy,
  } satisfies Partial<Site>);
  return site;
}

/** The site for plain methods of primitives. It leaves what classes and getters need out of a small bundle. */
export function primitiveMethod(name: string, operands: Operands): Site {
  const candidates = activeParts(operands).flatMap((part) => candidate(part, part.members[name]?.value));
  return Object.create(link(candidates, name));
}

export function candidate(part: Part, method: Method | undefined, isAccessor?: boolean): Candidate[] {
  return method ? [{ ...placeOf(part), method, isAccessor }] : [];
}

/** The fields of a site. They go on its prototype, where V8 takes them for constants, and so inlines the members. */
export function link(candidates: readonly Candidate[], name?: string): Site {
  const mayApply = candidates.map(quickTest).reduce((a, b) => (a === never ? b : (x) => a(x) || b(x)), never);
  const site: Site = {
    find: (receiver, found) => (mayApply(receiver) ? lookup(candidates, name, receiver, found) : undefined),
    dispatch(receiver, found, ...args) {
      const callee =
        site.find(receiver, found) ?? (found === false ? (receiver as Record<string, unknown>)[name!] : found);
      return invoke(callable(callee, name!), receiver, ...args);
    },
    mayApply,
    // Reading must not run a getter that is overridden, nor ask a proxy of a plain object for a key that it lacks.
    reads: candidates.every(
      ({ Class, isStatic }) => Class && !isStatic && !(never as Legacy).__lookupGetter__.call(Class.prototype, name),
    ),
    invoke,
  };
  for (const { Class, isStatic, method } of candidates) {
    const type = !isStatic && primitiveOf(Class);
    if (type) site[type] ??= method;
  }
  return site;
}

/** A cheap test that every receiver of a candidate passes, and few other values do. */
function quickTest({ Class, isStatic, anyRealm }: Candidate): Test {
  if (!Class || isStatic) return (receiver) => !Class || typeof receiver === "function";
  const Gate = gateOf(Class);
  const type = primitiveOf(Class);
  if (!anyRealm) return (receiver) => receiver instanceof Gate;
  return (receiver) =>
    typeof receiver === "object" || typeof receiver === "function"
      ? receiver instanceof Gate || !(receiver instanceof Object)
      : typeof receiver === type;
}

type Legacy = Test & { __lookupGetter__(this: unknown, name: unknown): unknown };

export function callable(value: unknown, name: PropertyKey): Method {
  if (typeof value !== "function") throw new TypeError(`${String(name)} is not a function`);
  return value as Method;
}

/** A stand-in for `instanceof` that goes by the chain alone, whatever `Symbol.hasInstance` the class has. */
export function gateOf({ prototype }: Class): Class {
  const Gate = function () {};
  Gate.prototype = prototype;
  // Frozen, it has a shape that cannot change, which V8 then need not check.
  return Object.freeze(Gate);
}

export function primitiveOf(Class: Class | false): Primitive | false {
  const isWrapper = ([String, Number, Boolean, Symbol, BigInt] as unknown[]).includes(Class);
  return isWrapper && ((Class as Class).name.toLowerCase() as Primitive);
}
