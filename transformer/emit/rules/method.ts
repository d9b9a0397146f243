import type { Path } from "../../parse/tree.js";
import type { MethodSite } from "../../sites/site.js";
import type { Context } from "../context.js";
import { passArguments, passReceiver, type RewrittenLink } from "../link.js";

/** `x.m(a)` → `R.call.m(x, a)` */
export function rewriteMethod({ path, role, name, activeList }: MethodSite, context: Context): RewrittenLink {
  const dispatcher = context.dispatchers.of("call", name, activeList, path);
  const call = role.kind === "call" ? role.call : undefined;
  const asValue = (wrapper: "methodOf" | "deferred"): RewrittenLink =>
    passReceiver(path, `${context.imports.runtime(wrapper)}(${dispatcher}, `, false, context);

  // `x.m?.(a)` → `methodOf(R.call.m, x)?.(a)`, since the arguments run only if the lookup finds something.
  if (call?.node.optional) return asValue("methodOf");
  // `x.m`…`` and `(x?.m)(a)` → `deferred(R.call.m, x)…`: the template keeps its identity, and the chain ends where it did.
  if (!call || (path.node.type === "OptionalMemberExpression" && call.node.type === "CallExpression"))
    return asValue("deferred");
  return passArguments(path, call, dispatcher, context);
}

/** Whether `path` is the `x.m` of a refined `x.m(a)` or `(x.m)(a)`. Any parentheses go, so it is one chain with its call. */
export function takesInItsCall({ node }: Path, { sites }: Context): boolean {
  const site = node.type === "MemberExpression" ? sites.byNode.get(node) : undefined;
  return (
    (site?.kind === "method" || (site?.kind === "super" && site.name !== undefined)) &&
    site.role.kind === "call" &&
    !site.role.call.node.optional
  );
}
