import { asOptions, asText } from "../support/errors/arguments.js";
import { cyclic } from "../support/errors/messages.js";
import { textOf } from "../support/text/to-text.js";
import { emptyLike, entriesOf, isHash, put, replaceEntries } from "../support/values/entries.js";
import { isNil } from "../support/values/type-guards.js";
import type { Printable } from "../types.js";
import type { AnyMap, KeyOf, Mutable, Opaque, ValueOf } from "./types.js";

export interface FlattenOptions {
  prefix?: string | symbol | number | null;
  delimiter?: Printable;
}

export type LeafValue<T, Levels extends unknown[] = []> = Levels["length"] extends 8
  ? unknown
  : T extends Opaque
    ? T
    : T extends object
      ? LeafValue<ValueOf<T>, [...Levels, unknown]>
      : T;

export type Flattened<H> = H extends AnyMap ? Map<KeyOf<H> | string, LeafValue<H>> : Record<string, LeafValue<H>>;

/**
 * Returns a hash of one level, whose keys are the paths to the values, joined by `delimiter` (`"_"`) and led by
 * `prefix`. An empty nested hash leaves nothing. A cycle is a `RangeError`.
 *
 * @ruby flatten_keys
 * @difference A joined key is always a string.
 * @example
 * ({ db: { host: "local", pool: { max: 5 } } }).flattenKeys(); // { db_host: "local", db_pool_max: 5 }
 * ({ db: { port: 1 } }).flattenKeys({ prefix: "app", delimiter: "." }); // { "app.db.port": 1 }
 */
export function flattenKeys<H extends object>(this: H, options?: FlattenOptions): Flattened<H>;
export function flattenKeys(this: object, options?: FlattenOptions): object {
  return flattened("flattenKeys", this, options);
}

/**
 * Changes the receiver to what `flattenKeys` gives, and returns it.
 *
 * @ruby flatten_keys!
 * @example
 * const settings = { db: { port: 1 } };
 * settings.flattenKeysInPlace();
 * settings; // { db_port: 1 }
 */
export function flattenKeysInPlace<H extends object>(this: Mutable<H>, options?: FlattenOptions): Flattened<H>;
export function flattenKeysInPlace(this: object, options?: FlattenOptions): object {
  return replaceEntries("flattenKeysInPlace", this, flattened("flattenKeysInPlace", this, options));
}

function flattened(method: string, root: object, options: unknown): object {
  const { prefix, delimiter } = asOptions(method, options, ["prefix", "delimiter"]);
  const separator = asText(method, delimiter ?? "_");
  const flat = emptyLike(root);
  const ancestors = new Set([root]);
  const levels = [{ hash: root, path: isNil(prefix) ? undefined : textOf(prefix), rest: entriesOf(root).reverse() }];

  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const entry = level.rest.pop();
    if (!entry) {
      ancestors.delete(levels.pop()!.hash);
      continue;
    }
    const [key, value] = entry;
    const joined = level.path === undefined ? key : level.path + separator + textOf(key);
    if (!isHash(value)) {
      put(method, flat, joined, value);
      continue;
    }
    if (ancestors.has(value)) throw cyclic(method, value);
    ancestors.add(value);
    levels.push({ hash: value, path: textOf(joined), rest: entriesOf(value).reverse() });
  }
  return flat;
}
