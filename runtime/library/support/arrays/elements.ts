// Unlike the native methods, these visit holes, pass the element alone, and always make a plain array.
// Each result is allocated at the greatest length that it may need, which is about twice as fast as growing it.

export function mapElements<T, U>(array: readonly T[], fn: (element: T) => U): U[] {
  const mapped = new Array<U>(array.length);
  let index = 0;
  for (; index < array.length; index++) mapped[index] = fn(array[index]!);
  mapped.length = index;
  return mapped;
}

export function selectPositions<T>(array: readonly T[], test: (index: number) => boolean): T[] {
  const kept = new Array<T>(array.length);
  let count = 0;
  for (let index = 0; index < array.length; index++) {
    const element = array[index]!;
    if (test(index)) kept[count++] = element;
  }
  kept.length = count;
  return kept;
}

export function rejectElements<T>(array: readonly T[], test: (element: T) => unknown): T[] {
  return selectPositions(array, (index) => !test(array[index]!));
}

/** A copy of the elements from `start` up to `end`, or up to the last. */
export function copyElements<T>(array: readonly T[], start = 0, end = array.length): T[] {
  const length = Math.max(Math.min(end, array.length) - start, 0);
  const copy = new Array<T>(length);
  for (let index = 0; index < length; index++) copy[index] = array[start + index]!;
  return copy;
}

export function appendElements<T>(array: T[], items: readonly T[]): T[] {
  const { length } = items;
  for (let index = 0; index < length; index++) array.push(items[index]!);
  return array;
}

export function concatenate<T>(first: readonly T[], second: readonly T[]): T[] {
  const both = new Array<T>(first.length + second.length);
  for (let index = 0; index < first.length; index++) both[index] = first[index]!;
  for (let index = 0; index < second.length; index++) both[first.length + index] = second[index]!;
  return both;
}

export function* backwards<T>(array: readonly T[]): IterableIterator<T> {
  // The index is clamped, because the caller may shorten the array during the iteration.
  for (let index = array.length - 1; index >= 0; index = Math.min(index, array.length) - 1) yield array[index]!;
}
