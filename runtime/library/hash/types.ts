export type AnyMap = ReadonlyMap<unknown, unknown>;

export type KeyOf<H> = H extends ReadonlyMap<infer Key, unknown> ? Key : keyof H;

export type ValueOf<H, Key = KeyOf<H>> = H extends ReadonlyMap<unknown, infer Value> ? Value : H[Key & keyof H];

/** What may be passed as a key: a known one is suggested, but an object may have more than its type says. */
export type AnyKeyOf<H> = H extends AnyMap ? KeyOf<H> : keyof H | (PropertyKey & {});

/**
 * The objects that the deep methods are known to leave whole. A type cannot tell other instances from plain objects.
 */
export type Opaque =
  readonly unknown[] | ReadonlySet<unknown> | Date | RegExp | PromiseLike<unknown> | ((...args: never[]) => unknown);

export type IsHash<T> = [T] extends [Opaque] ? false : [T] extends [object] ? true : false;

/** Refuses a `ReadonlyMap` as the receiver of a method that mutates. */
export type Mutable<H> = H & ({ clear(): void } | Lacking<typeof Symbol.iterator> | Lacking<"forEach">);

/** A conditional type would say "no map" more exactly, but TypeScript cannot resolve one for a type parameter. */
export type Lacking<Key extends PropertyKey> = object & Partial<Record<Key, undefined>>;

/** Shows an intersection as one object. */
export type Simplify<T> = { [Key in keyof T]: T[Key] } & {};
