import { assertFunction, isGiven } from "../support/errors/arguments.js";
import { wrongType } from "../support/errors/messages.js";
import { assertMutable } from "../support/errors/mutability.js";
import {
  asHash,
  assignEntries,
  copyOf,
  entriesOf,
  hasKey,
  isHash,
  putAll,
  valueAt,
  type Entry,
} from "../support/values/entries.js";
import type { AnyMap, KeyOf, Mutable, ValueOf } from "./types.js";

export type Level<H> = H extends AnyMap ? Map<unknown, unknown> : Record<PropertyKey, unknown>;

export type WithValue<H, Key, Value> = H extends AnyMap
  ? Map<KeyOf<H>, ValueOf<H> | Value>
  : {
      -readonly [K in keyof H]: K extends Key
        ? [Key] extends [K]
          ? Value
          : Value | H[K]
        : Key extends K
          ? Value | H[K]
          : H[K];
    };

/**
 * `WithValue` for the last overloads, which serve a type parameter. TypeScript leaves a conditional type unresolved for
 * one of those.
 */
export type Replaced<H, Key extends keyof H, Value> = Omit<H, Key> & Record<Key, Value>;

export type Operations<H> = H extends AnyMap
  ? Record<PropertyKey, (value: ValueOf<H>) => unknown>
  : { [Key in keyof H]?: (value: H[Key]) => unknown };

export type ResultOf<Fn> = Fn extends (value: never) => infer Result ? Result : never;

export type Transformed<H, Ops> = H extends AnyMap
  ? Map<KeyOf<H>, ValueOf<H> | ResultOf<Ops[keyof Ops]>>
  : { -readonly [Key in keyof H]: Key extends keyof Ops ? ResultOf<Ops[Key]> : H[Key] };

/**
 * Applies `fn` to the receiver, then to each hash among the values of its result, and so on down. Each result takes the
 * place of its hash in the result above, which is therefore changed. Without `fn`, returns the receiver.
 *
 * @ruby recurse
 * @example
 * ({ a: null, b: { c: "", d: 1 } }).recurse((level) => level.compress()); // { b: { d: 1 } }
 */
export function recurse<H extends object, Result extends object>(this: H, fn: (hash: Level<H>) => Result): Result;
export function recurse<H extends object>(this: H): H;
export function recurse(this: object, fn?: (hash: never) => unknown): object {
  if (!isGiven("recurse", fn)) return this;
  // Each enclosing hash with its result. A hash that contains itself reuses that result, so that the cycle ends.
  const ancestors = new Map<object, object>();
  const visit = (hash: object): object => {
    const result = fn(hash as never);
    if (!isHash(result)) throw wrongType("recurse", "the function to return a plain object or a Map", result);
    ancestors.set(hash, result);
    const nested = entriesOf(result).filter((entry): entry is [unknown, object] => isHash(entry[1]));
    if (nested.length > 0) {
      assertMutable("recurse", result);
      const visited = nested.map(([key, value]): Entry => [key, ancestors.get(value) ?? visit(value)]);
      assignEntries("recurse", result, visited);
    }
    ancestors.delete(hash);
    return result;
  };
  return visit(this);
}

/**
 * Returns a copy with `fn(value)` at `key`. If the key is missing, or `fn` is, it is just a copy.
 *
 * @ruby transform_value
 * @example
 * ({ name: "ada", id: 1 }).transformValue("name", (name) => name.length); // { name: 3, id: 1 }
 */
export function transformValue<H extends object, const Key extends KeyOf<H>, Value = ValueOf<H, Key>>(
  this: H,
  key: Key,
  fn?: (value: ValueOf<H, Key>) => Value,
): WithValue<H, Key, Value>;
export function transformValue<Key, Old, Value>(
  this: ReadonlyMap<Key, Old>,
  key: NoInfer<Key> | keyof AnyMap,
  fn: (value: Old) => Value,
): Map<Key, Old | Value>;
export function transformValue<H extends object, Key extends keyof H, Value>(
  this: H,
  key: Key,
  fn: (value: H[Key]) => Value,
): Replaced<H, Key, Value>;
export function transformValue(this: object, key: unknown, fn?: unknown): object {
  const changes = applyOperations("transformValue", this, isGiven("transformValue", fn) ? [[key, fn]] : []);
  return putAll("transformValue", copyOf(this), changes);
}

