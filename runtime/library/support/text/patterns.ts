import { isPairAt } from "./code-points.js";
import { wrongType } from "../errors/messages.js";
import { isRegExp } from "../values/type-guards.js";

/** Literal text, or a regular expression whose flags `g` and `y` are ignored. */
export type Pattern = string | RegExp;

export function asPattern(method: string, value: unknown): Pattern {
  if (typeof value !== "string" && !isRegExp(value)) throw wrongType(method, "a string or a RegExp", value);
  return value;
}

/** A copy with `mode` in place of its own `g` and `y`, so that the caller's `lastIndex` is neither read nor moved. */
export function withMode(pattern: RegExp, mode: "" | "g" | "y", source = pattern.source): RegExp {
  return new RegExp(source, pattern.flags.replace(/[gy]/g, "") + mode);
}

export function replaceFirst(text: string, pattern: Pattern, replacement: string): string {
  return typeof pattern === "string"
    ? text.replace(pattern, () => replacement)
    : text.replace(withMode(pattern, ""), replacement);
}

export function replaceEvery(text: string, pattern: Pattern, replacement: string): string {
  return typeof pattern === "string"
    ? text.replace(literally(pattern), () => replacement)
    : text.replace(withMode(pattern, "g"), replacement);
}

/** Finds every occurrence of the text. Empty text is found between code points, never inside one. */
export function literally(text: string): RegExp {
  return new RegExp(text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&"), "gu");
}

/** The offset of the last match that starts at `limit` or before it; -1 if there is none. */
export function lastMatchOffset(text: string, pattern: Pattern, limit: number): number {
  if (typeof pattern === "string") return text.lastIndexOf(pattern, limit);
  const sticky = withMode(pattern, "y");
  for (let offset = limit; offset >= 0; offset -= isPairAt(text, offset - 2) ? 2 : 1) {
    sticky.lastIndex = offset;
    if (sticky.test(text)) return offset;
  }
  return -1;
}
