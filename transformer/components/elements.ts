import { Parser } from "htmlparser2";
import { mayUseRefinements } from "../parse/parse.js";
import type { Range } from "../text/positions.js";

/** A `<script>` or a `<style>`. The range is that of its content. */
export interface Element extends Range {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
}

/**
 * Returns the scripts and styles that an HTML parser sees. That parser knows no template expression, so an element may
 * really be a string inside `{…}`, and a framework's own parser has the last word.
 *
 * @param from where the markup begins
 */
export function rawTextElements(text: string, from = 0): Element[] {
  const elements: Element[] = [];
  let open: Omit<Element, "end"> | undefined;
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        if (name === "script" || name === "style") open = { name, attributes, start: from + parser.endIndex + 1 };
      },
      onclosetag(name, isImplied) {
        if (open?.name === name && !isImplied) elements.push({ ...open, end: from + parser.startIndex });
        open = undefined;
      },
    },
    { recognizeSelfClosing: true, lowerCaseTags: true },
  );
  parser.end(text.slice(from));
  return elements;
}

/**
 * Returns what would be an element if the markup began at each `<script` or `<style`. The results may overlap, but no
 * real element is missed.
 */
export function possibleElements(text: string): Element[] {
  return [...text.matchAll(/<(?:script|style)\b/gi)].flatMap(({ index }) => rawTextElements(text, index).slice(0, 1));
}

/** Returns the text with each range replaced by `filler(index)`, cut or padded so that nothing else moves. */
export function masked(text: string, ranges: readonly Range[], filler: (index: number) => string = () => ""): string {
  return ranges.reduce(
    (result, { start, end }, index) =>
      result.slice(0, start) +
      filler(index)
        .padEnd(end - start)
        .slice(0, end - start) +
      result.slice(end),
    text,
  );
}

/** Whether the element may be a script with refinements, and so worth loading a framework's parser for. */
export function mayHaveRefinements(text: string, { name, start, end }: Element): boolean {
  const script = { filename: "script.tsx", text: text.slice(start, end) };
  return name === "script" && (mayUseRefinements(script) || mayUseRefinements({ ...script, filename: "script.ts" }));
}
