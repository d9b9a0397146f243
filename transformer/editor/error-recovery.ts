// The line being typed seldom parses, and the compiler's parser gives no tree then. So parts of that line are blanked
// until the file parses. TypeScript still sees the whole line, because the check view is printed from the real text.
import { CompileError, type Source } from "../parse/errors.js";
import { parse } from "../parse/parse.js";
import { Lines, type Range } from "../text/positions.js";
import { isInstalled } from "../resolve/packages.js";
import type { ParsedFile } from "../parse/tree.js";
import { SCRIPT_FILE, TYPESCRIPT_FILE } from "../parse/syntax.js";

export interface Recovered {
  /** The text is as long as the original, and has every line in its place. */
  readonly text: string;
  /** The ranges in which the text differs from the original. */
  readonly ranges: Range[];
}

/** The attempts are limited, because each one parses the whole file. */
const MOST_ATTEMPTS = 40;
const MOST_ERRORS = 3;

const parsable = new Map<string, { original: string; text: string }>();

/** Blanks any unfinished lines in a module that a refinement expression leads through. */
export function parsableText(filename: string, original: string): string {
  if (isInstalled(filename)) return original;
  if (parsable.get(filename)?.original !== original) {
    const error = syntaxErrorIn(filename, original);
    parsable.set(filename, { original, text: (error && recoverFromSyntaxError(original, error)?.text) ?? original });
  }
  return parsable.get(filename)!.text;
}

/** Parses a file without its unfinished lines. It returns `undefined` if too much is wrong. */
export function parseLeniently({ filename, text }: Source): ParsedFile | undefined {
  // A file such as `App.vue` reaches this point as the TypeScript that a tool has made of it.
  const name = SCRIPT_FILE.test(filename) ? filename : `${filename}.ts`;
  try {
    return parse({ filename: name, text });
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const recovered = recoverFromSyntaxError(text, error);
    return recovered && { ...parse({ filename: name, text: recovered.text }), text };
  }
}

function syntaxErrorIn(filename: string, text: string): CompileError | undefined {
  try {
    return void parse({ filename, text });
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
}

export function recoverFromSyntaxError(original: string, error: CompileError): Recovered | undefined {
  let attempts = 0;
  const lines = new Lines(original);
  let [recovered, at] = [{ text: original, ranges: [] } as Recovered, error.range.start];
  for (let round = 0; round < MOST_ERRORS; round++) {
    let furthest: { recovered: Recovered; at: number } | undefined;
    for (const [range, filler] of candidateEdits(recovered.text, at, lines, TYPESCRIPT_FILE.test(error.file))) {
      if (attempts++ >= MOST_ATTEMPTS) return undefined;
      const text =
        recovered.text.slice(0, range.start) + filler.padEnd(range.end - range.start) + recovered.text.slice(range.end);
      const attempt = { text, ranges: [...recovered.ranges, range] };
      const next = syntaxErrorIn(error.file, text)?.range.start;
      if (next === undefined) return attempt;
      if (next > (furthest?.at ?? at) && lines.locate(next).line > lines.locate(at).line)
        furthest = { recovered: attempt, at: next };
    }
    if (!furthest) return undefined;
    ({ recovered, at } = furthest);
  }
  return undefined;
}

/** Yields each range that may hold the error, with the text to try in its place. The smallest changes come first. */
function* candidateEdits(
  text: string,
  errorOffset: number,
  lines: Lines,
  isTypeScript: boolean,
): Generator<[Range, string]> {
  // The parser often reports an unfinished line at the first token of the next line.
  const lastToken = text.slice(0, errorOffset).trimEnd().length - 1;
  const suspects = [lastToken, errorOffset, text.lastIndexOf("\n", lastToken) - 1].filter((offset) => offset >= 0);
  const ranges = [...new Set(suspects.map((offset) => lines.locate(offset).line))].map((line) => {
    const start = lines.starts[line]!;
    return { start, end: start + text.slice(start, lines.starts[line + 1]).trimEnd().length };
  });

  for (const { start, end } of ranges) {
    // A dangling dot becomes `!`, which is a postfix too, so the expression around it keeps its extent.
    for (const { index, 0: dot } of text.slice(start, end).matchAll(/\??\.(?=\s*(?:$|[)\]};,]))/g)) {
      yield [{ start: start + index, end: start + index + dot.length }, isTypeScript ? "!".repeat(dot.length) : ""];
    }
  }
  for (const { start, end } of ranges) {
    const line = text.slice(start, end);
    const points = [...line.matchAll(/\??\.|[(,[]|\s*(?:=>|[-+*/%<>=&|?:]+)|^/g)].map(({ index }) => start + index);
    for (const point of points.reverse().slice(0, 8)) if (point < end) yield [{ start: point, end }, ""];
    // The whole line goes last, because what is left of `const a =` or `if (a) {` may still not parse.
    if (start < end) yield [{ start, end }, line.endsWith("{") ? "{" : ""];
  }
}
