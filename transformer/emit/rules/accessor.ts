import type { AccessorSite } from "../../sites/site.js";
import type { Context } from "../context.js";
import type { RewrittenLink } from "../link.js";
import { accessProperty } from "../property-access.js";
import { rewriteIndexAccess } from "./index-access.js";

/** `x.g` → `R.get.g(x)`, and `x.g = v` → `R.set.g(x, v)`. */
export function rewriteAccessor(site: AccessorSite, context: Context): RewrittenLink | undefined {
  const { dispatchers, imports } = context;
  const { path, role, name, getter, setter, index } = site;
  // Where only a getter is refined, an assignment is not the refinement's.
  if ((role.kind === "assign" || role.kind === "pattern") && !setter)
    return index && rewriteIndexAccess(index, context);

  const orIndex = (accessor: string, fallback: string | undefined): string =>
    fallback ? `${imports.runtime("orIndex")}(${accessor}, ${fallback})` : accessor;
  const read = (): string =>
    orIndex(dispatchers.of("get", name, getter, path), index?.reader && dispatchers.of("op", "[]", index.reader, path));
  const write = (): string =>
    orIndex(
      dispatchers.forWrite("set", name, setter, path),
      index?.writer && dispatchers.forWrite("op", "[]=", index.writer, path),
    );
  return accessProperty(site, { read, write, passesKey: false }, context);
}
