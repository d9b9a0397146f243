import { type Manifest, type Member, type MemberKey, type Method, type Part, RIGHT } from "./format.js";
import { isBinaryOperator } from "./operator-names.js";

/** The member table for the second argument of `refine`: an object literal or a module namespace. */
export function readMembers(source: object, manifest: Manifest | undefined): Record<string, Member> {
  const table: Record<string, Member> = Object.create(null);
  const listed = manifest && new Set(manifest.members);
  const isModule = Object.getPrototypeOf(source) === null || "__esModule" in source || Symbol.toStringTag in source;

  for (const name of Object.keys(source)) {
    const { get, set } = Object.getOwnPropertyDescriptor(source, name) as Member;
    // Bundlers write a module's exports as getters too, but only the `get x() {}` syntax names a function "get x".
    if (set || (get && (listed?.has(`get ${name}`) || (get.name === `get ${name}` && !isModule)))) {
      table[name] = { value: undefined, get, set };
      continue;
    }

    const value: unknown = source[name as keyof object];
    if (typeof value === "function") table[name] = { value: value as Method, get: undefined, set: undefined };
    else if (name !== "using" && !isModule && !get && (listed?.has(`call ${name}`) ?? true)) {
      throw new TypeError(`The member ${JSON.stringify(name)} must be a function, but is ${typeof value}.`);
    }
  }
  return table;
}

/** The table for `refine.right`, whose members must be binary operators. */
export function asRightMembers(table: Record<string, Member>): Record<string, Member> {
  const renamed: Record<string, Member> = Object.create(null);
  for (const [name, member] of Object.entries(table)) {
    if (!member.value || !isBinaryOperator(name)) {
      throw new TypeError(`refine.right() takes binary operators, but got ${JSON.stringify(name)}.`);
    }
    renamed[RIGHT + name] = member;
  }
  return renamed;
}

export function memberKeys({ members, isRight }: Part): MemberKey[] {
  return Object.entries(members).flatMap(([name, { value, get, set }]) => {
    if (isRight) return name as MemberKey;
    const keys: (MemberKey | undefined)[] = [value && `call ${name}`, get && `get ${name}`, set && `set ${name}`];
    return keys.filter((key) => key !== undefined);
  });
}

/** An object spread that keeps accessors, where `...` would run the getters and drop the setters. */
export function mergeMembers(...sources: object[]): object {
  const merged = {};
  for (const source of sources) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(source))) {
      if (descriptor.enumerable) Object.defineProperty(merged, name, { ...descriptor, configurable: true });
    }
  }
  return merged;
}
