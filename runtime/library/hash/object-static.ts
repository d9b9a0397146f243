/** Any path of keys may be read or assigned. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a key holds a nested hash or whatever was assigned
export type InfiniteObject = Record<string, any>;

/**
 * Returns an empty object in which reading a missing key stores and returns another such object. It has no prototype.
 * Reading a symbol, `then` or `toJSON` adds nothing.
 *
 * @ruby .infinite
 * @example
 * const places = Object.infinite();
 * places.europe.norway.oslo = 1;
 * JSON.stringify(places); // '{"europe":{"norway":{"oslo":1}}}'
 */
export function infinite(this: unknown): InfiniteObject {
  return withDefaultFrom(infinite);
}

/**
 * Returns an empty object in which reading a missing key stores and returns `value`, the same one every time. It has no
 * prototype. Reading a symbol, `then` or `toJSON` adds nothing.
 *
 * @ruby .with_default
 * @example
 * const votes = Object.withDefault(0);
 * votes.yes += 1;
 * ({ ...votes }); // { yes: 1 }
 */
export function withDefault<Value>(this: unknown, value: Value): Record<string, Value> {
  return withDefaultFrom(() => value);
}

function withDefaultFrom<Value>(create: () => Value): Record<string, Value> {
  return new Proxy(Object.create(null), {
    get(entries, key) {
      // `await`, `JSON.stringify` and the language's own protocols probe for these.
      const isProbe = typeof key === "symbol" || key === "then" || key === "toJSON";
      if (!isProbe && !(key in entries)) entries[key] = create();
      return entries[key];
    },
  });
}
