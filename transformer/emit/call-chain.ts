// A run of member accesses and calls. It is rewritten as a whole, because a `?.` in it reaches to its end.
import { type Call, isCall, isMember, isWrapper, type Member, type Node, type Path, rangeOf } from "../parse/tree.js";
import { type Role, roleOf } from "../parse/roles.js";
import { closing, type Code, mappedTo } from "../text/code.js";
import { skipTrivia } from "../text/tokens.js";
import type { Context } from "./context.js";
import type { RewrittenLink } from "./link.js";
import { checkLength, nestCalls, type Step } from "./nested-calls.js";
import { rewriteAccessor } from "./rules/accessor.js";
import { rewriteIndexAccess } from "./rules/index-access.js";
import { rewriteMethod, takesInItsCall } from "./rules/method.js";
import { rewriteSuper } from "./rules/super.js";

interface Link {
  readonly path: Path;
  /** The expression that the link applies to. */
  readonly left: Node;
  /** Only a link that is a member expression has a role. */
  readonly role?: Role;
  rewritten?: RewrittenLink;
}

interface Options {
  /** A variable to keep the chain's last reference in, for a caller that goes on to use it again. */
  readonly holder?: string;
  /** The chain ends in a callee that an outer chain keeps in a variable, so it has to carry its `this`. */
  readonly bindsCallee?: boolean;
}

/** Rewrites the chain that `member` is a link of, unless that has been done. */
export function rewriteCallChain(member: Path<Member>, context: Context, options: Options = {}): void {
  if (context.rewritten.has(member.node)) return;
  const top = outermostLink(member, context);
  const { links, base } = linksOf(top, context);
  if (options.bindsCallee) links.at(-1)!.rewritten ??= boundCallee(member, context);
  if (links.some(({ rewritten }) => rewritten)) rewriteLinks(top, links, base, options.holder, context);
}

function leftOf(node: Node): Node | undefined {
  if (isMember(node)) return node.object;
  if (isCall(node)) return node.callee;
  if (node.type === "TSNonNullExpression" || node.type === "TSInstantiationExpression") return node.expression;
  return node.type === "TaggedTemplateExpression" ? node.tag : undefined;
}

function outermostLink(member: Path, context: Context): Path {
  let top = member;
  for (let path = member; leftOf(path.parent!.node) === path.node || takesInItsCall(path, context);) {
    path = takesInItsCall(path, context) ? path.outer().parent! : path.parent!;
    if (!isWrapper(path.node)) top = path;
  }
  return top;
}

/** The links, innermost first, and the expression that they start from. */
function linksOf(top: Path, context: Context): { links: Link[]; base: Path } {
  const links: Link[] = [];
  let path = top;
  for (let left = leftOf(path.node); left && !context.analysis.intrinsics.has(path.node); left = leftOf(path.node)) {
    const role = isMember(path.node) ? roleOf(path) : undefined;
    links.push({ path, left, role, rewritten: role && rewriteMember(path.node, context) });
    checkLength(top, links.length);
    path = path.to(left);
    if (isWrapper(left) && takesInItsCall(path.inner(), context)) path = path.inner();
  }
  return { links: links.reverse(), base: path };
}

function rewriteMember(node: Node, context: Context): RewrittenLink | undefined {
  const site = context.sites.byNode.get(node);
  if (site) context.rewritten.add(node);
  switch (site?.kind) {
    case "method":
      return rewriteMethod(site, context);
    case "accessor":
      return rewriteAccessor(site, context);
    case "index":
      return rewriteIndexAccess(site, context);
    case "super":
      return rewriteSuper(site, context);
    default:
      return undefined;
  }
}

function rewriteLinks(top: Path, links: Link[], base: Path, holder: string | undefined, context: Context): void {
  const { rewrites } = context;
  const last = links.findLastIndex(({ rewritten }) => rewritten);
  // In `a.b?.().m()` the guard parts `a.b` from its call, so it is bound to keep its `this`.
  for (const link of links.slice(0, last)) {
    if (link.role?.kind === "call" && link.role.call.node.optional)
      link.rewritten ??= boundCallee(link.path as Path<Member>, context);
  }

  // `(a?.b)?.().m()` is a chain inside a chain, and the outer one keeps the callee in a variable.
  const inner = base.inner();
  if (last > 0 && isCall(links[0]!.path.node) && isOptional(links[0]!) && isMember(inner.node)) {
    rewriteCallChain(inner as Path<Member>, context, { bindsCallee: true });
  }

  const steps: Step[] = [];
  let end = base.end;
  for (const [index, link] of links.slice(0, last + 1).entries()) {
    // The rewritten method before this link has taken in this call already.
    if (link.path.end <= end) continue;
    steps.push(index < last ? stepOf(link, context) : lastStepOf(link, holder));
    end = link.rewritten?.end ?? link.path.end;
  }

  const print = nestCalls(base, end, steps, context);
  const suffix = closing({ start: top.start, end }, links[last]!.rewritten!.suffix ?? "");
  const printBase = (): Code => [
    rewrites.drop(top.start, base.start),
    base.is("Super") && links[0]!.rewritten ? "this" : rewrites.print(base),
  ];
  rewrites.expression(top, "expression", () => [print(printBase()), suffix], end);
}

function isOptional({ path }: Link): boolean {
  return (path.node as Member | Call).optional === true;
}

function stepOf(link: Link, context: Context): Step {
  const { path, left, rewritten } = link;
  if (rewritten) return callStep(link, "", `)${rewritten.suffix ?? ""}`);
  const after = (): Code =>
    isOptional(link)
      ? withoutQuestionMark(path as Path<Member | Call>, context)
      : context.rewrites.print({ start: rangeOf(left).end, end: path.end });
  return { after, isGuarded: isOptional(link) };
}

/**
 * The last link's suffix is left to the caller, since a reference must stay outside the parentheses of a split chain.
 */
function lastStepOf(link: Link, holder: string | undefined): Step {
  return holder ? callStep(link, `(${holder} = `, "))") : callStep(link, "", ")");
}

function callStep(link: Link, opener: string, closer: string): Step {
  const { before, after, end } = link.rewritten!;
  // A stack trace should point at the `m` of `x.m()`.
  const name = rangeOf((link.path.node as Member).property).start;
  return {
    before: mappedTo(name, opener + before),
    after: () => [after(), mappedTo(end - 1, closer)],
    isGuarded: isOptional(link),
  };
}

/** `x.m` → `bind(t = x, t.m)`: a callee that is not refined, but is about to be parted from its receiver. */
function boundCallee(member: Path<Member>, context: Context): RewrittenLink {
  const bind = context.imports.runtime("bind");
  const isSuper = member.node.object.type === "Super";
  const receiver = isSuper ? "super" : context.scratch(member);
  const after = (): Code => [`, ${receiver}`, withoutQuestionMark(member, context)];
  return { before: isSuper ? `${bind}(` : `${bind}(${receiver} = `, after, end: member.end };
}

/** The text of a link after its receiver, once a guard has taken over: `?.m` → `.m`, `?.[k]` → `[k]`, `?.(a)` → `(a)`. */
function withoutQuestionMark({ node, file, end }: Path<Member | Call>, { rewrites }: Context): Code {
  const start = rangeOf("object" in node ? node.object : node.callee).end;
  if (!node.optional) return rewrites.print({ start, end });
  const mark = skipTrivia(file.text, start);
  const rest = mark + ("computed" in node && !node.computed ? 1 : 2);
  return [rewrites.print({ start, end: mark }), rewrites.print({ start: rest, end })];
}
