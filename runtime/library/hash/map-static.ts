/** A `Map` whose `get` never returns `undefined` for a missing key. */
export interface MapWithDefault<Key, Value> extends Map<Key, Value> {
  get(key: Key): Value;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a key holds a nested hash or whatever was set
export type InfiniteMap = MapWithDefault<unknown, any>;

/**
 * Returns an empty `Map` in which `get` of a missing key stores and returns another such `Map`.
 *
 * @ruby .infinite
 * @example
 * const places = Map.infinite();
 * places.get("europe").get("norway").set("oslo", 1);
 * places.get("europe").has("norway"); // true
 */
export function infinite(this: unknown): InfiniteMap {
  return withDefaultFrom(infinite);
}

/**
 * Returns an empty `Map` in which `get` of a missing key stores and returns `value`, the same one every time.
 *
 * @ruby .with_default
 * @example
 * const votes = Map.withDefault(0);
 * votes.set("yes", votes.get("yes") + 1);
 * [...votes]; // [["yes", 1]]
 */
export function withDefault<Value, Key = unknown>(this: unknown, value: Value): MapWithDefault<Key, Value> {
  return withDefaultFrom(() => value);
}

function withDefaultFrom<Key, Value>(create: () => Value): MapWithDefault<Key, Value> {
  function get(this: Map<Key, Value>, key: Key): Value {
    if (!this.has(key)) this.set(key, create());
    return Map.prototype.get.call(this, key);
  }
  return Object.defineProperty(new Map(), "get", { value: get, writable: true, configurable: true });
}
