import { mapElements } from "../support/arrays/elements.js";
import { flattenElements } from "../support/arrays/flatten.js";
import { replaceElements } from "../support/arrays/in-place.js";
import { asArray, asInteger } from "../support/errors/arguments.js";
import { outOfRange, wrongType } from "../support/errors/messages.js";
import { assertMutable } from "../support/errors/mutability.js";
import { itemsOf } from "../support/ranges/items.js";
import { rangeIfAny } from "../support/ranges/shape.js";
import { implicitArray } from "../support/values/conversions.js";
import { entriesOf } from "../support/values/entries.js";
import { isIterable, isPlainObject } from "../support/values/type-guards.js";
import type { Leaf, Range, ToAry } from "../types.js";

export type Flat<T, Depth extends number> = `${Depth}` extends `-${string}` ? Leaf<T> : FlatArray<T[], Depth>;

export type Partner =
  ToAry<unknown> | Iterable<unknown> | Range<number | bigint | string | symbol> | Record<string, unknown>;

export type PartnerItem<P> = P extends { toAry(): readonly (infer Item)[] }
  ? Item
  : P extends Iterable<infer Item>
    ? Item
    : [P, keyof P] extends [{ readonly from: infer End }, "from" | "to" | "until"]
      ? RangeItem<End>
      : [key: string, value: P[keyof P]];

/** The type of a range's items, where that of its start may be a literal. */
export type RangeItem<End> = End extends number
  ? number
  : End extends string
    ? string
    : End extends bigint
      ? bigint
      : symbol;

export type Row<T, Partners extends unknown[]> = [
  T,
  ...{ [Index in keyof Partners]: PartnerItem<Partners[Index]> | undefined },
];

/**
 * Returns a copy with nested arrays spliced in: to `depth` levels, or all the way if that is missing or negative.
 * A cycle is a `RangeError`.
 *
 * @ruby flatten
 * @example
 * [1, [2, [3]]].flatten(); // [1, 2, 3]
 * [1, [2, [3]]].flatten(1); // [1, 2, [3]]
 */
export function flatten<T>(this: readonly T[], depth?: null): Leaf<T>[];
export function flatten<T, Depth extends number>(this: readonly T[], depth: Depth | undefined): Flat<T, Depth>[];
export function flatten(this: readonly unknown[], depth?: number | null): unknown[] {
  return flattenElements("flatten", this, asDepth("flatten", depth));
}

/**
 * Changes the receiver to what `flatten` gives. Returns it, or `undefined` if nothing was nested.
 *
 * @ruby flatten!
 * @example
 * [1, [2, [3]]].flattenInPlace(); // [1, 2, 3]
 * [1, 2].flattenInPlace(); // undefined
 */
export function flattenInPlace<T>(this: T[], depth?: null): Leaf<T>[] | undefined;
export function flattenInPlace<T, Depth extends number>(
  this: T[],
  depth: Depth | undefined,
): Flat<T, Depth>[] | undefined;
export function flattenInPlace(this: unknown[], depth?: number | null): unknown[] | undefined {
  assertMutable("flattenInPlace", this);
  const levels = asDepth("flattenInPlace", depth);
  if (levels === 0 || !this.some((element) => implicitArray("flattenInPlace", element))) return undefined;
  replaceElements("flattenInPlace", this, flattenElements("flattenInPlace", this, levels));
  return this;
}

/**
 * Returns the columns of an array of rows. Rows of different lengths are a `RangeError`.
 *
 * @ruby transpose
 * @example
 * [[1, 2, 3], [4, 5, 6]].transpose(); // [[1, 4], [2, 5], [3, 6]]
 */
export function transpose<R extends readonly unknown[]>(
  this: readonly R[],
): { -readonly [Index in keyof R]: R[Index][] };
export function transpose<T>(this: readonly ToAry<T>[]): T[][];
export function transpose(this: readonly unknown[]): unknown[][] {
  const rows = mapElements(this, (row) => asArray("transpose", row));
  const width = rows[0]?.length ?? 0;
  for (const row of rows) if (row.length !== width) throw outOfRange("transpose", `a row of length ${width}`, row);
  return columnsOf(rows, width);
}

/**
 * Returns a row for each element, with the item at the same place in each partner, or `undefined` where one has run
 * out. A partner may be any iterable or a range, an endless one too, or a plain object for its pairs. With `fn`, passes
 * it each row and returns `undefined`.
 *
 * @ruby zip
 * @difference A range with no start is a `TypeError`, even for an empty receiver.
 * @example
 * [1, 2].zip(["a", "b"], [true]); // [[1, "a", true], [2, "b", undefined]]
 * ["a", "b"].zip({ from: 1 }); // [["a", 1], ["b", 2]]
 */
export function zip<T, Partners extends Partner[]>(this: readonly T[], ...partners: Partners): Row<T, Partners>[];
export function zip<T, Partners extends Partner[]>(
  this: readonly T[],
  ...args: [...partners: Partners, fn: (row: Row<T, Partners>) => unknown]
): undefined;
export function zip(this: readonly unknown[], ...args: unknown[]): unknown {
  const fn = typeof args.at(-1) === "function" ? (args.pop() as (row: unknown[]) => unknown) : undefined;
  const rows = columnsOf([this, ...mapElements(args, (partner) => leadingItems(partner, this.length))], this.length);
  if (!fn) return rows;
  for (const row of rows) fn(row);
  return undefined;
}

function asDepth(method: string, depth: unknown): number {
  const levels = asInteger(method, depth ?? -1);
  return levels < 0 ? Infinity : levels;
}

function columnsOf(rows: readonly (readonly unknown[])[], width: number): unknown[][] {
  const columns = new Array<unknown[]>(width);
  for (let across = 0; across < width; across++) {
    const column = new Array<unknown>(rows.length);
    for (let down = 0; down < rows.length; down++) column[down] = rows[down]![across];
    columns[across] = column;
  }
  return columns;
}

function leadingItems(partner: unknown, count: number): readonly unknown[] {
  const array = implicitArray("zip", partner);
  if (array) return array;
  if (!isIterable(partner)) {
    const range = rangeIfAny(partner);
    if (range) return itemsOf("zip", range, count);
    if (isPlainObject(partner)) return entriesOf(partner);
    throw wrongType("zip", "an iterable, a range or a plain object", partner);
  }
  const items: unknown[] = [];
  if (count > 0) for (const item of partner) if (items.push(item) === count) break;
  return items;
}
