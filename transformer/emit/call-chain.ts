// A run of member accesses and calls, taken as a whole because a `?.` in it reaches to its end.
import {
  type Call,
  isCall,
  isMember,
  isWrapper,
  type Member,
  type Node,
  type Path,
  rangeOf,
  unwrap,
} from "../parse/tree.js";
import { type Role, roleOf } from "../sites/roles.js";
import { keepAnonymous } from "./arguments.js";
import type { Context } from "./context.js";
import { checkLength, openSpine, type Step } from "./nested-calls.js";
import { boundCallee, type MemberSite, planMember, removeQuestionMark, takesInItsCall } from "./rules/method.js";

interface Link {
  readonly path: Path;
  /** What it applies to. */
  readonly left: Node;
  readonly role?: Role;
  site?: MemberSite;
}

export function isLink(node: Node): boolean {
  return isMember(node) || isCall(node) || node.type === "TaggedTemplateExpression";
}

/**
 * @param holder a variable to keep the chain's last reference in, for a caller that goes on to use it again
 */
export function rewriteChain(top: Path, context: Context, holder?: string): void {
  const { links, base } = collect(top, context);
  // `(a?.b)?.()` is a chain inside a chain, and the outer one may need the callee as a value.
  const callee = links.at(-1)!;
  if (callee.role && context.calleesToBind.has(top.node)) callee.site ??= boundCallee(top as Path<Member>, context);
  if (links.some(({ site }) => site)) rewriteSites(top, links, base, context, holder);

  context.visit(base);
  for (const { path } of links) {
    const { node } = path;
    if (isMember(node) && node.computed) context.visit(path.to(node.property));
    if (isCall(node)) for (const argument of node.arguments) context.visit(path.to(argument));
    // Not the template itself: a tag receives the values as they are.
    if (node.type === "TaggedTemplateExpression") {
      for (const value of node.quasi.expressions) context.visit(path.to(node.quasi).to(value));
    }
  }
}

/** The links, innermost first, and the expression that they start from. */
function collect(top: Path, context: Context): { links: Link[]; base: Path } {
  const links: Link[] = [];
  let path = top;
  for (let left = leftOf(path.node); left && !context.analysis.intrinsics.has(path.node); left = leftOf(path.node)) {
    if (isMember(path.node)) {
      const role = roleOf(path);
      links.push({ path, left, role, site: planMember(path as Path<Member>, role, context) });
    } else {
      links.push({ path, left });
    }

    checkLength(top, links.length);
    path = path.to(left);
    if (isWrapper(left) && takesInItsCall(path.inner(), context)) path = path.inner();
  }
  return { links: links.reverse(), base: path };
}

function leftOf(node: Node): Node | undefined {
  if (isMember(node)) return node.object;
  if (isCall(node)) return node.callee;
  if (node.type === "TSNonNullExpression" || node.type === "TSInstantiationExpression") return node.expression;
  return node.type === "TaggedTemplateExpression" ? node.tag : undefined;
}

function rewriteSites(top: Path, links: Link[], base: Path, context: Context, holder: string | undefined): void {
  const { edits } = context;
  const isOptional = ({ path }: Link): boolean => (path.node as Member | Call).optional === true;
  let last = links.findLastIndex(({ site }) => site);
  const hasGuards = links.some((link, index) => index <= last && isOptional(link));

  // A callee keeps its `this` by being bound, where a guard or the end of the chain parts it from its call.
  const outermost = links.findLastIndex(({ role }) => role);
  const endsInCallee =
    hasGuards &&
    links[outermost]!.path.outer().node === top.outer().node &&
    /call|tag/.test(links[outermost]!.role!.kind);
  if (endsInCallee) last = outermost;
  links.forEach((link, index) => {
    const isParted = link.role?.kind === "call" && link.role.call.node.optional && index < last;
    if (isParted || (endsInCallee && index === last)) link.site ??= boundCallee(link.path as Path<Member>, context);
  });

  if (last > 0 && isCall(links[0]!.path.node) && isOptional(links[0]!)) context.calleesToBind.add(unwrap(base.node));

  const rewritten = links.slice(0, last + 1);
  const steps = rewritten.map((link, index): Step => {
    const { path, left, site } = link;
    const hold = holder && index === last ? `(${holder} = ` : "";
    const opener = site && { text: hold + site.opener, origin: rangeOf((path.node as Member).property).start };
    return { at: rangeOf(left).end, opener, isGuarded: isOptional(link) };
  });

  const isDeleted = hasGuards && roleOf(top).kind === "delete";
  const isSplit = openSpine(top, steps, context, isDeleted);
  if (isDeleted) removeDelete(top.outer().parent!, context);
  if (hasGuards) edits.close(top, ")");
  if (isSplit || links[0]!.site) keepAnonymous(base, context);

  rewritten.forEach((link, index) => {
    const { path, site } = link;
    if (!site) return isOptional(link) ? removeQuestionMark(path as Path<Member | Call>, context) : undefined;
    site.edit();
    const ends = index < last ? 1 : 1 + Number(holder !== undefined) + Number(isSplit && !hasGuards);
    edits.close({ start: top.start, end: site.end }, ")".repeat(ends) + (site.suffix ?? ""));
  });
}

/** The keyword goes inside the guard. Parentheses take its place, so that the operand may still be on a later line. */
function removeDelete(deletion: Path, { edits }: Context): void {
  edits.wrap(deletion, "(", ")");
  edits.replace(deletion.start, deletion.start + "delete".length, "");
}
