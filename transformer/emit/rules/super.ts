import type { SuperSite } from "../../sites/site.js";
import type { Code } from "../../text/code.js";
import { quote } from "../../text/tokens.js";
import type { Context } from "../context.js";
import { passReceiver, type RewrittenLink } from "../link.js";

/** `super.m(a)` → `super(this, "m").call(a)`, and `super.g` → `super(this, "g").value`. */
export function rewriteSuper({ path, role, name, definition, chain }: SuperSite, context: Context): RewrittenLink {
  const link = passReceiver(path, context.helpers.super(chain, definition).name, path.node.computed, context);
  const after = (): Code => [path.node.computed ? "" : `, ${quote(name!)}`, link.after()];
  const isCalled = role.kind === "call" || role.kind === "tag";
  const isOptional = role.kind === "call" && role.call.node.optional;
  return { ...link, after, suffix: isOptional ? ".method" : isCalled ? ".call" : ".value" };
}
