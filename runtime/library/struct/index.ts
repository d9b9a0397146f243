import { assertFunction } from "../support/errors/arguments.js";
import { describe, wrongType } from "../support/errors/messages.js";
import { assertMutable } from "../support/errors/mutability.js";
import { nameIfSymbol } from "../support/text/symbols.js";
import { isClassInstance } from "../support/values/class-instances.js";
import { implicitArray } from "../support/values/conversions.js";
import {
  asHash,
  assignEntries,
  entriesOf,
  hashBy,
  hasKey,
  isHash,
  putAll,
  valueAt,
  type Entry,
} from "../support/values/entries.js";
import { copyObject } from "../support/values/own-properties.js";
import { isIterable, isNil, isObject } from "../support/values/type-guards.js";
import type { MembersOf } from "../types.js";

export { diff } from "../data/index.js";
export { merge as with };

/** The keys of `T` that hold data. */
export type Member<T> = { [Key in keyof T]-?: T[Key] extends (...args: never[]) => unknown ? never : Key }[keyof T];

/** An object whose keys are all symbols, which name members by their descriptions. */
export type BySymbol<Value> = Record<symbol, Value> & Record<string, never>;

export type Source<T> =
  | Partial<NoInfer<T>>
  | BySymbol<T[keyof T]>
  | Iterable<readonly [keyof T | symbol, T[keyof T]]>
  | { toH(): object }
  | null;

export type Revalue<T> = (mine: T[Member<T>], theirs: T[Member<T>]) => T[Member<T>];

export type KeyMap<T, From> =
  MembersOf<From> extends Iterable<readonly [infer Key, unknown]>
    ? Renaming<T, Key | symbol>
    : Renaming<T, keyof MembersOf<From> | symbol>;

export type Renaming<T, SourceKey> =
  Partial<Record<keyof T, SourceKey>> | BySymbol<SourceKey> | ReadonlyMap<keyof T | symbol, SourceKey>;

/**
 * Returns a copy with the values of `source`, which is an object with a `toH` method, a plain object, a `Map`, a class
 * instance or a list of pairs. A key that is no member is a `RangeError`. The copy has the same prototype, but no
 * `#private` fields: its constructor does not run.
 *
 * @ruby merge, with
 * @example
 * ({ x: 1, y: 2 }).merge({ y: 5 }); // { x: 1, y: 5 }
 * ({ x: 1, y: 2 }).with({ x: 0 }); // { x: 0, y: 2 }
 */
export function merge<T extends object>(this: T, source?: Source<T>): T {
  return copyWith("merge", this, sourceEntries("merge", this, source));
}

/**
 * Assigns the values of `source` and returns the receiver. A key that is no member is a `RangeError`, and then nothing
 * has changed.
 *
 * @ruby merge!
 * @example
 * const point = { x: 1, y: 2 };
 * point.mergeInPlace({ y: 5 });
 * point; // { x: 1, y: 5 }
 */
export function mergeInPlace<T extends object>(this: T, source?: Source<T>): T {
  return assignEntries("mergeInPlace", this, sourceEntries("mergeInPlace", this, source));
}

/**
 * Returns a copy in which each member that `source` names is `fn(mine, theirs)`. Without `source`, every member is
 * `fn(mine, mine)`. Without `fn`, returns the receiver itself.
 *
 * @ruby revalue
 * @example
 * ({ x: 1, y: 2 }).revalue((value) => value * 10); // { x: 10, y: 20 }
 * ({ x: 1, y: 2 }).revalue({ y: 5 }, (mine, theirs) => mine + theirs); // { x: 1, y: 7 }
 */
export function revalue<T extends object>(this: T, fn: Revalue<T>): T;
export function revalue<T extends object>(this: T, source?: Source<T>, fn?: Revalue<T>): T;
export function revalue(this: object, ...args: unknown[]): object {
  const changes = revaluedEntries("revalue", this, args);
  return changes ? copyWith("revalue", this, changes) : this;
}

/**
 * Changes the receiver to what `revalue` gives, and returns it.
 *
 * @ruby revalue!
 * @example
 * const point = { x: 1, y: 2 };
 * point.revalueInPlace((value) => -value);
 * point; // { x: -1, y: -2 }
 */
