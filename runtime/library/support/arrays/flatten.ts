import { cyclic } from "../errors/messages.js";
import { isArray } from "../values/type-guards.js";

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
      if (!isArray(element) || outerArrays.length >= depth) {
        flat.push(element);
        continue;
      }
      if (outerArrays.length >= UNTRACKED_LEVELS) {
        if ((ancestors ??= new Set()).has(element)) throw cyclic(method, element);
        ancestors.add(element);
      }
      if (element.length === 0) onEmpty?.(flat);
      outerArrays.push(array);
      outerIndices.push(index);
      array = element;
      index = 0;
    } else if (outerArrays.length > 0) {
      ancestors?.delete(array);
      array = outerArrays.pop()!;
      index = outerIndices.pop()!;
    } else {
      return flat;
    }
  }
}