/**
 * Stores `fn(value)` at `key`, if the key is there and `fn` is given. Returns the receiver.
 *
 * @ruby transform_value!
 * @example
 * const stock = { pears: 2 };
 * stock.transformValueInPlace("pears", (count) => count + 1);
 * stock; // { pears: 3 }
 */
export function transformValueInPlace<H extends object, const Key extends KeyOf<H>, Value = ValueOf<H, Key>>(
  this: Mutable<H>,
  key: Key,
  fn?: (value: ValueOf<H, Key>) => Value,
): WithValue<H, Key, Value>;
export function transformValueInPlace<Key, Old, Value>(
  this: Map<Key, Old>,
  key: NoInfer<Key> | keyof AnyMap,
  fn: (value: Old) => Value,
): Map<Key, Old | Value>;
export function transformValueInPlace<H extends object, Key extends keyof H, Value>(
  this: Mutable<H>,
  key: Key,
  fn: (value: H[Key]) => Value,
): Replaced<H, Key, Value>;
export function transformValueInPlace(this: object, key: unknown, fn?: unknown): object {
  const method = "transformValueInPlace";
  assertMutable(method, this);
  return assignEntries(method, this, applyOperations(method, this, isGiven(method, fn) ? [[key, fn]] : []));
}

/**
 * Returns a copy in which each function of `operations` has mapped the value at its key. A key that the receiver lacks
 * is skipped.
 *
 * @ruby transform_with
 * @example
 * ({ id: "7", name: " Ada " }).transformWith({ id: Number, name: (name) => name.trim() }); // { id: 7, name: "Ada" }
 */
export function transformWith<H extends object, Value>(
  this: H,
  operations: ReadonlyMap<KeyOf<H>, (value: ValueOf<H>) => Value>,
): WithValue<H, KeyOf<H>, Value | ValueOf<H>>;
export function transformWith<H extends object, Ops extends Operations<H>>(
  this: H,
  operations: Ops | { toHash(): Ops },
): Transformed<H, Ops>;
export function transformWith<H extends object>(this: H, operations?: null): H;
export function transformWith<H extends object, Key extends keyof H, Ops>(
  this: H,
  operations: Ops & { [Each in Key]: (value: H[Each]) => unknown },
): Omit<H, Key> & { [Each in keyof Ops]: ResultOf<Ops[Each]> };
export function transformWith(this: object, operations?: object | null): object {
  const changes = applyOperations("transformWith", this, entriesOf(asHash("transformWith", operations ?? {})));
  return putAll("transformWith", copyOf(this), changes);
}

/**
 * Changes the receiver to what `transformWith` gives, and returns it. If a function throws, nothing has changed.
 *
 * @ruby transform_with!
 * @example
 * const stock = { pears: 2, plums: 5 };
 * stock.transformWithInPlace({ plums: (count) => count * 2 });
 * stock; // { pears: 2, plums: 10 }
 */
export function transformWithInPlace<H extends object, Value>(
  this: Mutable<H>,
  operations: ReadonlyMap<KeyOf<H>, (value: ValueOf<H>) => Value>,
): WithValue<H, KeyOf<H>, Value | ValueOf<H>>;
export function transformWithInPlace<H extends object, Ops extends Operations<H>>(
  this: Mutable<H>,
  operations: Ops | { toHash(): Ops },
): Transformed<H, Ops>;
export function transformWithInPlace<H extends object>(this: Mutable<H>, operations?: null): H;
export function transformWithInPlace<H extends object, Key extends keyof H, Ops>(
  this: Mutable<H>,
  operations: Ops & { [Each in Key]: (value: H[Each]) => unknown },
): Omit<H, Key> & { [Each in keyof Ops]: ResultOf<Ops[Each]> };
export function transformWithInPlace(this: object, operations?: object | null): object {
  const method = "transformWithInPlace";
  assertMutable(method, this);
  return assignEntries(method, this, applyOperations(method, this, entriesOf(asHash(method, operations ?? {}))));
}

function applyOperations(method: string, hash: object, operations: readonly Entry[]): Entry[] {
  return operations
    .filter(([key]) => hasKey(hash, key))
    .map(([key, fn]) => {
      assertFunction(method, fn);
      return [key, fn(valueAt(hash, key))];
    });
}
