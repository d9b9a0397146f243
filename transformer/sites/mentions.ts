// A site of a named member has that name in its text, so a walk can pass over the code that has none of the names.
import { type Node, rangeOf } from "../parse/tree.js";
import { isOperatorKey } from "../resolve/operators.js";
import type { Analysis } from "../scope/analyze.js";
import { lastAtOrBefore } from "../text/positions.js";

/** With more refined names than this, searching the text for them costs as much as walking the whole tree. */
const MOST_NAMES = 24;

/** A test that every node with a site in it passes. */
export function mentionTest({ file, active, usings, definitions, intrinsics }: Analysis): (node: Node) => boolean {
  const count = active.activations.reduce((sum, { refinement }) => sum + refinement.names.size, 0);
  if (definitions.size > 0 || count > MOST_NAMES) return () => true;
  const names = active.activations.flatMap(({ refinement }) => [...refinement.names]);
  if (names.some((name) => name === "" || name === "toString" || isOperatorKey(name))) return () => true;

  const offsets = [...file.usingStarts, ...[...usings.keys(), ...intrinsics.keys()].map((node) => rangeOf(node).start)];
  // A name may be spelt with an escape.
  for (const word of [...names, "\\"]) {
    for (let at = file.text.indexOf(word); at >= 0; at = file.text.indexOf(word, at + 1)) offsets.push(at);
  }
  offsets.sort((a, b) => a - b);
  const offsetAt = (index: number): number => offsets[index]!;

  return (node) => {
    const { start, end } = rangeOf(node);
    // A parameter's decorators may stand outside its range.
    if ("decorators" in node && node.decorators?.length) return true;
    return (offsets[lastAtOrBefore(offsets.length, offsetAt, end - 1)] ?? -1) >= start;
  };
}
