import { type Path, rangeOf } from "../../parse/tree.js";
import type { MethodSite } from "../../sites/site.js";
import type { Code } from "../../text/code.js";
import type { Context } from "../context.js";
import { passReceiver, type RewrittenLink } from "../link.js";

/** `x.m(a)` → `m(x, a)`. Everything stays in its place, so each part runs once, and `await` and `yield` still work. */
export function rewriteMethod({ path, role, name, chain }: MethodSite, context: Context): RewrittenLink {
  const { helpers, rewrites } = context;
  const call = role.kind === "call" ? role.call : undefined;
  // `x.m?.(a)` → `lookup(x)?.(a)`, since the arguments run only if the lookup finds something.
  if (call?.node.optional) return passReceiver(path, helpers.lookup(chain, name).name, false, context);
  // `x.m`…`` and `(x?.m)(a)` → `later(x)…`: the template keeps its identity, and the chain ends where it did.
  if (!call || (path.node.type === "OptionalMemberExpression" && call.node.type === "CallExpression")) {
    return passReceiver(path, helpers.later(chain, name).name, false, context);
  }

  const args = call.node.arguments;
  const helper = helpers.call(chain, name, args.some(({ type }) => type === "SpreadElement") ? undefined : args.length);
  const list = { start: args[0]?.start ?? call.end - 1, end: call.end - 1 };
  const after = (): Code => [
    args.length > 0 ? ", " : "",
    rewrites.drop(rangeOf(path.node.object).end, list.start),
    rewrites.print(list),
  ];
  return { before: `${helper.name}(`, after, end: call.end };
}

/** Whether `path` is the `x.m` of a refined `x.m(a)` or `(x.m)(a)`. Any parentheses go, so it is one chain with its call. */
export function takesInItsCall({ node }: Path, { sites }: Context): boolean {
  const site = node.type === "MemberExpression" ? sites.byNode.get(node) : undefined;
  return site?.kind === "method" && site.role.kind === "call" && !site.role.call.node.optional;
}
