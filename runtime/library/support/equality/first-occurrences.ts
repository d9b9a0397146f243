import { contentKind } from "./content-kind.js";
import { hashOf } from "./hash-code.js";
import { isEqual } from "./is-equal.js";

/** Up to this many values, a native `Map` stays in the processor's cache and is the fastest way for primitives. */
const MAX_NATIVE_MAP_SIZE = 20_000;
/**
 * Longer strings go into the native `Map`: the engine caches a string's hash, and `hashOf` reads all of it each time.
 */
const MAX_HASHED_TEXT_LENGTH = 40;
/** About how many values a partition has. Its table then fits the fastest cache. */
const PARTITION_SIZE = 2048;
const UNRESOLVED = -1;

/** For each position, the position of the first value that is equal to the one there. It takes linear time. */
export function firstOccurrences(values: readonly unknown[]): Int32Array {
  const firsts = new Int32Array(values.length);
  const byIdentity = new Map<unknown, number>();
  const isLarge = values.length > MAX_NATIVE_MAP_SIZE;
  let hashes: Int32Array | undefined;
  // A 32-bit integer is its own hash. If all values are such integers, equal hashes need no `isEqual`.
  let areHashesExact = true;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if ((isLarge && isQuickToHash(value)) || contentKind(value) !== undefined) {
      const hash = hashOf(value);
      areHashesExact &&= hash === value;
      (hashes ??= new Int32Array(values.length))[index] = Math.imul(hash, 0x9e3779b1);
      firsts[index] = UNRESOLVED;
    } else {
      const first = byIdentity.get(value ?? undefined);
      if (first === undefined) byIdentity.set(value ?? undefined, index);
      firsts[index] = first ?? index;
    }
  }
  if (hashes) resolveDuplicates(partition(hashes, firsts), firsts, areHashesExact ? undefined : values);
  return firsts;
}

function isQuickToHash(value: unknown): boolean {
  return typeof value === "number" || (typeof value === "string" && value.length <= MAX_HASHED_TEXT_LENGTH);
}

/** The unresolved positions with their hashes, grouped by the top bits of the hash. `ends` marks off the groups. */
interface Partitions {
  readonly positions: Int32Array;
  readonly hashes: Int32Array;
  readonly ends: Int32Array;
}

/**
 * Groups the unresolved positions so that each group's hash table fits the processor's cache. One table for a million
 * values would miss the cache at every step, and cost twenty to thirty times what one for a hundred thousand does.
 * This is a counting sort, so order is kept. It marks each of these positions as a first occurrence, for now.
 */
function partition(allHashes: Int32Array, firsts: Int32Array): Partitions {
  const bits = Math.max(Math.ceil(Math.log2(firsts.length / PARTITION_SIZE)), 1);
  const shift = 32 - bits;
  const cursors = new Int32Array(1 << bits);
  for (let index = 0; index < firsts.length; index++) {
    if (firsts[index] === UNRESOLVED) cursors[allHashes[index]! >>> shift]!++;
  }
  let total = 0;
  for (let group = 0; group < cursors.length; group++) {
    const size = cursors[group]!;
    cursors[group] = total;
    total += size;
  }
  const positions = new Int32Array(total);
  const hashes = new Int32Array(total);
  for (let index = 0; index < firsts.length; index++) {
    if (firsts[index] !== UNRESOLVED) continue;
    firsts[index] = index;
    const place = cursors[allHashes[index]! >>> shift]!++;
    positions[place] = index;
    hashes[place] = allHashes[index]!;
  }
  return { positions, hashes, ends: cursors };
}

/** Sets `firsts` for each repeated value. Without `values`, equal hashes count as equal values. */
function resolveDuplicates(
  { positions, hashes, ends }: Partitions,
  firsts: Int32Array,
  values?: readonly unknown[],
): void {
  // Open addressing. A slot holds an index into `positions` plus one, so that 0 is free. The table is never cleared:
  // an index before `start` is left from an earlier partition, and counts as free too.
  let table = new Int32Array(0);
  let start = 0;
  for (const end of ends) {
    const slots = 2 << (32 - Math.clz32(end - start));
    if (table.length < slots) table = new Int32Array(slots);
    for (let place = start; place < end; place++) {
      const hash = hashes[place]!;
      const position = positions[place]!;
      for (let slot = hash ^ (hash >>> 16); ; slot++) {
        const other = table[slot & (slots - 1)]! - 1;
        if (other < start) {
          table[slot & (slots - 1)] = place + 1;
          break;
        }
        if (hashes[other] === hash && (!values || isEqual(values[positions[other]!], values[position]))) {
          firsts[position] = positions[other]!;
          break;
        }
      }
    }
    start = end;
  }
}
