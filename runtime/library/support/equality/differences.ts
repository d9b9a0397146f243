import { entriesOf, hasKey, keysOf, sizeOf, valueAt, type Entry } from "../values/entries.js";
import { isEqual } from "./is-equal.js";

export function hasSameKeys(mine: object, theirs: object): boolean {
  const keys = keysOf(mine);
  return keys.length === sizeOf(theirs) && keys.every((key) => hasKey(theirs, key));
}

/** `key → [mine, theirs]` where the two are not equal. Without `theirs`, every entry differs. */
export function differences(mine: object, theirs: object | undefined): Entry[] {
  const found: Entry[] = [];
  for (const [key, value] of entriesOf(mine)) {
    const other = theirs && valueAt(theirs, key);
    if (!theirs || !isEqual(value, other)) found.push([key, [value, other]]);
  }
  return found;
}
