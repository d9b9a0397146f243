// Keeps an optional chain's short circuit and narrowing when one of its links is rewritten.
import { isCall, isMember, type Member, type Node, type Path, unwrap } from "../parse/tree.js";
import { support } from "../text/code.js";
import type { Plan } from "./plan.js";
import type { Answer, Query } from "./queries.js";

/** In the view each link nests the one before it, and TypeScript's stack holds only a few hundred such levels. */
const LONGEST_CHAIN = 150;

function linkBefore(node: Node): Node | undefined {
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

export function optionalityOf({ node }: Path<Member>): Query["optional"] {
  return node.type !== "OptionalMemberExpression" ? undefined : node.optional ? "here" : "earlier";
}

/** Parentheses end an optional chain, so the link after them needs a `?.` of its own. */
export function continuation({ node, parent }: Path, { mayStop }: Answer): string {
  if (!mayStop || !parent?.is("OptionalMemberExpression", "OptionalCallExpression")) return "";
  if (parent.node.optional || linkBefore(parent.node) !== node) return "";
  return parent.is("OptionalMemberExpression") && !parent.node.computed ? "?" : "?.";
}

/**
 * `x?.m(a).b` → `(x?.valueOf && …)`, so that `x` is narrowed in the arguments, and wherever the result is truthy.
 *
 * @returns whether the receiver is then likely to be neither `null` nor `undefined`
 */
export function guardChain(member: Path<Member>, query: Query, plan: Plan): boolean {
  let link: Node | undefined = query.optional && member.node;
  while (link && !(isMember(link) && link.optional && isReference(link.object, plan))) link = linkBefore(link);
  if (!link) return !query.optional;
  const { start, end } = (link as Member).object;
  const reference = member.file.text.slice(start!, end!);

  let top: Path = member;
  const continues = ({ node, parent }: Path): boolean =>
    parent!.is("OptionalMemberExpression", "OptionalCallExpression", "TSNonNullExpression") &&
    linkBefore(parent.node) === node;
  while (continues(top)) top = top.parent!;
  if (top.node.type === "TSNonNullExpression") return false;
  if (top.parent!.is("UnaryExpression") && top.parent.node.operator === "delete") return false;

  plan.rewriteExpression(top, "chain", () =>
    plan.answers.has(query) && !plan.refined(query)
      ? undefined
      : ["(", support(`${reference}?.valueOf`), " && ", plan.print(top), ")"],
  );
  return true;
}

/** A name or a dotted path that means the same without the view. */
function isReference(wrapped: Node, plan: Plan): boolean {
  const node = unwrap(wrapped);
  if (!isMember(node)) return node.type === "Identifier" || node.type === "ThisExpression";
  const { property, computed, object } = node;
  const isRefined = property.type === "Identifier" && plan.analysis.active.find("get", property.name, property.start!);
  return !computed && !isRefined && isReference(object, plan);
}
