import { asNumber, asImplicitString, valueAndOptions } from "../support/errors/arguments.js";
import { asPattern, withSearchFlag } from "../support/text/patterns.js";
import { isNil } from "../support/values/type-guards.js";
import type { Pattern, ToStr } from "../types.js";

/**
 * Appends `suffix`, or puts it in place of the first match of `replace`. A `count` of 1 or -1 leaves the string as it is.
 *
 * @ruby pluralize
 * @difference When `replace` is a string, `suffix` is literal text too.
 * @example
 * "file".pluralize("s", 3); // "files"
 * "file".pluralize("s", 1); // "file"
 * "berry".pluralize("ies", { replace: /y$/ }); // "berries"
 */
export function pluralize(
  this: string,
  suffix: ToStr,
  ...rest: [count?: number, options?: { replace?: Pattern }] | [options: { replace?: Pattern }]
): string {
  const [count, { replace }] = valueAndOptions("pluralize", rest, ["replace"]);
  const ending = asImplicitString("pluralize", suffix);
  const pattern = isNil(replace) ? undefined : asPattern("pluralize", replace);
  if (Math.abs(asNumber("pluralize", count ?? 0)) === 1) return String(this);
  return pattern === undefined ? this + ending : replaceFirst(this, pattern, ending);
}

/**
 * Removes the first match of `suffix`, wherever it is, or puts `replace` there. A `count` other than 1 (the default)
 * or -1 leaves the string as it is.
 *
 * @ruby singularize
 * @difference When `suffix` is a string, `replace` is literal text too.
 * @example
 * "files".singularize("s"); // "file"
 * "files".singularize("s", 3); // "files"
 * "berries".singularize(/ies$/, { replace: "y" }); // "berry"
 */
export function singularize(
  this: string,
  suffix: Pattern,
  ...rest: [count?: number, options?: { replace?: ToStr }] | [options: { replace?: ToStr }]
): string {
  const [count, { replace }] = valueAndOptions("singularize", rest, ["replace"]);
  const pattern = asPattern("singularize", suffix);
  const ending = asImplicitString("singularize", replace ?? "");
  return Math.abs(asNumber("singularize", count ?? 1)) === 1 ? replaceFirst(this, pattern, ending) : String(this);
}

function replaceFirst(text: string, pattern: string | RegExp, replacement: string): string {
  return typeof pattern === "string"
    ? text.replace(pattern, () => replacement)
    : text.replace(withSearchFlag(pattern, ""), replacement);
}
