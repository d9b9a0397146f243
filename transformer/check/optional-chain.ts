// Keeps the narrowing of an optional chain when one of its links is rewritten.
import { isMember, type Member, memberName, type Node, type Path, rangeOf, unwrap } from "../parse/tree.js";
import { type Code, copy, span, support } from "../text/code.js";
import type { Rewrite } from "../text/rewrites.js";
import { linkBefore } from "./call-chain.js";
import type { Plan } from "./plan.js";
import type { Query } from "./queries.js";
import { comparisonWithLiteral, parenthesized, useOf } from "./uses.js";

/**
 * Says whether a `?.` can stop the optional chain at this link, or before it. An earlier `?.` does not count if
 * `guardChain` is sure to test its reference first.
 */
export function optionalityOf(member: Path<Member>, { analysis }: Plan): Query["optional"] {
  const { node } = member;
  if (node.type !== "OptionalMemberExpression") return undefined;
  if (node.optional) return "here";
  const isPlain = (link: Node): boolean =>
    isMember(link)
      ? !link.computed &&
        !analysis.active.find("get", memberName(link) ?? "", link.property.start!) &&
        isPlain(link.object)
      : link.type === "Identifier" || link.type === "ThisExpression";
  return stopsUpTo(node).every(({ before, isCall }) => !isCall && isPlain(before)) && !isDeleted(lastLink(member))
    ? undefined
    : "earlier";
}

/** Marks what stands before each earlier `?.`. One whose type is never missing does not stop the optional chain. */
export function markStops({ node }: Path<Member>, plan: Plan): object[] {
  return stopsUpTo(node).map(({ before }) => plan.mark(before));
}

/**
 * `x?.m(a).b` → `(x?.valueOf && …)`, so that `x` is narrowed in the arguments, and wherever the result is truthy.
 *
 * @returns whether the receiver is then likely to be neither `null` nor `undefined`
 */
export function guardChain(member: Path<Member>, query: Query, plan: Plan): boolean {
  const top = lastLink(member);
  /** These are the expressions before each `?.` that TypeScript could narrow, the shortest first. */
  const references = stopsUpTo(top.node)
    .filter(({ before, isCall }) => isReference(before) && !(isCall && mayBeRefinedMethod(before, plan)))
    .map(({ before }) => before);
  if (references.length === 0 || isDeleted(top)) return !query.optional;

  const known = plan.optionalChains.get(top.node);
  plan.optionalChains.set(top.node, [...(known ?? []), query]);
  if (!known) planGuard(top, references, plan);
  return !query.optional || references[0]!.end! < member.end;
}

function planGuard(top: Path, references: readonly Node[], plan: Plan): void {
  const { helpers } = plan.syntax;
  const use = useOf(top);
  const guards = (): Code[] => guardsOf(top, references, plan);

  const rewrite = plan.rewriteExpression(top, "chain", () => {
    const [first, ...others] = guards();
    if (!first) return undefined;
    const tests = (each: Code[]): Code => support(each.map((guard) => [guard, "?.valueOf && "]));
    if (top.is("TSNonNullExpression")) return ["(", tests([first, ...others]), plan.print(top), ")!"];
    // What an assertion learns from a guard is that it held, as a condition does.
    const isAsserted = !!parenthesized(top).parent!.parent?.is("ExpressionStatement") && endsInGuard(top, plan);
    if (use !== "compared" || isAsserted) return ["(", tests([first, ...others]), plan.print(top), ")"];
    // A comparison narrows `x` only through a real optional chain that begins at `x`. These calls of built-ins make
    // such an optional chain, and let it end in a value of any type.
    const start = support([first, "?.isPrototypeOf.toString().split('').map("]);
    // The new optional chain ends in a property if the source's does, since an assertion narrows by a property and not
    // by a call.
    const [open, close, end] = isMember(top.node) ? ["{ value: ", " }", ".value"] : ["", "", ""];
    const value = [open, tests(others), plan.print(top), close];
    return [start, helpers, ".constant(", value, ")).reduce(", helpers, ".never)", end];
  });
  if (use === "compared") narrowAccessors(top, rewrite, guards, plan);
}

