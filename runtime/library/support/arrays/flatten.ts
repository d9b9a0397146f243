import { cyclic } from "../errors/messages.js";
import { isArray } from "../values/type-guards.js";

/** The elements of `T` at the bottom of its nested arrays. The count stops a recursive type from unfolding for ever. */
export type Leaf<T, Levels extends unknown[] = []> = Levels["length"] extends 12
  ? Exclude<T, readonly unknown[]>
  : T extends readonly (infer Element)[]
    ? Leaf<Element, [...Levels, unknown]>
    : T;

/** A `T`, or arrays of them at any depth. */
export type Nested<T> = T | readonly Nested<T>[];

/** A cycle goes ever deeper, so looking for one only below this level finds it and costs flat data nothing. */
const UNTRACKED_LEVELS = 16;

/** Splices nested arrays in, down to `depth`. A cycle that is followed far throws. `onEmpty` stands for a nested `[]`. */
export function flattenElements(
  method: string,
  root: readonly unknown[],
  depth = Infinity,
  onEmpty?: (flat: unknown[]) => void,
): unknown[] {
  const flat: unknown[] = [];
  const outerArrays: (readonly unknown[])[] = [];
  const outerIndices: number[] = [];
  let open: Set<unknown> | undefined;
  let array = root;
  let index = 0;
  for (;;) {
    if (index < array.length) {
      const element = array[index++];
      if (!isArray(element) || outerArrays.length >= depth) {
        flat.push(element);
        continue;
      }
      if (outerArrays.length >= UNTRACKED_LEVELS) {
        if ((open ??= new Set()).has(element)) throw cyclic(method, element);
        open.add(element);
      }
      if (element.length === 0) onEmpty?.(flat);
      outerArrays.push(array);
      outerIndices.push(index);
      array = element;
      index = 0;
    } else if (outerArrays.length > 0) {
      open?.delete(array);
      array = outerArrays.pop()!;
      index = outerIndices.pop()!;
    } else {
      return flat;
    }
  }
}
