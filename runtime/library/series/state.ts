import { isMoreExtreme } from "../support/equality/order.js";
import { globalState } from "../support/package-copies/global-state.js";

// Every copy of this package in a program reads and writes these records, so their shape must not change.

export interface SeriesState {
  bound: number | undefined;
  /** Absent until the first push. */
  extrema: Extrema | undefined;
}

/** A position here is an index plus `evicted`, so it stays the same while elements leave the front. */
export interface Extrema {
  /** The array's length after the last push. Any other length means that other code has changed it. */
  length: number;
  evicted: number;
  greatest: MonotonicQueue | undefined;
  least: MonotonicQueue | undefined;
}

/** The positions, from `head` on, of the elements that no later element exceeds. The first of them is the extreme. */
interface MonotonicQueue {
  positions: number[];
  head: number;
  /** The first position that has not been considered yet. */
  next: number;
}

let states: WeakMap<object, SeriesState> | undefined;

export function seriesStates(): WeakMap<object, SeriesState> {
  return (states ??= globalState("Series.states", () => new WeakMap<object, SeriesState>()));
}

export function stateOf(array: object): SeriesState {
  let state = seriesStates().get(array);
  if (!state) seriesStates().set(array, (state = { bound: undefined, extrema: undefined }));
  return state;
}

export function currentExtrema(state: SeriesState, { length }: readonly unknown[]): Extrema {
  if (state.extrema?.length !== length) state.extrema = { length, evicted: 0, greatest: undefined, least: undefined };
  return state.extrema;
}

/**
 * Adds the elements pushed since the last read to the queue. Each enters and leaves it once, so the amortised cost is
 * constant. Elements are compared here and not in `push`, so that `push` accepts values that have no order.
 */
export function readExtreme<T>(
  method: string,
  array: readonly T[],
  extrema: Extrema,
  direction: 1 | -1,
): T | undefined {
  const { evicted } = extrema;
  const queue = (extrema[direction === 1 ? "greatest" : "least"] ??= { positions: [], head: 0, next: 0 });
  while (queue.head < queue.positions.length && queue.positions[queue.head]! < evicted) queue.head++;
  if (queue.head > 32 && queue.head * 2 > queue.positions.length) {
    queue.positions = queue.positions.slice(queue.head);
    queue.head = 0;
  }

  const { positions, head } = queue;
  for (queue.next = Math.max(queue.next, evicted); queue.next - evicted < array.length; queue.next++) {
    const element = array[queue.next - evicted];
    while (positions.length > head && isMoreExtreme(method, element, array[positions.at(-1)! - evicted], direction)) {
      positions.pop();
    }
    positions.push(queue.next);
  }
  return positions.length > head ? array[positions[head]! - evicted] : undefined;
}
