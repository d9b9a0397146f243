import { beats } from "../support/equality/order.js";
import { commonState } from "../support/package-copies/global-state.js";

// Every copy of this package in a program reads and writes these records, so their shape is a stored format.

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
  greatest: Contenders | undefined;
  least: Contenders | undefined;
}

/** The positions, from `head` on, of the elements that no later one beats. The first of them is the extreme. */
interface Contenders {
  positions: number[];
  head: number;
  /** The first position that has not been considered yet. */
  next: number;
}

let states: WeakMap<object, SeriesState> | undefined;

export function seriesStates(): WeakMap<object, SeriesState> {
  return (states ??= commonState("Series.states", () => new WeakMap<object, SeriesState>()));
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
 * Catches up with the pushes since the last read. Each element joins and leaves the contenders once, so the cost is
 * constant when spread over the pushes. Comparing here and not in `push` lets that take elements of any type.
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
    while (positions.length > head && beats(method, element, array[positions.at(-1)! - evicted], direction)) {
      positions.pop();
    }
    positions.push(queue.next);
  }
  return positions.length > head ? array[positions[head]! - evicted] : undefined;
}
