import { asLength } from "../errors/arguments.js";
import { assertResizable } from "../errors/mutability.js";

/** How many values may be spread into a call, with ample room left on the stack. */
const MAX_SPREAD_ARGUMENTS = 1024;

/** Lengthens an array with `undefined`, never with holes. */
export function growTo(method: string, array: unknown[], length: number): void {
  const oldLength = array.length;
  if (length <= oldLength) return;
  assertResizable(method, array);
  array.length = asLength(method, length);
  array.fill(undefined, oldLength);
}

/** `splice` for any number of items, which pads when `start` is past the end. `items` may be the array itself. */
export function spliceElements<T>(method: string, array: T[], start: number, count: number, items: readonly T[]): void {
  const inserted = items === array ? items.slice() : items;
  const oldLength = array.length;
  const end = Math.min(start + count, Math.max(start, oldLength));
  const shift = start + inserted.length - end;
  const newLength = Math.max(start, oldLength) + shift;
  if (newLength !== oldLength) assertResizable(method, array);
  if (start <= oldLength && inserted.length <= MAX_SPREAD_ARGUMENTS)
    return void array.splice(start, end - start, ...inserted);

  growTo(method, array, newLength);
  if (shift > 0) for (let index = oldLength - 1; index >= end; index--) array[index + shift] = array[index]!;
  if (shift < 0) for (let index = end; index < oldLength; index++) array[index + shift] = array[index]!;
  for (let index = 0; index < inserted.length; index++) array[start + index] = inserted[index]!;
  array.length = newLength;
}

export function replaceElements<T>(method: string, array: T[], items: readonly T[]): void {
  spliceElements(method, array, 0, array.length, items);
}

/** Leaves only `kept`, a selection of the array's elements. Returns the array, or `undefined` if nothing went. */
export function keepOnly<A extends unknown[]>(method: string, array: A, kept: readonly unknown[]): A | undefined {
  if (kept.length === array.length) return undefined;
  replaceElements(method, array, kept);
  return array;
}
