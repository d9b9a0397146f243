// The `==` that a `using:` entry supplies to a container, given the equality of its elements.
import type { Method, Part } from "../define/format.js";
import type { Guard } from "../define/types.js";
import { collect, firstOf, type List, newList, ObjectClass, ownKeys, uncurry } from "./builtins.js";
import { withPrototype } from "./realms.js";

export type Equal = (left: unknown, right: unknown) => unknown;
type Entries = Record<PropertyKey, unknown>;

/** @returns `undefined` if the part's target is no container */
export function containerEquality({ target }: Part, equal: Equal): Method | undefined {
  if (target === Array) return arrayEquality(equal);
  if (target === Set) return equalityOf(isKindOf(Set), sameMembers, equal);
  if (target === Map) return equalityOf(isKindOf(Map), sameEntries, equal);

  // The target is not compared by identity, because `PlainObject` may come from another copy of the runtime.
  const isPlain = (target as Guard | null)?.isPlainObject;
  return isPlain ? equalityOf((target as Guard<Entries>).guard, samePropertiesTest(), equal) : undefined;
}

/** The pairs of containers that are being compared. A pair that is met again inside itself counts as equal. */
class OpenPairs {
  readonly #pairs = newList<unknown>();

  compare(left: object, right: object, same: () => unknown): unknown {
    const pairs = this.#pairs;
    const { length } = pairs;
    for (let index = 0; index < length; index += 2) {
      if (pairs[index] === left && pairs[index + 1] === right) return true;
    }
    pairs[length] = left;
    pairs[length + 1] = right;
    try {
      return same();
    } finally {
      pairs.length = length;
    }
  }
}

function arrayEquality(equal: Equal): Method {
  const { isArray } = Array;
  const open = new OpenPairs();
  const equalWithin = (left: object, right: object, one: unknown, other: unknown): unknown =>
    open.compare(left, right, () => equal(one, other));

  return function (this: unknown[], other: unknown) {
    if (!isArray(other) || this.length !== other.length) return false;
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
  const [Instances, tag, tagOf] = [
    withPrototype(Kind.prototype),
    `[object ${Kind.name}]`,
    uncurry(ObjectClass.prototype.toString),
  ];
  return (value): value is Container => value instanceof Instances || tagOf(value) === tag;
}

// A set and a map are asked through their own methods, since a subclass or a reactive proxy keeps its entries there.
function keysOf(collection: Set<unknown> | Map<unknown, unknown>): List<unknown> {
  const keys = newList<unknown>();
  collection.forEach((_, key) => void (keys[keys.length] = key));
  return keys;
}

const isEvery = <Item>(list: Readonly<List<Item>>, test: (item: Item) => unknown): boolean =>
  !firstOf(list, (item) => !test(item));

function sameMembers(left: Set<unknown>, right: Set<unknown>, equal: Equal): boolean {
  const covers = (from: Set<unknown>, to: Set<unknown>, members = keysOf(to)): boolean =>
    isEvery(keysOf(from), (one) => (to.has(one) && equal(one, one)) || firstOf(members, (other) => equal(one, other)));
  return left.size === right.size && covers(left, right) && covers(right, left);
}

function sameEntries(left: Map<unknown, unknown>, right: Map<unknown, unknown>, equal: Equal): boolean {
  return (
    left.size === right.size && isEvery(keysOf(left), (key) => right.has(key) && equal(left.get(key), right.get(key)))
  );
}

function samePropertiesTest(): (left: Entries, right: Entries, equal: Equal) => boolean {
  const isEnumerable = uncurry(ObjectClass.prototype.propertyIsEnumerable);
  const propertiesOf = (object: Entries): List<{ key: PropertyKey }> =>
    collect(ownKeys(object), (key) => !!isEnumerable(object, key) && { key });
  return (left, right, equal) => {
    const properties = propertiesOf(left);
    return (
      properties.length === propertiesOf(right).length &&
      isEvery(properties, ({ key }) => isEnumerable(right, key) && equal(left[key], right[key]))
    );
  };
}
