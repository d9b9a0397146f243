// Walks the links of a chain of calls, which may be an optional chain too.
import { isCall, isMember, type Node, type Path } from "../parse/tree.js";

/** The view nests each link of a chain of calls in the next, and TypeScript's stack holds only a few hundred levels. */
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

/** Whether an optional chain goes on after this link, with no `?.` of its own. */
export function isContinued({ node, parent }: Path): boolean {
  if (parent?.is("TSNonNullExpression")) return isContinued(parent);
  if (!parent?.is("OptionalMemberExpression", "OptionalCallExpression")) return false;
  return !parent.node.optional && linkBefore(parent.node) === node;
}
