// Makes a part from a `refine` call's targets and members. A bundle of split members holds only what its forms need.
import { apply, newList, setPrototypeOf, TypeErrorClass } from "../dispatch/builtins.js";
import { type Member, type Method, type Origin, type Part, RIGHT } from "./format.js";
import type { Guard, Target } from "./types.js";

/**
 * Makes a part without checking it, where the compiler has seen that the target is a class and each member a function.
 *
 * @param source an object whose own properties are the members, with no getter that stands for a module's export
 */
export function knownPart(origin: Origin, source: object): Part {
  const members: Record<string, Member> = setPrototypeOf(Object.getOwnPropertyDescriptors(source), null);
  for (const name in members) setPrototypeOf(members[name], null);
  return { origin, target: origin[1] as Target, isStatic: origin[0] === "static", members };
}

export function part(origin: Origin, source: object): Part {
  const made = knownPart(origin, source);
  for (const name in made.members) {
    const { value, get, set } = made.members[name]!;
    if (typeof (value ?? get ?? set) !== "function") throw new TypeErrorClass(`The member "${name}" is not a function`);
  }
  checked(made.target);
  return made;
}

/** Makes a part of any form, `refine.right` and `refine.pair` among them, which concern an operator's right operand. */
export function operandPart(origin: Origin, source: object): Part {
  const [form, , other] = origin;
  const made = part(origin, source);
  if (form !== "right") return form === "pair" ? { ...made, isPair: true, other: checked(other) } : made;
  const renamed = Object.entries(made.members).map(([name, member]) => [RIGHT + name, member]);
  return { ...made, isRight: true, members: setPrototypeOf(Object.fromEntries(renamed), null) };
}

/** An import cycle often leaves a class `undefined`, and an operator would then stay native without a word. */
function checked(target: unknown): Target {
  if (!isTarget(target)) throw new TypeErrorClass(`refine() takes a class, but got ${typeof target}`);
  return target as Target;
}

/**
 * Makes the part of a `refine.functions` call.
 *
 * @param isFromModule whether a name comes from a whole module, and was not written out
 */
export function functionsPart(origin: Origin, source: object, isFromModule?: true | ((name: string) => boolean)): Part {
  const made = part(origin, source);
  for (const name in made.members) {
    const direct = made.members[name]!.value!;
    const yields = isFromModule === true || isFromModule?.(name);
    Object.assign(made.members[name]!, { value: asMethod(direct), direct, yields });
  }
  return made;
}

/**
 * Makes the part of a `refine.functions` call for one export of a module, where the compiler has seen that the target
 * is a class. An export that turns out to be no function is no member.
 */
export function exportPart(origin: Origin, name: string, direct: unknown): Part {
  const members: Record<string, Member> = setPrototypeOf({}, null);
  if (typeof direct === "function") {
    members[name] = setPrototypeOf({ value: asMethod(direct as Method), direct, yields: true }, null);
  }
  return { origin, target: origin[1] as Target, isStatic: false, members };
}

/** `{ [name]: value }`, or nothing for an export of a module that turns out to be no function. */
export function exported(source: Record<string, unknown>): object {
  return typeof Object.values(source)[0] === "function" ? source : {};
}

/** `x.m(a)` is `m(x, a)`. */
function asMethod(callee: Method): Method {
  "use strict";
  return function (...args) {
    const all = newList<unknown>();
    for (let index = 0; index <= args.length; index++) all[index] = index > 0 ? args[index - 1] : this;
    return apply(callee, undefined, all);
  };
}

export function isTarget(value: unknown): boolean {
  return value === null || !!(typeof value === "function" ? value.prototype : (value as Guard | undefined)?.guard);
}
