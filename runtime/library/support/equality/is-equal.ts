import { hasOwnKey, ownKeys } from "../values/own-properties.js";
import { isNil, isObject, type PlainRecord } from "../values/type-guards.js";
import { contentKind } from "./content-kind.js";
import { hashOf } from "./hash-code.js";
import { PairSet } from "./pair-set.js";

type Collection = Map<unknown, unknown> | Set<unknown>;

/** The `Map`s or `Set`s that are being compared further up the stack. Reaching the same two again is a cycle. */
interface OuterComparison {
  readonly left: Collection;
  readonly right: Collection;
  readonly outer: OuterComparison | undefined;
}

/** Most values are small trees, so cycle detection starts only after this many nested containers. */
const UNTRACKED_BRANCHES = 64;

/** Equality by value: nil with nil, `NaN` with `NaN`, and whatever has a `contentKind` by content. */
export function isEqual(left: unknown, right: unknown): boolean {
  return isSame(left, right) || (isObject(left) && isObject(right) && hasEqualContent(left, right, undefined));
}

function isSame(left: unknown, right: unknown): boolean {
  return left === right || (left !== left && right !== right) || (isNil(left) && isNil(right));
}

/** Works through a list of pairs and does not recurse, so that depth cannot overflow the stack. */
function hasEqualContent(first: object, second: object, comparison: OuterComparison | undefined): boolean {
  const pending = [first, second];
  let branches = 0;
  let visited: PairSet | undefined;
  while (pending.length > 0) {
    const right = pending.pop()!;
    const left = pending.pop()!;
    if (visited?.has(left, right)) continue;
    const waiting = pending.length;
    if (!matchLevel(left, right, pending, comparison)) return false;
    if (pending.length > waiting && ++branches > UNTRACKED_BRANCHES) (visited ??= new PairSet()).add(left, right);
  }
  return true;
}

/** Compares one level, and leaves the pairs of nested objects in `pending`. */
function matchLevel(left: object, right: object, pending: object[], comparison: OuterComparison | undefined): boolean {
  const kind = contentKind(left);
  if (kind === undefined || kind !== contentKind(right)) return false;
  switch (kind) {
    case "array":
      return matchArrays(left as unknown[], right as unknown[], pending);
    case "object":
      return matchObjects(left as PlainRecord, right as PlainRecord, pending);
    case "date":
      return isSame((left as Date).getTime(), (right as Date).getTime());
    case "path":
    case "interval":
      return String(left) === String(right);
    default:
      return matchCollections(left as Collection, right as Collection, pending, comparison);
  }
}

function matchOrDefer(left: unknown, right: unknown, pending: object[]): boolean {
  if (isSame(left, right)) return true;
  if (!isObject(left) || !isObject(right)) return false;
  pending.push(left, right);
  return true;
}

function matchArrays(left: unknown[], right: unknown[], pending: object[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (!matchOrDefer(left[index], right[index], pending)) return false;
  }
  return true;
}

function matchObjects(left: PlainRecord, right: PlainRecord, pending: object[]): boolean {
  const leftKeys = ownKeys(left);
  const rightKeys = ownKeys(right);
  if (leftKeys.length !== rightKeys.length) return false;
  for (let index = 0; index < leftKeys.length; index++) {
    const key = leftKeys[index]!;
    if (key !== rightKeys[index] && !hasOwnKey(right, key)) return false;
    if (!matchOrDefer(left[key], right[key], pending)) return false;
  }
  return true;
}

/** A key that is compared by identity is looked up. Each other entry must equal a different entry of `right`. */
function matchCollections(
  left: Collection,
  right: Collection,
  pending: object[],
  outer: OuterComparison | undefined,
): boolean {
  if (left.size !== right.size) return false;
  for (let above = outer; above; above = above.outer) if (above.left === left && above.right === right) return true;

  const unmatched: object[] = [];
  for (const entry of left.entries()) {
    const [key, value] = entry;
    if (isComparedByValue(key)) unmatched.push(entry);
    else if (!right.has(key) || ("get" in right && !matchOrDefer(value, right.get(key), pending))) return false;
  }
  if (unmatched.length === 0) return true;

  const candidates = new Map<number, object[]>();
  for (const entry of right.entries()) {
    if (!isComparedByValue(entry[0])) continue;
    const hash = hashOf(entry);
    if (!candidates.get(hash)?.push(entry)) candidates.set(hash, [entry]);
  }
  const comparison = { left, right, outer };
  return unmatched.every((entry) => {
    const bucket = candidates.get(hashOf(entry)) ?? [];
    const index = bucket.findLastIndex((candidate) => hasEqualContent(entry, candidate, comparison));
    if (index >= 0) bucket.splice(index, 1);
    return index >= 0;
  });
}

function isComparedByValue(key: unknown): boolean {
  return isNil(key) || contentKind(key) !== undefined;
}
