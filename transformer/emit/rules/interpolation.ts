import type { InterpolationSite } from "../../sites/site.js";
import { closing } from "../../text/code.js";
import { asOneArgument } from "../arguments.js";
import type { Context } from "../context.js";

/** `${x}` → `${interpolate(R.call.toString, x)}` */
export function rewriteInterpolation({ path, activeList }: InterpolationSite, context: Context): void {
  const { dispatchers, imports, rewrites } = context;
  const opener = `${imports.runtime("interpolate")}(${dispatchers.of("call", "toString", activeList, path)}, `;
  rewrites.add(path, "argument", () => [opener, asOneArgument(path, rewrites.print(path)), closing(path, ")")]);
}
