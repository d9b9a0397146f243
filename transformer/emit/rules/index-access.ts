import type { IndexSite } from "../../sites/site.js";
import type { Context } from "../context.js";
import { accessProperty, needsStrictHelper, type RewrittenLink } from "../link.js";

/** `x[k]` → `index(x, k)`, and `x[k] = v` → `setIndex(x, k, v)`. */
export function rewriteIndexAccess(site: IndexSite, context: Context): RewrittenLink {
  const read = (): string => context.helpers.readIndex(site.reader).name;
  const write = (): string => context.helpers.writeIndex(site.writer, needsStrictHelper(site.path, context)).name;
  return accessProperty(site, { read, write }, true, context);
}
