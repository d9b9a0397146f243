import { asInteger, asString, valueAndOptions } from "../support/errors/arguments.js";
import { outOfRange } from "../support/errors/messages.js";
import { isAllSpace } from "../support/values/emptiness.js";

/**
 * Puts `pad` (two spaces) before the string, `times` (1) over. Later lines are not indented.
 *
 * @ruby indent
 * @example
 * "leaf".indent(2); // "    leaf"
 * "leaf".indent({ pad: "> " }); // "> leaf"
 * "leaf".indent(-1); // "leaf"
 */
export function indent(
  this: string,
  ...args: [times?: number, options?: { pad?: string }] | [options: { pad?: string }]
): string {
  const [times, { pad }] = valueAndOptions("indent", args, ["pad"]);
  if (times === Infinity) throw outOfRange("indent", "a finite count", times);
  return asString("indent", pad ?? "  ").repeat(Math.max(asInteger("indent", times ?? 1), 0)) + this;
}

/**
 * Returns whether the string is empty or holds only Unicode white space.
 *
 * @ruby blank?
 * @example
 * " \n\u00a0".isBlank(); // true
 * " a ".isBlank(); // false
 */
export function isBlank(this: string): boolean {
  return isAllSpace(this);
}

/**
 * Turns each run of Unicode white space into one space, and removes it from both ends.
 *
 * @ruby squish
 * @example
 * "  far \n\t apart ".squish(); // "far apart"
 */
export function squish(this: string): string {
  return this.replace(/\p{White_Space}+/gu, " ").replace(/^ | $/g, "");
}

/**
 * Returns whether the string is `true`, `yes`, `on`, `t`, `y` or `1`, in any case and with any ASCII white space
 * around it.
 *
 * @ruby to_bool
 * @example
 * " Yes\n".toBool(); // true
 * "off".toBool(); // false
 */
export function toBool(this: string): boolean {
  return /^[ \t-\r]*(?:true|yes|on|[ty1])[ \t-\r]*$/i.test(this);
}
