// A dispatcher tries a few cheap tests, each of which proves that one member wins, before it falls back to the lookup.
// An engine learns types by the place in the code, so the compiler writes those tests out for each member, as a
// function of the type `MakeDispatcher`. That function gets its classes and members from the functions in this file.
// They go by the refinements as they are at run time, so a test that the compiler guessed wrong costs only speed.
import type { Method, Paths } from "../define/format.js";
import type { Class, Guard } from "../define/types.js";
import { apply, collect, create, firstOf, getPrototypeOf, hasOwn, isPrototypeOf, type List } from "./builtins.js";
import { ObjectClass, uncurry } from "./builtins.js";
import { always, mayCoverTest, never, primitiveOf, type Test } from "./coverage.js";
import type { Candidate } from "./lookup.js";
import { withPrototype } from "./realms.js";

/** The candidates of one dispatcher while its paths are being handed out. */
export interface OpenPaths extends Paths {
  /** The property that can hide a member. An operator has none. */
  readonly name: string | undefined;
  readonly isCall?: boolean;
  readonly candidates: Readonly<List<Candidate>>;
  /** The candidates that have no path yet, strongest first. */
  open: Readonly<List<Candidate>>;
  /** What `rest` gave. A path that has no candidate calls it. */
  fallback?: Method;
  /** For a binary operator, the paths of `refine.right`. */
  readonly right?: OpenPaths;
}

/** What the compiled tests of one path need. Each path uses only some of the fields. */
export interface Path {
  /** The member, as a function that takes the receiver first. */
  readonly member: Method;
  /** The class to put after `instanceof`. */
  readonly Class: Class;
  /** For a static member, the class itself, which is no instance of `Class`. */
  readonly self?: unknown;
  /** What is left to ask about a receiver that has passed the compiled tests. */
  readonly test: Test;
  /** For `refine.pair`, a class whose instances are covered as right operands, and the test for any other. */
  readonly Other: Class;
  readonly covers: Test;
}

const Nothing = /* @__PURE__ */ withPrototype({});

/**
 * The member for a receiver whose `typeof` is `type`.
 *
 * @param isRead whether the compiled test also reads the property, and passes only a receiver that lacks it
 */
export function primitivePath(paths: Paths, type: string, isRead?: boolean): Pick<Path, "member"> {
  const each = firstOf((paths as OpenPaths).open, (one) => primitiveOf(one) === type && one);
  const fits = each && !each.pair && (!each.yields || isRead);
  return { member: fits ? (each.direct ?? uncurry(each.method)) : toRest(paths) };
}

/** @param other the `typeof` of the right operands that the compiled test takes, here and in the functions below */
export function primitivePairPath(paths: Paths, type: string, other: string): Path {
  return pathOf(
    paths,
    take(paths, (each) => primitiveOf(each) === type, other),
  );
}

/** The path for the instances of a class. Its `test` asks, of one that has the property, whether the member still wins. */
export function classPath(paths: Paths, other?: string): Path {
  return levelPath(paths, false, other);
}

/** The same for a class and its subclasses, under `refine.static`. */
export function staticPath(paths: Paths, other?: string): Path {
  return levelPath(paths, true, other);
}

/**
 * The path for `Object`, `PlainObject` or a guard, whose `test` is the whole test.
 *
 * @param has `(x) => name in x`, unless the dispatcher is an operator's
 */
export function guardPath(paths: Paths, other?: string, has?: Test): Path {
  const each = take(paths, ({ Class }) => !Class, other);
  const mayBeInstance = mayCoverTest(collect((paths as OpenPaths).candidates, (one) => one.Class && one));
  const guard = each ? (each.guard ?? always) : never;
  if (!has) return pathOf(paths, each, undefined, (x) => x != null && !mayBeInstance(x) && guard(x));

  const isPlain = !!(each?.part.target as Guard | undefined)?.isPlainObject;
  const prototypeOf = getPrototypeOf;
  const plain = ObjectClass.prototype;
  const onPrimitive: Test = (x) => x != null && !has(ObjectClass(x)) && !mayBeInstance(x) && guard(x);

  // The probe shows V8 the object's shape, from which it works out all the rest as it compiles. A test for a primitive
  // would cost more than that rest, so it is made only once the probe has thrown for one. The flag is inherited because
  // that gives `seen` a shape of its own, and V8 then takes the flag for a constant until it is set.
  const seen: { primitive: boolean } = create({ primitive: false });
  return pathOf(paths, each, undefined, (x) => {
    if (seen.primitive && !isObject(x)) return onPrimitive(x);
    try {
      if (has(x)) return false;
    } catch (error) {
      if (isObject(x)) throw error;
      seen.primitive = true;
      return onPrimitive(x);
    }
    return isPlain && prototypeOf(x) === plain ? typeof x !== "function" : !mayBeInstance(x) && guard(x);
  });
}

