import { copyElements } from "../support/arrays/elements.js";
import { isClassInstance } from "../support/values/class-instances.js";
import { copyObject, ownKeys } from "../support/values/own-properties.js";
import { isArray, isDate, isMap, isObject, isPlainObject, isRegExp, isSet } from "../support/values/type-guards.js";

/**
 * Returns a copy of the array and of the arrays, plain objects, `Map`s, `Set`s and `Date`s in it, at every depth.
 * Any other object is copied one level deep, with its prototype; one whose state cannot be read, such as a promise, is
 * shared. Shared references and cycles are preserved in the copy.
 *
 * @ruby deep_dup
 * @example
 * const rows = [{ tags: ["a"] }];
 * rows.deepDup()[0]?.tags.push("b");
 * rows; // [{ tags: ["a"] }]
 */
export function deepDup<T>(this: readonly T[]): T[] {
  const copies = new Map<object, object>();
  // Shallow copies that still hold the originals. Working through a list keeps depth from overflowing the stack.
  const unfinished: object[] = [];

  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value;
    let copy = copies.get(value);
    if (!copy) {
      copies.set(value, (copy = shallowCopy(value)));
      unfinished.push(copy);
    }
    return copy;
  }

  const root = copyOf(this) as T[];
  for (let copy = unfinished.pop(); copy; copy = unfinished.pop()) replaceContents(copy, copyOf);
  return root;
}

function shallowCopy(value: object): object {
  if (isArray(value)) return copyElements(value);
  if (isPlainObject(value) || isClassInstance(value)) return copyObject(value);
  const copy = copyBuiltIn(value);
  return copy ? Object.setPrototypeOf(copy, Object.getPrototypeOf(value)) : value;
}

function copyBuiltIn(value: object): object | undefined {
  if (isMap(value)) return new Map(value);
  if (isSet(value)) return new Set(value);
  if (isDate(value)) return new Date(value.getTime());
  if (isRegExp(value)) return new RegExp(value);
  if (value instanceof Error) return Object.defineProperties(new Error(), Object.getOwnPropertyDescriptors(value));
  // A Buffer's own `slice` would share the memory.
  return ArrayBuffer.isView(value) && "length" in value ? Uint8Array.prototype.slice.call(value) : undefined;
}

function replaceContents(container: object, copyOf: (value: unknown) => unknown): void {
  if (isArray(container)) {
    for (let index = 0; index < container.length; index++) container[index] = copyOf(container[index]);
  } else if (isPlainObject(container)) {
    for (const key of ownKeys(container)) container[key] = copyOf(container[key]);
  } else if (isMap(container)) {
    const entries = [...container];
    container.clear();
    for (const [key, value] of entries) container.set(copyOf(key), copyOf(value));
  } else if (isSet(container)) {
    const members = [...container];
    container.clear();
    for (const member of members) container.add(copyOf(member));
  }
}
