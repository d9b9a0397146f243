import { cyclic } from "../errors/messages.js";
import { implicitArray } from "../values/conversions.js";

/** Cycle detection starts at this depth, so that shallow data does not pay for it. Every cycle gets this deep. */
const UNTRACKED_LEVELS = 16;

/**
 * Flattens down to `depth`. A cycle throws, unless a small `depth` ends it. `onEmpty` is called for each nested `[]`.
 */
export function flattenElements(
  method: string,
  root: readonly unknown[],
  depth = Infinity,
  onEmpty?: (flat: unknown[]) => void,
): unknown[] {
  const flat: unknown[] = [];
  const outerArrays: (readonly unknown[])[] = [];
  const outerIndices: number[] = [];
  let ancestors: Set<unknown> | undefined;
  let array = root;
  let index = 0;
  for (;;) {
    if (index < array.length) {
      const element = array[index++];
      const nested = outerArrays.length < depth ? implicitArray(method, element) : undefined;
      if (!nested) {
        flat.push(element);
        continue;
      }
      if (outerArrays.length >= UNTRACKED_LEVELS) {
        // `toAry` may return a new array each time, so it is the element that is tracked.
        if ((ancestors ??= new Set()).has(element)) throw cyclic(method, element);
        ancestors.add(element);
      }
      if (nested.length === 0) onEmpty?.(flat);
      outerArrays.push(array);
      outerIndices.push(index);
      array = nested;
      index = 0;
    } else if (outerArrays.length > 0) {
      array = outerArrays.pop()!;
      index = outerIndices.pop()!;
      ancestors?.delete(array[index - 1]);
    } else {
      return flat;
    }
  }
}