const isObject: Test = (x) => (typeof x === "object" && x !== null) || typeof x === "function";

/** The path for a right operand that is an instance of a class. Its `test` asks whether the left operand is left alone. */
export function rightPath(paths: Paths): Path {
  const { right = { ...(paths as OpenPaths), open: [] }, candidates } = paths as OpenPaths;
  const mayAnswer = mayCoverTest(candidates);
  return { ...classPath(right), test: (x) => !mayAnswer(x) };
}

/**
 * A dispatcher with no paths, if the compiled one must not read the property before it knows who wins. A read must not
 * run a getter that a member overrides, nor ask a proxy for what `super` then asks for again.
 */
export function unlessReadable(paths: Paths): Method | undefined {
  const { name = "", candidates } = paths as OpenPaths;
  const forbidsRead = (each: Candidate): boolean =>
    !!each.Class && !each.yields && !primitiveOf(each) && name in levelOf(each);
  return firstOf(candidates, forbidsRead) ? (paths.rest(), toRest(paths)) : undefined;
}

function levelPath(paths: Paths, isStatic: boolean, other: string | undefined): Path {
  const { name = "", isCall } = paths as OpenPaths;
  // Any property hides a getter whose result is called, and the value of a read does not show whether there is one.
  const fits = (each: Candidate): boolean =>
    !!each.Class && !each.part.isStatic === !isStatic && !primitiveOf(each) && !(isCall && each.isAccessor);
  const each = take(paths, fits, other);
  const level = each && levelOf(each);
  return pathOf(paths, each, level, level && !each.yields ? nearestTest(level, name) : never);
}

function pathOf(paths: Paths, each: Candidate | undefined, level?: object, test = never): Path {
  return {
    member: each ? (each.direct ?? uncurry(each.method)) : toRest(paths),
    Class: level ? withPrototype(level) : Nothing,
    self: level ?? Nothing,
    test,
    Other: Nothing,
    covers: never,
    ...each?.pair?.path,
  };
}

/** The member of a path that has no candidate. */
const toRest = (paths: Paths): Method =>
  function () {
    // eslint-disable-next-line prefer-rest-params -- the arguments are only passed on
    return apply((paths as OpenPaths).fallback!, undefined, arguments);
  };

/** Takes a candidate that fits, and that no candidate without a path comes before in the lookup. */
function take(paths: Paths, fits: (each: Candidate) => boolean, other: string | undefined): Candidate | undefined {
  const { open } = paths as OpenPaths;
  // The weakest is tried first, because that is the order in which the compiler writes the tests.
  for (let index = open.length; index-- > 0;) {
    const each = open[index]!;
    if (each.part.target === null || each.pair?.type !== other || !fits(each)) continue;
    let isStronger = true;
    if (firstOf(open, (one) => (one === each ? (isStronger = false) : comesBefore(one, each, isStronger)))) continue;
    (paths as OpenPaths).open = collect(open, (one) => one !== each && (!!each.pair || !isTwin(one, each)) && one);
    return each;
  }
  return undefined;
}

/** Whether `one` would win for some receiver that passes the tests of `each`. */
function comesBefore(one: Candidate, each: Candidate, isStronger: boolean): boolean {
  if (isTwin(one, each)) return isStronger && !one.pair?.isApartFrom(each.pair);
  if (each.Class) return !!one.Class && isPrototypeOf(levelOf(each), levelOf(one));
  // The test of a guard's path rules out the instances of every class by itself.
  return !!one.guard && (isStronger || !each.guard);
}

/** Whether the two stand in one place of the lookup, and cover the same receivers. */
function isTwin(one: Candidate, each: Candidate): boolean {
  return one.Class
    ? !!each.Class && levelOf(one) === levelOf(each)
    : !each.Class && one.part.target === each.part.target;
}

/** The object in a receiver's prototype chain that a candidate for a class stands before. */
function levelOf({ Class, part }: Candidate): object {
  return part.isStatic ? (Class as Class) : ((Class as Class).prototype as object);
}

/** Whether nothing between the receiver and `level` has the property. V8 works out the first steps as it compiles. */
function nearestTest(level: object, name: string): Test {
  const prototypeOf = getPrototypeOf;
  const owns = hasOwn;
  return (x) => {
    if (x === level) return true;
    const parent = prototypeOf(x)!;
    if (parent === level) return !owns(x as object, name);
    if (prototypeOf(parent) === level) return !owns(x as object, name) && !owns(parent, name);
    return isNearest(x as object, level, name);
  };
}

function isNearest(receiver: object, level: object, name: string): boolean {
  for (let next = receiver; next !== level; next = getPrototypeOf(next)!) if (hasOwn(next, name)) return false;
  return true;
}
