// Cheap tests that prove which candidate wins, for the receivers that are common. Each is a small closure over
// constants, which an engine inlines into the caller together with the member. A receiver that passes none of them
// goes to the full lookup, so a test may fail for a winner, and must never pass for another.
import type { Method, Probe } from "../define/format.js";
import type { Class, Guard } from "../define/types.js";
import { collect, create, firstOf, getPrototypeOf, hasOwn, type List, ObjectClass } from "./builtins.js";
import type { Candidate } from "./lookup.js";
import { LocalObject, withPrototype } from "./realms.js";

/** @param found the value of the receiver's property, where the dispatcher reads it and it is no function */
export type Test = (receiver: unknown, found?: unknown) => boolean;

export interface FastPath {
  readonly test: Test;
  readonly member: Method;
  readonly candidate?: Candidate;
}

/** The property that can hide a member. An operator has none. */
export interface Hiding {
  readonly name: string;
  /** `(x) => name in x`, unless the dispatcher reads the property and passes it to each test. */
  readonly has: Probe | undefined;
}

const never: Test = () => false;
const always: Test = () => true;
export const NO_PATH: FastPath = { test: never, member: never };

const PRIMITIVES: readonly { Class: unknown; test: Test }[] = [
  { Class: String, test: (x) => typeof x === "string" },
  { Class: Number, test: (x) => typeof x === "number" },
  { Class: BigInt, test: (x) => typeof x === "bigint" },
  { Class: Boolean, test: (x) => typeof x === "boolean" },
  { Class: Symbol, test: (x) => typeof x === "symbol" },
];

export function primitiveTest({ part, Class }: Candidate): Test | undefined {
  return firstOf(PRIMITIVES, (each) => each.Class === Class && !part.isStatic && each.test) || undefined;
}

export const isObject = (x: unknown): x is object => (typeof x === "object" && x !== null) || typeof x === "function";

/** A path for a primitive, which needs no property read, and then up to three more in the order of the lookup. */
export type FastPaths = Readonly<Record<"primitive" | "first" | "second" | "third", FastPath>>;

export function fastPaths(candidates: Readonly<List<Candidate>>, hiding: Hiding | undefined): FastPaths {
  const mayBeInstance = anyOf(collect(candidates, (each) => each.Class && mayApplyTest(each)));
  let rest = collect(candidates, (each) => each.part.target !== null && !isHiddenOnStrings(each, hiding) && each);

  const takeNext = (test: (each: Candidate) => unknown): FastPath => {
    let next: Candidate | undefined;
    firstOf(rest, (each) => {
      if (test(each) && (!next || precedence(each) > precedence(next))) next = each;
    });
    if (!next) return NO_PATH;
    const { target, isStatic } = next.part;
    rest = collect(rest, (each) => (each.part.target !== target || !each.part.isStatic !== !isStatic) && each);
    return { test: winTest(next, hiding, mayBeInstance), member: next.method, candidate: next };
  };
  return {
    primitive: takeNext(primitiveTest),
    first: takeNext(always),
    second: takeNext(always),
    third: takeNext(always),
  };
}

/** A string has `length` and its indexes as properties of its own, which hide an accessor and all that is like it. */
function isHiddenOnStrings(each: Candidate, hiding: Hiding | undefined): boolean {
  return !!hiding && !!primitiveTest(each)?.("") && (hiding.name === "length" || `${+hiding.name}` === hiding.name);
}

/** Of two candidates that both apply, the one with the higher number wins. A subclass comes before its base. */
function precedence({ part, Class }: Candidate): number {
  if (!Class) return part.target === ObjectClass ? -2 : -1;
  let depth = part.isStatic ? 1e6 : 0;
  for (let level: unknown = part.isStatic ? Class : Class.prototype; level; level = getPrototypeOf(level)) depth++;
  return depth;
}

/** Passes only receivers for which the candidate wins, given that none of higher precedence passed its own test. */
function winTest(each: Candidate, hiding: Hiding | undefined, mayBeInstance: Test): Test {
  const { Class, part } = each;
  if (!Class) return lateTest(part.target as Guard, hiding?.has, mayBeInstance);

  const isInstance = primitiveTest(each) ?? instanceTest(Class, part.isStatic);
  if (!hiding || primitiveTest(each)) return isInstance;
  const { name, has } = hiding;
  const level = part.isStatic ? Class : (Class.prototype as object);
  // `undefined` is taken for no property, since `in` is slow where a site meets many shapes. docs/guarantees.md has the limit.
  if (!has) return (x, found) => isInstance(x) && (found === undefined || isNearest(x as object, level, name));
  return name in level ? overrideTest(isInstance, has, level, name) : absenceTest(isInstance, has, level, name);
}

