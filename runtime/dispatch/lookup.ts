// The language's lookup order, in full. A dispatcher's paths answer for the common receivers without it.
import type { Dispatcher, Member, Method, Part } from "../define/format.js";
import type { Class, Guard } from "../define/types.js";
import { apply, firstOf, getOwnPropertyDescriptor, getPrototypeOf, HAS_INSTANCE, hasOwn } from "./builtins.js";
import { isPrototypeOf, type List, newList, ObjectClass, setPrototypeOf, toText, TypeErrorClass } from "./builtins.js";
import { isBuiltIn, isPrototypeInAnyRealm } from "./realms.js";

/** The member with which a part would answer at a site. */
export interface Answer {
  readonly method: Method;
  /** The member as a function that takes the receiver first, if the member was written that way. */
  readonly direct?: Method;
  /** Any property hides an accessor, where only a function hides a method. */
  readonly isAccessor?: boolean;
  /** Whether the member gives way to any method that the receiver has. */
  readonly yields?: boolean;
  readonly pair?: Pair;
}

/** The right operands that a member of `refine.pair` answers for. */
export interface Pair {
  /** The `typeof` of a primitive target's values, and `"object"` for any other target. */
  readonly type: string;
  readonly covers: (operand: unknown) => boolean;
  /** For a fast path: a class whose instances are all covered, and the test that is left for any other operand. */
  readonly path: { readonly Other: Class; readonly covers: (operand: unknown) => boolean };
  /** Whether this pair is for a primitive, and no right operand of the other pair is a box of that primitive. */
  isApartFrom(other: Pair | undefined): boolean;
}

/** A member that might answer at a site, and where it stands in the lookup order. */
export interface Candidate extends Answer {
  readonly part: Part;
  /** The target, if it is a class other than `Object`. The other targets stand at the end of every prototype chain. */
  readonly Class: Class | false;
  /** Whether the class is a built-in, whose instances may come from another realm. */
  readonly anyRealm: boolean;
  readonly guard?: (receiver: unknown) => boolean;
}

/**
 * The candidates of some parts, in the same order. A class that has its own `Symbol.hasInstance` gives a second one,
 * for the values that it accepts although they are not its instances.
 */
export function candidatesIn(
  parts: Readonly<List<Part>>,
  answerOf: (part: Part) => Answer | undefined,
): List<Candidate> {
  const candidates = newList<Candidate>();
  firstOf(parts, (part) => {
    const answer = answerOf(part);
    if (!answer) return;
    const { target, isStatic } = part;
    const Class = typeof target === "function" && (isStatic || target !== ObjectClass) && target;
    const guard = typeof target === "object" ? (target as Guard | null)?.guard : undefined;
    // Every field is set, so that none is inherited from a changed `Object.prototype`.
    const common = { direct: undefined, isAccessor: false, yields: false, pair: undefined, ...answer, part };
    candidates[candidates.length] = { ...common, Class, anyRealm: Class && isBuiltIn(Class), guard };
    if (!Class || isStatic || !hasOwn(Class, HAS_INSTANCE)) return;
    const accepts = (x: unknown): boolean => !isPrototypeOf(Class.prototype as object, x) && x instanceof Class;
    candidates[candidates.length] = { ...common, Class: false, anyRealm: false, guard: accepts };
  });
  return candidates;
}

/** Whether a refinement stands just before `level`, an object in the receiver's prototype chain. */
export function standsAt({ part, Class, anyRealm }: Candidate, level: object, receiver: unknown): boolean {
  if (!Class || part.isStatic) return level === Class;
  return level !== receiver && (anyRealm ? isPrototypeInAnyRealm(level, Class) : level === Class.prototype);
}

export function isChainEnd(level: object, receiver: unknown): boolean {
  return level !== receiver && isPrototypeInAnyRealm(level);
}

/**
 * The refined function that wins for `receiver`, or `undefined` where the native operation should run.
 *
 * @param candidates strongest first
 * @param name the property that can hide a candidate; operators have none
 * @param found the property's value, if the caller has read it, and otherwise `false`
 * @param level where in the prototype chain to begin, for `super`
 */
export function lookup(
  candidates: Readonly<List<Candidate>>,
  name: string | undefined,
  receiver: unknown,
  found: unknown = false,
  level: object | null = ObjectClass(receiver),
): Method | undefined {
  // Properties are inspected, not read, so that a getter or a proxy's trap runs no more often than it natively would.
  let passed: List<Member> | undefined;
  const first = (test: (each: Candidate) => unknown): Method | undefined =>
    firstOf(candidates, (each) => !(passed && each.isAccessor) && !!test(each) && each.method) || undefined;
  if (receiver == null) return first(({ part }) => part.target === null);

  let winner: Method | undefined;
  for (; level && !isChainEnd(level, receiver); level = getPrototypeOf(level)) {
    if ((winner = first((each) => standsAt(each, level!, receiver)))) break;
    if (name === undefined || !hasOwn(level, name)) continue;

    const property: Member = setPrototypeOf(getOwnPropertyDescriptor(level, name), null);
    if (!passed && typeof property.value === "function") return undefined;
    (passed ??= newList())[passed.length] = property;
  }

  winner ??=
    first(({ guard }) => guard?.(receiver)) ?? first(({ part, Class }) => part.target === ObjectClass && !Class);

  // Only now is it worth running a getter, to learn whether it gives a function, which would hide the winner.
  const functionIn = (property: Member): Method | false => {
    const { value, get } = property;
    const held = property === passed![0] && found !== false ? found : get ? apply(get, receiver, []) : value;
    return typeof held === "function" && (held as Method);
  };
  return (winner && passed && firstOf(passed, functionIn)) || winner;
}

export function callable(value: unknown, name: PropertyKey): Method {
  if (typeof value !== "function") throw new TypeErrorClass(`${toText(name)} is not a function`);
  return value as Method;
}

/** @param dispatch a function that nothing else holds, since it gets the properties */
export function asDispatcher(dispatch: Method, key: string, find: Dispatcher["find"]): Dispatcher {
  const dispatcher = dispatch as Dispatcher;
  dispatcher.key = key;
  dispatcher.find = find;
  return dispatcher;
}