/** Whether the optional chain calls a refined guard on a reference, as `x?.isText()` and `x?.name.isText()` do. */
function endsInGuard({ node }: Path, plan: Plan): boolean {
  const callee = linkBefore(node);
  if (!callee || !isMember(callee) || !isReference(callee.object)) return false;
  const isLast = (query: Query): boolean => plan.calls.get(query)?.node === node;
  return plan.optionalChains.get(node)!.some((query) => isLast(query) && plan.refined(query)?.arms[0]!.isGuard);
}

/**
 * Lists the references that the view has to test, because a link after them is rewritten and no longer narrows them. A
 * test of a reference that has no refined accessor in it narrows all the shorter references too.
 */
function guardsOf(top: Path, references: readonly Node[], plan: Plan): Code[] {
  const rewritten = plan.optionalChains
    .get(top.node)!
    .filter((query) => !plan.answers.has(query) || plan.refined(query));
  const receiverEnds = rewritten.map((query) => plan.queries.get(query)!.end);
  let guards: Code[] = [];
  for (const reference of references) {
    if (hasRefinedIndex(reference, plan)) break;
    const end = reference.end!;
    if (receiverEnds.every((each) => each < end)) continue;
    if (receiverEnds.some((each) => each < end)) guards.push(plan.print(rangeOf(reference)));
    else guards = [copy(rangeOf(reference))];
  }
  return guards;
}

/** `x?.g === "a"` → `(x?.g === "a" && x.g === "a")`, where the first narrows `x`, and the second `x.g`. */
function narrowAccessors(top: Path, guard: Rewrite, guards: () => Code[], plan: Plan): void {
  const comparison = comparisonWithLiteral(top);
  if (!comparison) return;
  const { path, holdsForUndefined } = comparison;
  plan.rewriteExpression(path, "chain", () => {
    const [first, ...others] = guards();
    if (!first || plan.refinesOperator(path.node) || (others.length === 0 && !isMember(top.node))) return undefined;
    const [before, after] = [copy({ start: path.start, end: top.start }), copy({ start: top.end, end: path.end })];
    const tests = others.map((each) => [holdsForUndefined ? "!" : "!!", each, "?.valueOf"]);
    if (isMember(top.node)) tests.push([before, plan.print(top, guard), after]);
    const again = tests.map((test) => [holdsForUndefined ? " || " : " && ", test]);
    return ["(", span(path, plan.print(path)), support(again), ")"];
  });
}

function lastLink(link: Path): Path {
  const continues = ({ node, parent }: Path): boolean =>
    parent!.is("OptionalMemberExpression", "OptionalCallExpression", "TSNonNullExpression") &&
    linkBefore(parent.node) === node;
  while (continues(link)) link = link.parent!;
  return link;
}

/** Lists each `?.` up to a link, in the order of the text. */
function stopsUpTo(last: Node): { before: Node; isCall: boolean }[] {
  const found: { before: Node; isCall: boolean }[] = [];
  for (let link: Node | undefined = last; link && /^(Optional|TSNonNull)/.test(link.type); link = linkBefore(link)) {
    if ((link as Member).optional) found.unshift({ before: linkBefore(link)!, isCall: !isMember(link) });
  }
  return found;
}

function mayBeRefinedMethod(callee: Node, { analysis }: Plan): boolean {
  const node = unwrap(callee);
  return isMember(node) && !!analysis.active.find("call", memberName(node) ?? "", node.property.start!);
}

function isDeleted({ parent }: Path): boolean {
  return parent!.is("UnaryExpression") && parent.node.operator === "delete";
}

/** Whether TypeScript can narrow the expression, which must be a name, or a path of names and fixed keys. */
function isReference(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (!isMember(node)) return node.type === "Identifier" || node.type === "ThisExpression";
  return (
    (!node.computed || /^(Identifier|(String|Numeric)Literal)$/.test(node.property.type)) && isReference(node.object)
  );
}

function hasRefinedIndex(wrapped: Node, plan: Plan): boolean {
  const node = unwrap(wrapped);
  return isMember(node) && (!!plan.refined(plan.readers.get(node)) || hasRefinedIndex(node.object, plan));
}
