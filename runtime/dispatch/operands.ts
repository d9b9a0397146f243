import type { Operands, Part, Parts } from "../define/format.js";

/** The operands that are on, weakest first. */
export function flatten(operands: Operands): Parts[] {
  const runs = [operands];
  for (const [first] of runs) if (typeof first === "function") runs.push(first());
  const all = runs.reverse().flat();
  if (all.includes(undefined!)) throw new ReferenceError("A refinement is not defined yet");
  return all.filter((operand): operand is Parts => !!operand && typeof operand !== "function");
}

/** The active parts, strongest first. Activating what is already active changes nothing. */
export function activeParts(operands: Operands): Part[] {
  return [...new Set(flatten(operands).flatMap(({ parts }) => parts))].reverse();
}

/** What `activeRefinements()` returns. */
export function active(operands: Operands): Parts[] {
  return [...new Set(flatten(operands))].reverse();
}
