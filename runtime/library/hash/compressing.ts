import { isNilOrEmpty } from "../support/values/emptiness.js";
import { emptyLike, entriesOf, putAll, removeKeys } from "../support/values/entries.js";
import type { NonEmpty } from "../types.js";
import type { Mutable, Simplify } from "./types.js";

export type NeverEmpty = number | bigint | boolean | symbol | Date;

/** A key stays required only if its value can be neither nil nor empty. */
export type Compressed<H> =
  H extends ReadonlyMap<infer Key, infer Value>
    ? Map<Key, NonEmpty<Value>>
    : Simplify<
        { -readonly [Key in keyof H as H[Key] extends NeverEmpty ? Key : never]: H[Key] } & {
          -readonly [Key in keyof H as H[Key] extends NeverEmpty ? never : Key]?: NonEmpty<H[Key]>;
        }
      >;

/**
 * Returns a copy without the entries whose value is nil, `""`, or an empty array, plain object, `Map` or `Set`.
 * It looks at the top level only.
 *
 * @ruby compress
 * @example
 * ({ name: "Ada", nick: "", tags: [], age: 0 }).compress(); // { name: "Ada", age: 0 }
 */
export function compress<H extends object>(this: H): Compressed<H>;
export function compress(this: object): object {
  const kept = entriesOf(this).filter(([, value]) => !isNilOrEmpty(value));
  return putAll("compress", emptyLike(this), kept);
}

/**
 * Removes what `compress` leaves out. Returns the receiver, or `undefined` if there was nothing to remove.
 *
 * @ruby compress!
 * @difference The receiver is returned whenever anything was removed, nil or empty.
 * @example
 * const user = { name: "Ada", nick: null };
 * user.compressInPlace(); // { name: "Ada" }
 * user.compressInPlace(); // undefined
 */
export function compressInPlace<H extends object>(this: Mutable<H>): H | undefined {
  const unwanted = entriesOf(this).flatMap(([key, value]) => (isNilOrEmpty(value) ? [key] : []));
  removeKeys("compressInPlace", this, unwanted);
  return unwanted.length > 0 ? this : undefined;
}
