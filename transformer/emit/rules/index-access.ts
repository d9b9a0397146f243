import type { IndexSite } from "../../sites/site.js";
import type { Context } from "../context.js";
import type { RewrittenLink } from "../link.js";
import { accessProperty } from "../property-access.js";

/** `x[k]` → `R.op.index(x, k)`, and `x[k] = v` → `R.op.setIndex(x, k, v)`. */
export function rewriteIndexAccess(site: IndexSite, context: Context): RewrittenLink {
  const read = (): string => context.dispatchers.of("op", "[]", site.reader, site.path);
  const write = (): string => context.dispatchers.forWrite("op", "[]=", site.writer, site.path);
  return accessProperty(site, { read, write, passesKey: true }, context);
}
