import type { InterpolationSite } from "../../sites/site.js";
import { closing } from "../../text/code.js";
import { asOneArgument } from "../arguments.js";
import type { Context } from "../context.js";

/** `${x}` → `${text(x)}` */
export function rewriteInterpolation({ path, chain }: InterpolationSite, { helpers, rewrites }: Context): void {
  const { name } = helpers.interpolation(chain);
  rewrites.add(path, "argument", () => [`${name}(`, asOneArgument(path, rewrites.print(path)), closing(path, ")")]);
}
