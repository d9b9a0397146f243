// The line being typed seldom parses. For the compiler alone it is cut back until it does: TypeScript, which recovers
// from errors, still sees all of it, because the view is printed from the real text.
import { CompileError } from "../parse/errors.js";
import { parse } from "../parse/parse.js";
import { Lines, type Range } from "../text/positions.js";
import { isInstalled } from "../system/files.js";
import { TYPESCRIPT_FILE } from "../parse/syntax.js";

export interface Mended {
  /** As long as the original, with every line in its place. */
  readonly text: string;
  readonly ranges: Range[];
}

/** Each attempt parses the whole file. */
const MOST_ATTEMPTS = 40;
const MOST_FAULTS = 3;

const parsable = new Map<string, { original: string; text: string }>();

/** The text of a module that an operand leads through, mended if need be. */
export function parsableText(filename: string, original: string): string {
  if (isInstalled(filename)) return original;
  if (parsable.get(filename)?.original !== original) {
    const fault = faultIn(filename, original);
    parsable.set(filename, { original, text: (fault && mend(original, fault)?.text) ?? original });
  }
  return parsable.get(filename)!.text;
}

function faultIn(filename: string, text: string): CompileError | undefined {
  try {
    return void parse({ filename, text });
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
}

export function mend(original: string, fault: CompileError): Mended | undefined {
  let attempts = 0;
  const lines = new Lines(original);
  let [mended, at] = [{ text: original, ranges: [] } as Mended, fault.range.start];
  for (let round = 0; round < MOST_FAULTS; round++) {
    let furthest: { mended: Mended; at: number } | undefined;
    for (const [range, filler] of cuts(mended.text, at, lines, TYPESCRIPT_FILE.test(fault.file))) {
      if (attempts++ >= MOST_ATTEMPTS) return undefined;
      const text =
        mended.text.slice(0, range.start) + filler.padEnd(range.end - range.start) + mended.text.slice(range.end);
      const attempt = { text, ranges: [...mended.ranges, range] };
      const next = faultIn(fault.file, text)?.range.start;
      if (next === undefined) return attempt;
      if (next > (furthest?.at ?? at) && lines.locate(next).line > lines.locate(at).line)
        furthest = { mended: attempt, at: next };
    }
    if (!furthest) return undefined;
    ({ mended, at } = furthest);
  }
  return undefined;
}

/** What to try in place of what, the smallest change first. */
function* cuts(text: string, fault: number, lines: Lines, isTypeScript: boolean): Generator<[Range, string]> {
  // The parser often stumbles only on the first word of the next line.
  const lastToken = text.slice(0, fault).trimEnd().length - 1;
  const suspects = [lastToken, fault, text.lastIndexOf("\n", lastToken) - 1].filter((offset) => offset >= 0);
  const ranges = [...new Set(suspects.map((offset) => lines.locate(offset).line))].map((line) => {
    const start = lines.starts[line]!;
    return { start, end: start + text.slice(start, lines.starts[line + 1]).trimEnd().length };
  });

  for (const { start, end } of ranges) {
    // `x!` is a postfix too, so the expression around it keeps its extent.
    for (const { index, 0: dot } of text.slice(start, end).matchAll(/\??\.(?=\s*(?:$|[)\]};,]))/g)) {
      yield [{ start: start + index, end: start + index + dot.length }, isTypeScript ? "!".repeat(dot.length) : ""];
    }
  }
  for (const { start, end } of ranges) {
    const line = text.slice(start, end);
    const points = [...line.matchAll(/\??\.|[(,[]|\s*(?:=>|[-+*/%<>=&|?:]+)|^/g)].map(({ index }) => start + index);
    for (const point of points.reverse().slice(0, 8)) if (point < end) yield [{ start: point, end }, ""];
    // What is left of `const a =` or `if (a) {` would not parse.
    if (start < end) yield [{ start, end }, line.endsWith("{") ? "{" : ""];
  }
}
