import { wrongType } from "../errors/messages.js";
import { implicitString } from "../values/conversions.js";
import { isRegExp } from "../values/type-guards.js";

export function asPattern(method: string, value: unknown): string | RegExp {
  const pattern = isRegExp(value) ? value : implicitString(method, value);
  if (pattern === undefined) throw wrongType(method, "a string or a RegExp", value);
  return pattern;
}

/** A copy with `flag` in place of its own `g` and `y`, so that the caller's `lastIndex` is neither read nor moved. */
export function withSearchFlag(pattern: RegExp, flag: "" | "g" | "y", source = pattern.source): RegExp {
  return new RegExp(source, pattern.flags.replace(/[gy]/g, "") + flag);
}

/** Finds every occurrence of the text. Empty text is found between code points, never inside one. */
export function literalRegExp(text: string): RegExp {
  return new RegExp(text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&"), "gu");
}
