// The language's lookup order, in full. Dispatchers settle the common receivers without it.
import type { Member, Method, Part } from "../define/format.js";
import type { Class, Guard } from "../define/types.js";
import { apply, firstOf, getOwnPropertyDescriptor, getPrototypeOf, hasOwn, type List, newList } from "./builtins.js";
import { ObjectClass, setPrototypeOf, toText, TypeErrorClass } from "./builtins.js";
import { isBuiltIn, isPrototypeInAnyRealm } from "./realms.js";

/** A part that might answer at a site, and where it stands in the lookup order. */
export interface Candidate {
  readonly part: Part;
  /** The target, if it is a class other than `Object`. The other targets stand at the end of every prototype chain. */
  readonly Class: Class | false;
  /** Whether the class is a built-in, whose instances may come from another realm. */
  readonly anyRealm: boolean;
  readonly method: Method;
  /** Any property hides an accessor, where only a function hides a method. */
  readonly isAccessor: boolean;
}

export function candidate(part: Part, method: Method, isAccessor = false): Candidate {
  const { target, isStatic } = part;
  const Class = typeof target === "function" && (isStatic || target !== ObjectClass) && target;
  return { part, Class, anyRealm: Class && isBuiltIn(Class), method, isAccessor };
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
 * @param level where in the chain to begin, for `super`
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
    first(({ part: { target } }) => typeof target === "object" && (target as Guard | null)?.guard(receiver)) ??
    first(({ part, Class }) => part.target === ObjectClass && !Class);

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
