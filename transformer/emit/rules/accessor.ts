import type { AccessorSite } from "../../sites/site.js";
import type { Context } from "../context.js";
import { accessProperty, needsStrictHelper, type RewrittenLink } from "../link.js";
import { rewriteIndexAccess } from "./index-access.js";

/** `x.g` → `get(x)`, and `x.g = v` → `set(x, v)`. */
export function rewriteAccessor(site: AccessorSite, context: Context): RewrittenLink | undefined {
  const { helpers } = context;
  const { path, role, name, getter, setter, index } = site;
  // Where only a getter is refined, an assignment is not the refinement's.
  if (role.kind === "assign" && !setter) return index && rewriteIndexAccess(index, context);

  const read = (): string => helpers.read(getter, name, index?.reader && helpers.readIndex(index.reader)).name;
  const write = (): string => {
    const isStrict = needsStrictHelper(path, context);
    return helpers.write(setter, name, isStrict, index?.writer && helpers.writeIndex(index.writer, isStrict)).name;
  };
  return accessProperty(site, { read, write }, false, context);
}
