import { describe } from "../support/errors/messages.js";
import { nameIfSymbol } from "../support/text/symbols.js";
import { hasMethod, unbox } from "../support/values/type-guards.js";

/** A literal name is checked against the value. Which method a symbol or a wide string names is known only later. */
export type Caller<Name, Args extends unknown[]> = Name extends string
  ? string extends Name
    ? (value: unknown) => unknown
    : <Value extends Record<Name, (...args: Args) => unknown>>(value: Value) => ReturnType<Value[Name]>
  : (value: unknown) => unknown;

/**
 * Returns a function that calls the method of this name on its one value, with exactly `args`. A symbol names the
 * method that it is the key of, or else the one of its description. Refined methods are not seen.
 *
 * @ruby call
 * @example
 * ["7", "42"].map("padStart".call(3, "0")); // ["007", "042"]
 * [[1, 2], [3]].map(Symbol("join").call("+")); // ["1+2", "3"]
 */
export function call<Name extends string | symbol, Args extends unknown[]>(
  this: Name,
  ...args: Args
): Caller<Name, Args>;
export function call(this: string | symbol, ...args: unknown[]): (value: unknown) => unknown {
  const key = unbox(this) as string | symbol;
  return (value) => {
    const name = hasMethod(value, key) ? key : nameIfSymbol(key);
    if (!hasMethod(value, name)) throw new TypeError(`call: ${describe(value)} has no method ${describe(name)}`);
    return value[name]!(...args);
  };
}
