import type { EarlierOperands, Operands, Part, Parts } from "../define/format.js";
import { firstOf, type List, newList, ReferenceErrorClass } from "./builtins.js";

export function isEarlier(operand: Operands[number] | undefined): operand is EarlierOperands {
  return typeof operand === "function" && !operand.parts;
}

/** The operands that are on, strongest first. */
export function operandsOn(operands: Operands): List<Parts> {
  const on = newList<Parts>();
  for (let index = operands.length; index-- > 0;) {
    const operand = operands[index];
    if (operand === undefined) throw new ReferenceErrorClass("A refinement is not defined yet");
    if (isEarlier(operand)) index = (operands = operand()).length;
    else if (operand) on[on.length] = operand;
  }
  return on;
}

/** Keeps the weakest of equal items, since activating what is already active changes nothing. */
function withoutRepeats<Item>(strongestFirst: List<Item>): List<Item> {
  const kept = newList<Item>();
  for (let index = 0; index < strongestFirst.length; index++) {
    let later = index + 1;
    while (later < strongestFirst.length && strongestFirst[later] !== strongestFirst[index]) later++;
    if (later === strongestFirst.length) kept[kept.length] = strongestFirst[index]!;
  }
  return kept;
}

/** The active parts that pass `test`, strongest first. */
export function activeParts(operands: Operands, test: (part: Part) => unknown): List<Part> {
  const all = newList<Part>();
  firstOf(operandsOn(operands), ({ parts }) => {
    for (let index = parts.length; index-- > 0;) if (test(parts[index]!)) all[all.length] = parts[index]!;
  });
  return withoutRepeats(all);
}

/** What `activeRefinements()` returns. */
export function active(operands: Operands): Parts[] {
  return Array.from(withoutRepeats(operandsOn(operands)));
}
