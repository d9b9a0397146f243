import { wrongType } from "../support/errors/messages.js";
import { textOf } from "../support/text/to-text.js";
import { emptyLike, entriesOf, isHash, put, replaceEntries } from "../support/values/entries.js";
import type { AnyMap, Mutable, Opaque, ValueOf } from "./types.js";

export type Stringified<H> = H extends AnyMap
  ? Map<string, ValueOf<H>>
  : { -readonly [Key in keyof H as Key extends symbol ? string : Key]: H[Key] };

export type Symbolized<H> = H extends AnyMap ? Map<symbol, ValueOf<H>> : Record<symbol, ValueOf<H>>;

export type DeepStringified<T> = T extends Opaque
  ? T
  : T extends AnyMap
    ? Map<string, DeepStringified<ValueOf<T>>>
    : T extends object
      ? { -readonly [Key in keyof T as Key extends symbol ? string : Key]: DeepStringified<T[Key]> }
      : T;

export type DeepSymbolized<T> = T extends Opaque
  ? T
  : T extends AnyMap
    ? Map<symbol, DeepSymbolized<ValueOf<T>>>
    : T extends object
      ? { [key: symbol]: DeepSymbolized<ValueOf<T>> }
      : T;

/**
 * Returns a copy with string keys in every nested hash too. It does not enter arrays or class instances.
 *
 * @ruby deep_stringify_keys
 * @example
 * ({ [Symbol("a")]: { [Symbol("b")]: 1 } }).deepStringifyKeys(); // { a: { b: 1 } }
 */
export function deepStringifyKeys<H extends object>(this: H): DeepStringified<H>;
export function deepStringifyKeys(this: object): object {
  return rekeyed("deepStringifyKeys", this, toStringKey, true);
}

/**
 * Changes the receiver to what `deepStringifyKeys` gives, and returns it. Nested hashes are replaced by copies.
 *
 * @ruby deep_stringify_keys!
 * @example
 * const tree = { a: new Map([[1, "one"]]) };
 * tree.deepStringifyKeysInPlace();
 * tree; // { a: new Map([["1", "one"]]) }
 */
export function deepStringifyKeysInPlace<H extends object>(this: Mutable<H>): DeepStringified<H>;
export function deepStringifyKeysInPlace(this: object): object {
  return rekeyInPlace("deepStringifyKeysInPlace", this, toStringKey, true);
}

/**
 * Returns a copy with symbol keys in every nested hash too. It does not enter arrays or class instances.
 *
 * @ruby deep_symbolize_keys
 * @example
 * ({ a: { b: 1 } }).deepSymbolizeKeys(); // { [Symbol.for("a")]: { [Symbol.for("b")]: 1 } }
 */
export function deepSymbolizeKeys<H extends object>(this: H): DeepSymbolized<H>;
export function deepSymbolizeKeys(this: object): object {
  return rekeyed("deepSymbolizeKeys", this, toSymbolKey, true);
}

/**
 * Changes the receiver to what `deepSymbolizeKeys` gives, and returns it. Nested hashes are replaced by copies.
 *
 * @ruby deep_symbolize_keys!
 * @example
 * const tree = { a: { b: 1 } };
 * tree.deepSymbolizeKeysInPlace();
 * tree; // { [Symbol.for("a")]: { [Symbol.for("b")]: 1 } }
 */
export function deepSymbolizeKeysInPlace<H extends object>(this: Mutable<H>): DeepSymbolized<H>;
export function deepSymbolizeKeysInPlace(this: object): object {
  return rekeyInPlace("deepSymbolizeKeysInPlace", this, toSymbolKey, true);
}

/**
 * Returns a copy whose own keys are strings: a symbol's description, or else `String(key)`. Of two that clash, the
 * later wins.
 *
 * @ruby stringify_keys
 * @difference A nil key of a `Map` becomes `"null"` or `"undefined"`, as it does in an object.
 * @example
 * ({ [Symbol("a")]: 1 }).stringifyKeys(); // { a: 1 }
 * new Map([[1, "one"]]).stringifyKeys(); // new Map([["1", "one"]])
 */
export function stringifyKeys<H extends object>(this: H): Stringified<H>;
export function stringifyKeys(this: object): object {
  return rekeyed("stringifyKeys", this, toStringKey, false);
}

/**
 * Changes the receiver to what `stringifyKeys` gives, and returns it.
 *
 * @ruby stringify_keys!
 * @example
 * const row = { [Symbol("a")]: 1 };
 * row.stringifyKeysInPlace();
 * row; // { a: 1 }
 */
export function stringifyKeysInPlace<H extends object>(this: Mutable<H>): Stringified<H>;
export function stringifyKeysInPlace(this: object): object {
  return rekeyInPlace("stringifyKeysInPlace", this, toStringKey, false);
}

/**
 * Returns a copy whose string keys are turned into `Symbol.for(key)`. A key of a `Map` that is neither a string nor a
 * symbol is a `TypeError`.
 *
 * @ruby symbolize_keys
 * @example
 * ({ a: { b: 1 } }).symbolizeKeys(); // { [Symbol.for("a")]: { b: 1 } }
 */
export function symbolizeKeys<H extends object>(this: H): Symbolized<H>;
export function symbolizeKeys(this: object): object {
  return rekeyed("symbolizeKeys", this, toSymbolKey, false);
}

/**
 * Changes the receiver to what `symbolizeKeys` gives, and returns it.
 *
 * @ruby symbolize_keys!
 * @example
 * const row = { a: 1 };
 * row.symbolizeKeysInPlace();
 * row; // { [Symbol.for("a")]: 1 }
 */
export function symbolizeKeysInPlace<H extends object>(this: Mutable<H>): Symbolized<H>;
export function symbolizeKeysInPlace(this: object): object {
  return rekeyInPlace("symbolizeKeysInPlace", this, toSymbolKey, false);
}

type Rekey = (key: unknown, method: string) => string | symbol;

function toStringKey(key: unknown): string {
  return key === null || key === undefined ? String(key) : textOf(key);
}

function toSymbolKey(key: unknown, method: string): symbol {
  if (typeof key === "string") return Symbol.for(key);
  if (typeof key === "symbol") return key;
  throw wrongType(method, "a string or a symbol as a key", key);
}

function rekeyed(method: string, root: object, rekey: Rekey, isDeep: boolean): object {
  // The loop also visits the hashes that it adds. Each hash is copied once, so a cycle becomes a cycle of copies.
  const copies = new Map([[root, emptyLike(root)]]);
  for (const [hash, copy] of copies) {
    for (const [key, value] of entriesOf(hash)) {
      const isNested = isDeep && isHash(value);
      if (isNested && !copies.has(value)) copies.set(value, emptyLike(value));
      put(method, copy, rekey(key, method), isNested ? copies.get(value) : value);
    }
  }
  return copies.get(root)!;
}

function rekeyInPlace(method: string, hash: object, rekey: Rekey, isDeep: boolean): object {
  return replaceEntries(method, hash, rekeyed(method, hash, rekey, isDeep));
}
