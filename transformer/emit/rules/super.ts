import type { SuperSite } from "../../sites/site.js";
import { isCalled } from "../../sites/subjects.js";
import type { Code } from "../../text/code.js";
import { propertyKey } from "../../text/tokens.js";
import type { Context } from "../context.js";
import { passArguments, passReceiver, type RewrittenLink } from "../link.js";

/** `super.m(a)` → `super_m()(this, a)`. Any other use goes through a reference: `super.g` → `super().at(this, "g").value`. */
export function rewriteSuper({ path, role, name, definition, activeList }: SuperSite, context: Context): RewrittenLink {
  const { dispatchers } = context;
  const isOptional = role.kind === "call" && role.call.node.optional;
  if (role.kind === "call" && !isOptional && name !== undefined) {
    return passArguments(path, role.call, dispatchers.superCall(name, activeList, definition), context);
  }

  const link = passReceiver(
    path,
    `${dispatchers.superLookup(activeList, definition)}.at(`,
    path.node.computed,
    context,
  );
  const after = (): Code => [path.node.computed ? "" : `, ${propertyKey(name!)}`, link.after()];
  return { ...link, after, suffix: isOptional ? ".method" : isCalled(role) ? ".call" : ".value" };
}
