import type { Operands, Parts } from "../define/format.js";
import type { List } from "./builtins.js";
import { isEarlier, operandsOn } from "./operands.js";

/** What has been linked for one site, each with the operands that were on. The newest is first. */
interface Variant<Linked> {
  readonly operands: List<Parts>;
  readonly linked: Linked;
  next: Variant<Linked> | undefined;
}

const KEPT_VARIANTS = 8;

/**
 * What `link` gives for operands that can differ between calls: under conditions, or defined inside a function.
 *
 * @param cache any object that belongs to the site
 */
export function variant<Linked>(
  cache: object & { variants?: Variant<Linked> },
  operands: Operands,
  link: (operands: Operands) => Linked,
): Linked {
  const on = isEarlier(operands[0]) ? operandsOn(operands) : undefined;
  let count = 0;
  for (let each = cache.variants; each; each = each.next) {
    if (on ? isSameList(each.operands, on) : matches(each.operands, operands)) return each.linked;
    if (++count === KEPT_VARIANTS) each.next = undefined;
  }
  return (cache.variants = { operands: operandsOn(operands), linked: link(operands), next: cache.variants }).linked;
}

function isSameList(known: List<Parts>, on: List<Parts>): boolean {
  for (let index = 0; index < on.length; index++) if (on[index] !== known[index]) return false;
  return known.length === on.length;
}

/** As `isSameList`, without first making a list of the operands that are on. */
function matches(known: List<Parts>, operands: Operands): boolean {
  let unmatched = known.length;
  for (let index = 0; index < operands.length; index++) {
    const operand = operands[index];
    if (operand !== null && (unmatched === 0 || operand !== known[--unmatched])) return false;
  }
  return unmatched === 0;
}
