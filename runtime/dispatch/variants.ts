import type { Operands, Parts } from "../define/format.js";
import { flatten } from "./operands.js";

/** The sites that one helper has linked, each with the operands that were on. The newest is first. */
export type Variants<Site> = { operands: Parts[]; site: Site }[];

const KEPT_VARIANTS = 8;

/** The site for operands that can differ between calls: under a condition, or defined inside a function. */
export function select<Key, Site>(
  variants: Variants<Site>,
  link: (key: Key, operands: Operands) => Site,
  key: Key,
  candidates: Operands,
): Site {
  const operands = typeof candidates[0] === "function" ? flatten(candidates) : candidates;
  for (const variant of variants) if (isSame(variant.operands, operands)) return variant.site;

  const site = link(key, operands);
  if (variants.unshift({ operands: flatten(operands), site }) > KEPT_VARIANTS) variants.pop();
  return site;
}

function isSame(known: Parts[], operands: Operands): boolean {
  let matched = 0;
  for (const operand of operands) if (operand !== null && (!operand || operand !== known[matched++])) return false;
  return matched === known.length;
}
