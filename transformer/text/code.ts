// What a rule prints: source text and new text in any order, each piece marked with the source that it stands for.
import type { Range } from "./positions.js";

export type Code = string | readonly Code[] | Copy | Span | Support | Marker | Test;

/** Source text, unchanged. */
export interface Copy extends Range {
  readonly kind: "copy";
}

/** Code that stands for a range of the source. */
export interface Span {
  readonly kind: "span";
  readonly origin: Range;
  readonly code: Code;
  /** Diagnostics with these codes are dropped if they cover exactly this span, because the rewrite caused them. */
  readonly mutes?: readonly number[];
  /** A diagnostic that covers exactly this span is reported as this one, because the span was written to draw it. */
  readonly reports?: Report;
}

export interface Report {
  readonly code: number;
  readonly message: string;
}

/** Code that stands for nothing in the source. It has no place in a source map, and nothing is reported in it. */
export interface Support {
  readonly kind: "support";
  readonly code: Code;
}

/** An expression or a declared name whose place in the view is recorded under `key`, to ask for its type later. */
export interface Marker {
  readonly kind: "marker";
  readonly key: object;
  readonly code: Code;
}

/** Code that is there only to draw a diagnostic. The code around it has the same type without it. */
export interface Test {
  readonly kind: "test";
  readonly code: Code;
}

export const copy = ({ start, end }: Range): Copy => ({ kind: "copy", start, end });
export const span = (origin: Range, code: Code, mutes?: readonly number[]): Span => ({
  kind: "span",
  origin,
  code,
  mutes,
});
export const support = (code: Code): Support => ({ kind: "support", code });
export const marker = (key: object, code: Code): Marker => ({ kind: "marker", key, code });
export const test = (code: Code): Test => ({ kind: "test", code });

/** Text that a source map leads to `offset`. */
export const mappedTo = (offset: number, text: string): Span => span({ start: offset, end: offset + 1 }, text);

/** Text that ends what a range has become. It maps to the range's last character, so that a node keeps its extent. */
export const closing = ({ end }: Range, text: string): Span => mappedTo(end - 1, text);

export function joined(items: readonly Code[], separator: string): Code {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

/** The first character that `code` prints, or `""`. */
export function firstCharacter(code: Code, source: string): string {
  if (typeof code === "string") return code.charAt(0);
  if ("kind" in code) {
    if (code.kind !== "copy") return firstCharacter(code.code, source);
    return code.start < code.end ? source.charAt(code.start) : "";
  }
  for (const each of code) {
    const character = firstCharacter(each, source);
    if (character) return character;
  }
  return "";
}

/** The same code for a place where its types must not be asked about. */
export const withoutMarkers = (code: Code): Code => without("marker", code);

/** The same code for its second place in a view. Repeating the tests too would double the text at each link of a chain. */
export const withoutTests = (code: Code): Code => without("test", code);

function without(kind: "marker" | "test", code: Code): Code {
  if (typeof code === "string") return code;
  if (!("kind" in code)) return code.map((each) => without(kind, each));
  if (code.kind === "copy") return code;
  if (code.kind !== kind) return { ...code, code: without(kind, code.code) };
  return kind === "test" ? "" : without(kind, code.code);
}
