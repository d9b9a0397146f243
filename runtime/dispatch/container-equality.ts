// The `==` that a `using:` entry supplies to a container, given the equality of its elements.
import type { Method, Part } from "../define/format.js";
import type { Guard } from "../define/types.js";

export type Equal = (left: unknown, right: unknown) => unknown;
type Entries = Record<PropertyKey, unknown>;

/** `undefined` for a target that is no container. */
export function containerEquality({ target }: Part, equal: Equal): Method | undefined {
  if (target === Array) return arrayEquality(equal);
  if (target === Set) return equalityOf(isKindOf(Set), sameMembers, equal);
  if (target === Map) return equalityOf(isKindOf(Map), sameEntries, equal);

  // Not by identity, because `PlainObject` may come from another copy of the runtime.
  const isPlain = (target as Guard | null)?.isPlainObject;
  return isPlain ? equalityOf((target as Guard<Entries>).guard, sameProperties, equal) : undefined;
}

/** The pairs of containers that are being compared. One that is met again is a like cycle, and counts as equal. */
class OpenPairs {
  readonly #pairs: unknown[] = [];

  compare(left: object, right: object, same: () => unknown): unknown {
    const pairs = this.#pairs;
    for (let index = 0; index < pairs.length; index += 2) {
      if (pairs[index] === left && pairs[index + 1] === right) return true;
    }
    pairs.push(left, right);
    try {
      return same();
    } finally {
      pairs.pop();
      pairs.pop();
    }
  }
}

function arrayEquality(equal: Equal): Method {
  const open = new OpenPairs();
  const equalWithin = (left: object, right: object, one: unknown, other: unknown): unknown =>
    open.compare(left, right, () => equal(one, other));

  return function (this: unknown[], other: unknown) {
    if (!Array.isArray(other) || this.length !== other.length) return false;
    for (let index = 0; index < this.length; index++) {
      const element = this[index];
      // Only through an object can the comparison come back to this pair.
      const isLeaf = typeof element !== "object" && typeof element !== "function";
      if (!(isLeaf ? equal(element, other[index]) : equalWithin(this, other, element, other[index]))) return false;
    }
    return true;
  };
}

function equalityOf<Container extends object>(
  isContainer: (value: unknown) => value is Container,
  same: (left: Container, right: Container, equal: Equal) => boolean,
  equal: Equal,
): Method {
  const open = new OpenPairs();
  return function (this: Container, other: unknown) {
    return isContainer(other) && open.compare(this, other, () => same(this, other, equal));
  };
}

/** Recognises a `Set` or a `Map`, of any realm or behind a proxy. */
function isKindOf<Container>(Kind: new () => Container): (value: unknown) => value is Container {
  return (value): value is Container =>
    value instanceof Kind || Object.prototype.toString.call(value) === `[object ${Kind.name}]`;
}

function sameMembers(left: Set<unknown>, right: Set<unknown>, equal: Equal): boolean {
  const covers = (from: Set<unknown>, to: Set<unknown>, members = [...to]): boolean =>
    [...from].every((one) => (to.has(one) && equal(one, one)) || members.some((other) => equal(one, other)));
  return left.size === right.size && covers(left, right) && covers(right, left);
}

function sameEntries(left: Map<unknown, unknown>, right: Map<unknown, unknown>, equal: Equal): boolean {
  return left.size === right.size && [...left].every(([key, value]) => right.has(key) && equal(value, right.get(key)));
}

function sameProperties(left: Entries, right: Entries, equal: Equal): boolean {
  const entries = (object: Entries): Map<unknown, unknown> => {
    const keys = Reflect.ownKeys(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
    return new Map(keys.map((key) => [key, object[key]]));
  };
  return sameEntries(entries(left), entries(right), equal);
}
