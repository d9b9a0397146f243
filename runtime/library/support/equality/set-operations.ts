import { concatenate, mapElements, selectPositions } from "../arrays/elements.js";
import { firstOccurrences } from "./first-occurrences.js";

/** The first of each group of equal elements, or of elements with equal keys. */
export function distinct<T>(elements: readonly T[], keyOf?: (element: T) => unknown): T[] {
  const firsts = firstOccurrences(keyOf ? mapElements(elements, keyOf) : elements);
  return selectPositions(elements, (index) => firsts[index] === index);
}

/** The elements that equal none of `unwanted`. */
export function without<T>(elements: readonly T[], unwanted: readonly unknown[]): T[] {
  const firsts = firstOccurrences(concatenate(unwanted, elements));
  return selectPositions(elements, (index) => firsts[unwanted.length + index]! >= unwanted.length);
}
