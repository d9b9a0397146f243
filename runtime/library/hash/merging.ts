import { asHash, assignEntries, copyOf, entriesOf, isHash, keysOf, put, valueAt } from "../support/values/entries.js";
import type { HashOf } from "../types.js";
import type { AnyMap, IsHash, KeyOf, Mutable, Simplify, ValueOf } from "./types.js";

export type MergedValue<Mine, Theirs> = Theirs extends unknown
  ? Mine extends unknown
    ? [IsHash<Mine>, IsHash<Theirs>] extends [true, true]
      ? Merged<Mine, Theirs>
      : Theirs
    : never
  : never;

/** Where the other's key is optional, the receiver's value may stay. */
export type MergedAt<Mine, Theirs, Key extends keyof Mine & keyof Theirs> =
  MergedValue<Mine[Key], Required<Theirs>[Key]> | (Theirs extends Record<Key, unknown> ? never : Mine[Key]);

export type Merged<Mine, Theirs> = Mine extends AnyMap
  ? Map<KeyOf<Mine> | KeyOf<Theirs>, ValueOf<Mine> | ValueOf<Theirs>>
  : Theirs extends AnyMap
    ? Record<PropertyKey, ValueOf<Mine> | ValueOf<Theirs>>
    : Simplify<
        { -readonly [Key in keyof Mine]: Key extends keyof Theirs ? MergedAt<Mine, Theirs, Key> : Mine[Key] } & {
          -readonly [Key in keyof Theirs as Key extends keyof Mine ? never : Key]: Theirs[Key];
        }
      >;

/**
 * Returns a copy with the entries of `other`. Where both sides hold a hash, those merge too. Anywhere else the other's
 * value wins, be it nil or an array.
 *
 * @ruby deep_merge
 * @example
 * const defaults = { log: { level: "info", color: true }, ports: [80] };
 * defaults.deepMerge({ log: { level: "warn" }, ports: [81] }); // { log: { level: "warn", color: true }, ports: [81] }
 */
export function deepMerge<H extends object, Other extends object>(this: H, other: Other): Merged<H, HashOf<Other>>;
export function deepMerge(this: object, other: object): object {
  return merged("deepMerge", this, asHash("deepMerge", other));
}

/**
 * Changes the receiver to what `deepMerge` gives, and returns it. A nested hash is replaced by a merged copy.
 *
 * @ruby deep_merge!
 * @example
 * const settings = { log: { level: "info" } };
 * settings.deepMergeInPlace({ log: { color: true } });
 * settings; // { log: { level: "info", color: true } }
 */
export function deepMergeInPlace<H extends object, Other extends object>(
  this: Mutable<H>,
  other: Other,
): Merged<H, HashOf<Other>>;
export function deepMergeInPlace(this: object, other: object): object {
  const theirs = asHash("deepMergeInPlace", other);
  const result = merged("deepMergeInPlace", this, theirs);
  const changes = keysOf(theirs).map((key) => [key, valueAt(result, key)] as const);
  return assignEntries("deepMergeInPlace", this, changes);
}

function merged(method: string, mine: object, theirs: object): object {
  const pending: [result: object, other: object][] = [];
  // The result for each pair of hashes. A pair that is reached again reuses it, so that a cycle ends.
  const started = new Map<object, Map<object, object>>();

  function startMerge(base: object, other: object): object {
    if (!started.has(base)) started.set(base, new Map());
    const results = started.get(base)!;
    if (!results.has(other)) {
      results.set(other, copyOf(base));
      pending.push([results.get(other)!, other]);
    }
    return results.get(other)!;
  }

  const root = startMerge(mine, theirs);
  for (const [result, other] of pending) {
    for (const [key, value] of entriesOf(other)) {
      const current = isHash(value) ? valueAt(result, key) : undefined;
      put(method, result, key, isHash(current) ? startMerge(current, value as object) : value);
    }
  }
  return root;
}
