// The language's lookup order, in full. Sites settle the common receivers without it.
import type { Member, Method, Part } from "../define/format.js";
import { isBuiltIn, isPrototypeInAnyRealm } from "./realms.js";

import type { Class, Guard } from "../define/types.js";

/** Where a refinement stands in the lookup order. */
export interface Place extends Part {
  /** A target that is a class, other than `Object`. The others stand at the end of every chain. */
  readonly Class: Class | false;
  readonly anyRealm: boolean;
}

/** A part that might answer at a site. */
export interface Candidate extends Place {
  readonly method: Method;
  /** Any property hides an accessor, where only a function hides a method. */
  readonly isAccessor?: boolean;
}

export function placeOf(part: Part): Place {
  const { target, isStatic } = part;
  const Class = typeof target === "function" && (isStatic || target !== Object) && target;
  return { ...part, Class, anyRealm: Class && isBuiltIn(Class) };
}

/** Whether a refinement stands just before `level`, an object in the receiver's chain. */
export function standsAt({ Class, isStatic, anyRealm }: Place, level: object, receiver: unknown): boolean {
  if (!Class || isStatic) return level === Class;
  return level !== receiver && (anyRealm ? isPrototypeInAnyRealm(level, Class) : level === Class.prototype);
}

export function isChainEnd(level: object, receiver: unknown): boolean {
  return level !== receiver && isPrototypeInAnyRealm(level, Object);
}

/**
 * The refined function that wins for `receiver`, or `undefined` where the native operation should run.
 *
 * @param candidates strongest first
 * @param name the property that can hide a candidate; operators have none
 * @param found the property's value, if the site has read it, and otherwise `false`
 * @param level where in the chain to begin, for `super`
 */
export function lookup(
  candidates: readonly Candidate[],
  name: string | undefined,
  receiver: unknown,
  found: unknown = false,
  level: object | null = Object(receiver),
): Method | undefined {
  if (receiver == null) return candidates.find(({ target }) => target === null)?.method;

  // Properties are inspected, not read, so that a getter or a proxy's trap runs no more often than it natively would.
  const passed: Member[] = [];
  let winner: Candidate | undefined;

  for (; level && !isChainEnd(level, receiver); level = Object.getPrototypeOf(level)) {
    if ((winner = candidates.find((candidate) => standsAt(candidate, level!, receiver)))) break;
    if (name === undefined || !Object.hasOwn(level, name)) continue;

    const property = Object.getOwnPropertyDescriptor(level, name)!;
    if (passed.push(property) === 1 && typeof property.value === "function") return undefined;
    candidates = candidates.filter(({ isAccessor }) => !isAccessor);
  }

  winner ??=
    candidates.find(({ target }) => typeof target === "object" && (target as Guard | null)?.guard(receiver)) ??
    candidates.find(({ target, Class }) => target === Object && !Class);

  // Only now is it worth running a getter, to learn whether it gives a function, which would hide the winner.
  for (const property of winner ? passed : []) {
    const value = property === passed[0] && found !== false ? found : (property.value ?? property.get?.call(receiver));
    if (typeof value === "function") return value as Method;
  }
  return winner?.method;
}
