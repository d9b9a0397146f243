// What is active inside the members of a `refine` call.
import type * as t from "@babel/types";
import type { Range } from "../text/positions.js";
import { isFunction, type Node, type Path, rangeOf, unwrap, walk } from "../parse/tree.js";
import type { RefinementReader } from "../resolve/refinements.js";
import type { Activation, Definition } from "./activations.js";

/** @param isGroup whether a node is a call of `refinement` */
export function readDefinition(
  call: Path<t.CallExpression>,
  reader: RefinementReader,
  isGroup: (node: Node) => boolean,
): { definition: Definition; activations: Activation[] } | undefined {
  const part = reader.resolve(call).parts[0]!;
  if (!part.members) return undefined;

  const around = call.outer().parent!;
  const group = isGroup(around.node) ? (around as Path<t.CallExpression>) : undefined;
  const members = part.source.inner();
  const literal = members.is("ObjectExpression") ? members : undefined;
  const definition: Definition = { part, group, literal };
  if (!literal) return { definition, activations: [] };

  const common = { ranges: laterCode(literal.node), isConditional: false, definition };
  const self = group ?? call;
  const activations = part.using.map(({ path, refinement }): Activation => ({
    ...common,
    kind: "entry",
    expression: path,
    refinement,
  }));
  activations.push({ ...common, kind: "self", expression: self, refinement: reader.resolve(self) });
  return { definition, activations };
}

/** The parts of the literal that run only once the refinement exists. In `{ m: wrap(() => …) }`, `wrap(…)` does not. */
function laterCode(literal: t.ObjectExpression): Range[] {
  const isInert = (wrapped: Node): boolean => {
    const node = unwrap(wrapped);
    if (node.type === "ObjectProperty") return isInert(node.value);
    return node.type === "SpreadElement" ? isInert(node.argument) : isFunction(node) || node.type === "Identifier";
  };
  const functionsIn = (node: Node): Range[] => {
    const found: Range[] = [];
    walk(node, (each) => !(isFunction(each) && found.push(rangeOf(each))));
    return found;
  };

  // Neighbours share a range, so that a long list of members does not become as many ranges.
  const ranges: Range[] = [];
  let followsInert = false;
  for (const property of literal.properties) {
    const isLater = isInert(property);
    if (isLater) ranges.push({ start: followsInert ? ranges.pop()!.start : property.start!, end: property.end! });
    else ranges.push(...functionsIn(property));
    followsInert = isLater;
  }
  return ranges;
}
