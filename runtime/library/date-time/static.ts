/**
 * Returns a new instance for the present moment. A `Date` has no zone: read it with `toISOString` or the `getUTC…`
 * methods.
 *
 * @ruby .utc
 * @example
 * Date.utc().toISOString().endsWith("Z"); // true
 */
export function utc<D extends Date>(this: new () => D): D {
  return new this();
}
