import type { ActiveList, Parts } from "../define/format.js";
import type { List } from "./builtins.js";
import { isEarlier, refinementsOn } from "./active.js";

/** What has been linked for one site, each with the refinements that were on. The newest is first. */
interface Variant<Linked> {
  readonly active: List<Parts>;
  readonly linked: Linked;
  next: Variant<Linked> | undefined;
}

const KEPT_VARIANTS = 8;

/**
 * What `link` gives for refinements that can differ between calls: under conditions, or defined inside a function.
 *
 * @param cache any object that belongs to the site
 */
export function variant<Linked>(
  cache: object & { variants?: Variant<Linked> },
  active: ActiveList,
  link: (active: ActiveList) => Linked,
): Linked {
  const on = isEarlier(active[0]) ? refinementsOn(active) : undefined;
  let count = 0;
  for (let each = cache.variants; each; each = each.next) {
    if (on ? isSameList(each.active, on) : matches(each.active, active)) return each.linked;
    if (++count === KEPT_VARIANTS) each.next = undefined;
  }
  return (cache.variants = { active: refinementsOn(active), linked: link(active), next: cache.variants }).linked;
}

function isSameList(known: List<Parts>, on: List<Parts>): boolean {
  for (let index = 0; index < on.length; index++) if (on[index] !== known[index]) return false;
  return known.length === on.length;
}

/** As `isSameList`, without first making a list of the refinements that are on. */
function matches(known: List<Parts>, active: ActiveList): boolean {
  let unmatched = known.length;
  for (let index = 0; index < active.length; index++) {
    const operand = active[index];
    if (operand !== null && (unmatched === 0 || operand !== known[--unmatched])) return false;
  }
  return unmatched === 0;
}
