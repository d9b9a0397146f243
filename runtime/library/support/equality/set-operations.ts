import { concatenate, mapElements, selectPositions } from "../arrays/elements.js";
import { firstEquals } from "./first-occurrences.js";

/** The first of each group of equal elements, or of elements with equal keys. */
export function distinct<T>(elements: readonly T[], keyOf?: (element: T) => unknown): T[] {
  const firsts = firstEquals(keyOf ? mapElements(elements, keyOf) : elements);
  return selectPositions(elements, (index) => firsts[index] === index);
}

/** The elements that equal none of `unwanted`. */
export function without<T>(elements: readonly T[], unwanted: readonly unknown[]): T[] {
  const firsts = firstEquals(concatenate(unwanted, elements));
  return selectPositions(elements, (index) => firsts[unwanted.length + index]! >= unwanted.length);
}

/** The elements that equal one of `others`, once each. */
export function inCommon<T>(elements: readonly T[], others: readonly unknown[]): T[] {
  const firsts = firstEquals(concatenate(elements, others));
  const isShared = new Uint8Array(firsts.length);
  for (let index = elements.length; index < firsts.length; index++) isShared[firsts[index]!] = 1;
  return selectPositions(elements, (index) => isShared[index] === 1);
}