export function revalueInPlace<T extends object>(this: T, fn: Revalue<T>): T;
export function revalueInPlace<T extends object>(this: T, source?: Source<T>, fn?: Revalue<T>): T;
export function revalueInPlace(this: object, ...args: unknown[]): object {
  assertMutable("revalueInPlace", this);
  return assignEntries("revalueInPlace", this, revaluedEntries("revalueInPlace", this, args) ?? []);
}

/**
 * Returns a copy with values from `source`, where they go by other names: `keyMap` is `{ member: sourceKey }`. A key
 * that the source lacks is skipped. Without `keyMap`, it is just a copy.
 *
 * @ruby transmute
 * @difference Two members may take the same key of the source.
 * @example
 * ({ x: 0, y: 0 }).transmute({ left: 4, top: 9 }, { x: "left", y: "top" }); // { x: 4, y: 9 }
 */
export function transmute<T extends object, From extends object>(
  this: T,
  source: From | null | undefined,
  keyMap?: KeyMap<T, From>,
): T {
  return copyWith("transmute", this, renamedEntries("transmute", this, source, keyMap));
}

/**
 * Changes the receiver to what `transmute` gives, and returns it.
 *
 * @ruby transmute!
 * @example
 * const point = { x: 1, y: 2 };
 * point.transmuteInPlace(point, { x: "y", y: "x" });
 * point; // { x: 2, y: 1 }
 */
export function transmuteInPlace<T extends object, From extends object>(
  this: T,
  source: From | null | undefined,
  keyMap?: KeyMap<T, From>,
): T {
  return assignEntries("transmuteInPlace", this, renamedEntries("transmuteInPlace", this, source, keyMap));
}

function copyWith<T extends object>(method: string, struct: T, changes: readonly Entry[]): T {
  return putAll(method, copyObject(struct), changes) as T;
}

function asSource(method: string, source: unknown): object {
  if (isNil(source)) return {};
  const hash = hashBy(method, source, "toH") ?? source;
  if (isHash(hash) || isClassInstance(hash)) return hash;
  if (!isObject(hash) || !isIterable(hash))
    throw wrongType(method, "a hash, a class instance or a list of pairs", hash);
  return new Map(Array.from(hash, (pair) => asPair(method, pair)));
}

function asPair(method: string, value: unknown): Entry {
  const pair = implicitArray(method, value);
  if (pair?.length !== 2) throw wrongType(method, "a pair of a key and a value", value);
  return [pair[0], pair[1]];
}

function requireMembers(method: string, struct: object, entries: Entry[]): Entry[] {
  return entries.map(([key, value]) => {
    const member = keyIn(struct, key);
    if (!hasKey(struct, member))
      throw new RangeError(`${method}: ${describe(key)} is no member of ${describe(struct)}`);
    return [member, value];
  });
}

/** A symbol that is no key of the record names one by its description. */
function keyIn(record: object, key: unknown): unknown {
  return hasKey(record, key) ? key : nameIfSymbol(key);
}

function sourceEntries(method: string, struct: object, source: unknown): Entry[] {
  return requireMembers(method, struct, entriesOf(asSource(method, source)));
}

function revaluedEntries(method: string, struct: object, args: readonly unknown[]): Entry[] | undefined {
  const [source, fn] = typeof args[0] === "function" ? [undefined, args[0]] : args;
  if (isNil(fn)) return undefined;
  assertFunction(method, fn);
  const entries = isNil(source) ? entriesOf(struct) : sourceEntries(method, struct, source);
  return entries.map(([key, theirs]) => [key, fn(valueAt(struct, key), theirs)]);
}

function renamedEntries(method: string, struct: object, source: unknown, keyMap: unknown): Entry[] {
  const values = asSource(method, source);
  const changes = entriesOf(asHash(method, keyMap ?? {})).flatMap(([member, name]): Entry[] => {
    const sourceKey = keyIn(values, name);
    return hasKey(values, sourceKey) ? [[member, valueAt(values, sourceKey)]] : [];
  });
  return requireMembers(method, struct, changes);
}
