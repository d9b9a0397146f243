import type { EarlierActive, ActiveList, Part, Parts } from "../define/format.js";
import { firstOf, type List, newList, ReferenceErrorClass } from "./builtins.js";

export function isEarlier(entry: ActiveList[number] | undefined): entry is EarlierActive {
  return typeof entry === "function" && !entry.parts;
}

/** The refinements that are on, strongest first. */
export function refinementsOn(list: ActiveList): List<Parts> {
  const on = newList<Parts>();
  for (let index = list.length; index-- > 0;) {
    const entry = list[index];
    if (entry === undefined) throw new ReferenceErrorClass("A refinement is not defined yet");
    if (isEarlier(entry)) index = (list = entry()).length;
    else if (entry) on[on.length] = entry;
  }
  return on;
}

/** Keeps the weakest of equal items, since activating what is already active changes nothing. */
function withoutRepeats<Item>(strongestFirst: List<Item>, identityOf: (item: Item) => unknown): List<Item> {
  const kept = newList<Item>();
  for (let index = 0; index < strongestFirst.length; index++) {
    const identity = identityOf(strongestFirst[index]!);
    let later = index + 1;
    while (later < strongestFirst.length && identityOf(strongestFirst[later]!) !== identity) later++;
    if (later === strongestFirst.length) kept[kept.length] = strongestFirst[index]!;
  }
  return kept;
}

/** What a part has in common with the others from its `refine` call, which hold one split member each. */
export const originOf = (part: Part): unknown => part.origin ?? part;

/** The active parts that pass `test`, strongest first. */
export function activeParts(list: ActiveList, test: (part: Part) => unknown): List<Part> {
  const all = newList<Part>();
  firstOf(refinementsOn(list), ({ parts }) => {
    for (let index = parts.length; index-- > 0;) if (test(parts[index]!)) all[all.length] = parts[index]!;
  });
  return withoutRepeats(all, originOf);
}

/** What `activeRefinements()` returns. */
export function active(list: ActiveList): Parts[] {
  return Array.from(withoutRepeats(refinementsOn(list), (each) => each));
}
