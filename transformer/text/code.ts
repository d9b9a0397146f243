// The check view is put together from these. It repeats and reorders source text, which a list of edits cannot do.
import type { Range } from "./positions.js";

export type Code = string | readonly Code[] | Copy | Span | Silent | Probe;

/** Source text, unchanged. */
export interface Copy extends Range {
  readonly kind: "copy";
}

/** Code that stands for a range of the source. */
export interface Span {
  readonly kind: "span";
  readonly origin: Range;
  readonly code: Code;
  /** The codes of the diagnostics that are of our making if they cover exactly this. */
  readonly mutes?: readonly number[];
}

/** Code that nothing is reported in, and that the editor never shows. */
export interface Silent {
  readonly kind: "silent";
  readonly code: Code;
}

/** An expression or a declared name whose type will be asked for. */
export interface Probe {
  readonly kind: "probe";
  readonly key: object;
  readonly code: Code;
}

export const copy = ({ start, end }: Range): Copy => ({ kind: "copy", start, end });
export const span = (origin: Range, code: Code, mutes?: readonly number[]): Span => ({
  kind: "span",
  origin,
  code,
  mutes,
});
export const silent = (code: Code): Silent => ({ kind: "silent", code });
export const probe = (key: object, code: Code): Probe => ({ kind: "probe", key, code });

export function joined(items: readonly Code[], separator: string): Code {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}
