// The links of a chain of calls, and its short circuit.
import { isCall, isMember, type Node, type Path } from "../parse/tree.js";
import type { Answer } from "./queries.js";

/** In the view each link nests the one before it, and TypeScript's stack holds only a few hundred such levels. */
const LONGEST_CHAIN = 150;

export function linkBefore(node: Node): Node | undefined {
  if (isMember(node)) return node.object;
  if (isCall(node)) return node.callee;
  return node.type === "BinaryExpression"
    ? node.left
    : node.type === "TSNonNullExpression"
      ? node.expression
      : undefined;
}

export function isShallow({ node }: Path): boolean {
  let depth = 0;
  for (let link = linkBefore(node); link && depth <= LONGEST_CHAIN; link = linkBefore(link)) {
    if (!isCall(link)) depth++;
  }
  return depth <= LONGEST_CHAIN;
}

/** Parentheses end an optional chain, so the link after them needs a `?.` of its own. */
export function continuation({ node, parent }: Path, { mayStop }: Answer): string {
  if (!mayStop || !parent?.is("OptionalMemberExpression", "OptionalCallExpression")) return "";
  if (parent.node.optional || linkBefore(parent.node) !== node) return "";
  return parent.is("OptionalMemberExpression") && !parent.node.computed ? "?" : "?.";
}
