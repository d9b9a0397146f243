import { isMoreExtreme } from "../support/equality/order.js";
import { asCount, asInteger } from "../support/errors/arguments.js";
import { describe, outOfRange } from "../support/errors/messages.js";
import { assertMutable, assertResizable } from "../support/errors/mutability.js";
import { currentExtrema, readExtreme, seriesStates, stateOf } from "./state.js";

export { maxSizeInPlace as maxSize, pushOne as "<<" };

/**
 * Bounds the array, so that `push` drops its oldest elements, and returns it. A bound is set once, and must hold
 * already. It is kept outside the array: a copy has none.
 *
 * @ruby max_size!
 * @example
 * [1, 2].maxSizeInPlace(3).push(3, 4); // [2, 3, 4]
 * [1, 2].maxSize(1); // throws RangeError
 */
export function maxSizeInPlace<A extends unknown[]>(this: A, max: number): A {
  assertMutable("maxSizeInPlace", this);
  const bound = asInteger("maxSizeInPlace", max);
  const state = stateOf(this);
  if (state.bound !== undefined) {
    throw new TypeError(`maxSizeInPlace: cannot set a bound of ${describe(max)}; it is ${state.bound} already`);
  }
  if (this.length > bound) throw outOfRange("maxSizeInPlace", `at least the present length, ${this.length}`, max);
  state.bound = bound;
  return this;
}

/**
 * Appends the values, then drops elements from the front until the bound, if there is one, holds. Returns the
 * receiver, where the native method returns the length.
 *
 * @ruby push
 * @example
 * [1].push(2).push(3); // [1, 2, 3]
 * [1].maxSize(2).push(2, 3); // [2, 3]
 */
export function push<A extends unknown[]>(this: A, ...values: A[number][]): A {
  return pushAll("push", this, values);
}

/**
 * Pushes one value, and returns the receiver.
 *
 * @ruby <<
 * @example
 * [1].maxSize(2) << 2 << 3; // [2, 3]
 */
function pushOne<A extends unknown[]>(this: A, value: A[number]): A {
  return pushAll("<<", this, [value]);
}

/**
 * Returns the greatest element, or `undefined` for an empty array. On an array that is fed by `push` it takes constant
 * time, amortised, and may miss a change by other code that leaves the length as it was.
 *
 * @ruby maximum
 * @difference It covers the elements from before the first push, and stays right after an eviction.
 * @example
 * [9, 4].maxSize(2).push(6).maximum(); // 6
 */
export function maximum<T extends number>(this: readonly T[]): T | undefined {
  return extreme("maximum", this, 1);
}

/**
 * Returns the least element, or `undefined` for an empty array. It is cached as `maximum` is.
 *
 * @ruby minimum
 * @difference It covers the elements from before the first push, and stays right after an eviction.
 * @example
 * [1, 4].maxSize(2).push(6).minimum(); // 4
 */
export function minimum<T extends number>(this: readonly T[]): T | undefined {
  return extreme("minimum", this, -1);
}

/**
 * Returns the element `steps` before the last, or the first if there are not that many.
 *
 * @ruby prev
 * @example
 * ["a", "b", "c"].prev(1); // "b"
 * ["a", "b", "c"].prev(9); // "a"
 */
export function prev<T>(this: readonly T[], steps: number): T | undefined {
  return this[Math.max(this.length - 1 - asCount("prev", steps), 0)];
}

function pushAll<A extends unknown[]>(method: string, array: A, values: readonly unknown[]): A {
  assertResizable(method, array);
  const state = stateOf(array);
  const extrema = currentExtrema(state, array);
  for (let index = 0; index < values.length; index++) array[array.length] = values[index];

  const excess = state.bound === undefined ? 0 : Math.max(array.length - state.bound, 0);
  // Engines have a faster path for `shift` than for `splice`.
  if (excess === 1) array.shift();
  else if (excess > 1) array.splice(0, excess);
  extrema.evicted += excess;
  extrema.length = array.length;
  return array;
}

function extreme<T>(method: string, array: readonly T[], direction: 1 | -1): T | undefined {
  const state = seriesStates().get(array);
  if (!state?.extrema) return extremeOf(method, array, direction);
  return readExtreme(method, array, currentExtrema(state, array), direction);
}

/** The first of the greatest values (`direction` 1) or of the least (-1). */
function extremeOf<T>(method: string, values: readonly T[], direction: 1 | -1): T | undefined {
  let best = values[0];
  for (let index = 1; index < values.length; index++) {
    if (isMoreExtreme(method, values[index], best, direction)) best = values[index];
  }
  return best;
}