/** For `Object`, `PlainObject` and guards, which come after every class and every property. */
function lateTest(target: Guard, has: Probe | undefined, mayBeInstance: Test): Test {
  const guard = (target as unknown) === ObjectClass ? always : target.guard;
  if (!has) return (x) => x != null && !mayBeInstance(x) && guard(x);

  const isPlain = !!target.isPlainObject;
  const prototypeOf = getPrototypeOf;
  const plain = ObjectClass.prototype;
  const onPrimitive: Test = (x) => x != null && !has(ObjectClass(x)) && !mayBeInstance(x) && guard(x);

  // The probe shows V8 the object's shape, from which it works out all the rest as it compiles. A test for a primitive
  // would cost more than that rest, so it is made only once the probe has thrown for one. The flag is inherited because
  // that gives `seen` a shape of its own, and V8 then takes it for a constant until it is set.
  const seen: { primitive: boolean } = create({ primitive: false });
  return (x) => {
    if (seen.primitive && !isObject(x)) return onPrimitive(x);
    try {
      if (has(x)) return false;
    } catch (error) {
      if (isObject(x)) throw error;
      seen.primitive = true;
      return onPrimitive(x);
    }
    return isPlain && prototypeOf(x) === plain ? typeof x !== "function" : !mayBeInstance(x) && guard(x);
  };
}

function instanceTest(Class: Class, isStatic: boolean | undefined): Test {
  const Instances = withPrototype(isStatic ? Class : Class.prototype);
  return isStatic ? (x) => x === Class || x instanceof Instances : (x) => x instanceof Instances;
}

/** For a name that the class lacks, so that as a rule its instances do too. */
function absenceTest(isInstance: Test, has: Probe, level: object, name: string): Test {
  return (x) => isInstance(x) && (!has(x) || isNearest(x as object, level, name));
}

/** For a name that the class has. The first steps of `isNearest` are written out, for V8 to work out as it compiles. */
function overrideTest(isInstance: Test, has: Probe, level: object, name: string): Test {
  const prototypeOf = getPrototypeOf;
  const owns = hasOwn;
  return (x) => {
    if (!isInstance(x)) return false;
    if (!has(x) || x === level) return true;
    const parent = prototypeOf(x)!;
    if (parent === level) return !owns(x as object, name);
    if (prototypeOf(parent) === level) return !owns(x as object, name) && !owns(parent, name);
    return isNearest(x as object, level, name);
  };
}

/** Whether nothing between the receiver and `level`, which is in its prototype chain, has the property. */
function isNearest(receiver: object, level: object, name: string): boolean {
  for (let next = receiver; next !== level; next = getPrototypeOf(next)!) if (hasOwn(next, name)) return false;
  return true;
}

/** Passes every receiver that the candidate applies to, and few others. It runs no guard of the user's. */
export function mayApplyTest(each: Candidate): Test {
  const { Class, part, anyRealm } = each;
  if (part.target === null) return (x) => x == null;
  if (!Class) return (part.target as Guard).isPlainObject ? (part.target as Guard).guard : always;

  const isInstance = instanceTest(Class, part.isStatic);
  if (!anyRealm || part.isStatic) return isInstance;
  const isPrimitive = primitiveTest(each) ?? never;
  const isForeign = foreignTest();
  return (x) => isPrimitive(x) || isInstance(x) || isForeign(x);
}

/** Passes the receivers that the fast path of an operator can miss although the candidate applies to them. */
export function missedTest(each: Candidate): Test | false {
  if (!each.Class || !each.anyRealm || each.part.isStatic) return false;
  return primitiveTest(each) ? mayApplyTest(each) : foreignTest();
}

/** Passes the objects of other realms, and those with no prototype. */
function foreignTest(): Test {
  const Local = LocalObject;
  return (x) => (typeof x === "object" ? x !== null : typeof x === "function") && !(x instanceof Local);
}

/** With many tests it passes everything, since the full lookup is then as quick. */
export function anyOf(tests: List<Test>): Test {
  if (tests.length < 2) return tests[0] ?? never;
  if (tests.length > 4) return always;
  const { 0: a = never, 1: b = never, 2: c = never, 3: d = never } = tests;
  return (x) => a(x) || b(x) || c(x) || d(x);
}
