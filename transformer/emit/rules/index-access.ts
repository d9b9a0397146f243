import type { IndexSite } from "../../sites/site.js";
import { isCalled } from "../../sites/subjects.js";
import type { Context } from "../context.js";
import { passReceiver, type RewrittenLink } from "../link.js";
import { accessProperty } from "../property-access.js";

/** `x[k]` → `R.op.index(x, k)`, and `x[k] = v` → `R.op.setIndex(x, k, v)`. */
export function rewriteIndexAccess(site: IndexSite, context: Context): RewrittenLink {
  const read = (): string => context.dispatchers.of("op", "[]", site.reader, site.path);
  const write = (): string => context.dispatchers.forWrite("op", "[]=", site.writer, site.path);
  // `x[k]()` → `indexed(index, x, k)()`, which keeps `x` as the `this` of the call.
  if (isCalled(site.role))
    return passReceiver(site.path, `${context.imports.runtime("indexed")}(${read()}, `, true, context);
  return accessProperty(site, { read, write, passesKey: true }, context);
}
