import { rejectElements } from "../support/arrays/elements.js";
import { keepOnly } from "../support/arrays/in-place.js";
import { assertMutable, assertResizable } from "../support/errors/mutability.js";
import { isAllSpace, isNilOrEmpty } from "../support/values/emptiness.js";
import { entriesOf, removeKeys } from "../support/values/entries.js";
import { hasMethod, isArray, isObject, isPlainObject } from "../support/values/type-guards.js";
import type { NonEmpty } from "../types.js";

/**
 * Returns a copy without the blank elements: nil, `false`, strings of white space, and empty arrays, plain objects,
 * `Map`s and `Set`s. An object with an `isBlank` or an `isEmpty` method is asked. It looks at the top level only.
 *
 * @ruby compact_blank
 * @example
 * ["a", " ", null, false, [], 0].compactBlank(); // ["a", 0]
 */
export function compactBlank<T>(this: readonly T[]): Exclude<NonEmpty<T>, false>[];
export function compactBlank(this: readonly unknown[]): unknown[] {
  return rejectElements(this, isBlankValue);
}

/**
 * Removes the blank elements, and returns the receiver whether there were any or not.
 *
 * @ruby compact_blank!
 * @example
 * const cells = ["a", " ", "b"];
 * cells.compactBlankInPlace();
 * cells; // ["a", "b"]
 */
export function compactBlankInPlace<A extends unknown[]>(this: A): A {
  assertMutable("compactBlankInPlace", this);
  return keepOnly("compactBlankInPlace", this, rejectElements(this, isBlankValue)) ?? this;
}

/**
 * Removes the blanks from the receiver and from the arrays and plain objects in it, and those that this leaves empty.
 * Returns the receiver, or `undefined` if its top level lost nothing.
 *
 * @ruby deep_compact!
 * @example
 * [1, [null, { note: "" }], [2, " "]].deepCompactInPlace(); // [1, [2]]
 */
export function deepCompactInPlace<A extends unknown[]>(this: A): A | undefined {
  const method = "deepCompactInPlace";
  assertMutable(method, this);
  const emptied = new Set<unknown>();
  const isRemoved = (value: unknown): boolean => isBlankValue(value) || emptied.has(value);

  // The removals are collected first, so that a frozen container throws before anything has changed.
  const removals: (() => void)[] = [];
  for (const container of innermostFirst(this)) {
    const values = valuesIn(container);
    const kept = rejectElements(values, isRemoved);
    if (kept.length === values.length) continue;
    assertResizable(method, container);
    if (kept.length === 0) emptied.add(container);
    if (isArray(container)) {
      removals.push(() => keepOnly(method, container, kept));
    } else {
      const keys = entriesOf(container).flatMap(([key, value]) => (isRemoved(value) ? [key] : []));
      removals.push(() => removeKeys(method, container, keys));
    }
  }
  const { length } = this;
  for (const remove of removals) remove();
  return this.length < length ? this : undefined;
}

/**
 * Returns whether the array has no elements.
 *
 * @ruby blank?
 * @example
 * [].isBlank(); // true
 * [null].isBlank(); // false
 */
export function isBlank(this: readonly unknown[]): boolean {
  return this.length === 0;
}

function valuesIn(container: object): readonly unknown[] {
  return isArray(container) ? container : entriesOf(container).map(([, value]) => value);
}

/** Each nested array and plain object once, after the containers inside it. */
function* innermostFirst(root: object): Iterable<object> {
  const seen = new Set([root]);
  const levels = [{ container: root, values: valuesIn(root), next: 0 }];
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    if (level.next === level.values.length) {
      yield levels.pop()!.container;
      continue;
    }
    const value = level.values[level.next++];
    if ((isArray(value) || isPlainObject(value)) && !seen.has(value)) {
      seen.add(value);
      levels.push({ container: value, values: valuesIn(value), next: 0 });
    }
  }
}

/** Blank as in ActiveSupport: nil, empty, `false`, a string of white space, or by its own `isBlank()`. */
function isBlankValue(value: unknown): boolean {
  if (isObject(value) && hasMethod(value, "isBlank")) return Boolean(value.isBlank());
  return typeof value === "string" ? isAllSpace(value) : value === false || isNilOrEmpty(value);
}
