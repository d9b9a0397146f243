// Adds an item to an array, an object or a call, in the layout of the items that are there, and moves nothing else.
import type { Range } from "../../text/positions.js";
import { skipTrivia } from "../../text/tokens.js";

/** The range of a list runs from its opening bracket to just after its closing bracket. */
export interface List extends Range {
  readonly items: readonly Range[];
}

export const lineBreakOf = (text: string): string => /\r?\n/.exec(text)?.[0] ?? "\n";

const splice = (text: string, offset: number, addition: string): string =>
  text.slice(0, offset) + addition + text.slice(offset);

/** @param item the text to add, whose lines after the first are indented by one tab for each level */
export function append(text: string, list: List, item: string): string {
  const last = list.items.at(-1);
  const afterLast = last && endOfItem(text, last, list);
  const hasComma = afterLast !== undefined && text[skipTrivia(text, afterLast)] === ",";
  const contentEnd = text.slice(0, list.end - 1).trimEnd().length;

  if (!text.slice(contentEnd, list.end).includes("\n") && (last || !item.includes("\n"))) {
    const isPadded = text[list.start] === "{" && contentEnd === list.end - 1;
    const flat = onOneLine(item);
    return afterLast ? splice(text, afterLast, `, ${flat}`) : splice(text, contentEnd, isPadded ? ` ${flat} ` : flat);
  }

  // The item goes after any trailing comments, so that each comment stays with the line that it is about.
  const outer = indentationAt(text, list.start);
  const isOnOwnLine = last && text.slice(list.start, last.start).includes("\n");
  const indentation = isOnOwnLine ? indentationAt(text, last.start) : outer + indentUnitOf(text);
  const closing = text.slice(contentEnd, list.end).includes("\n") ? "" : lineBreakOf(text) + outer;
  const added = splice(text, contentEnd, onNewLine(text, item, indentation) + (hasComma ? "," : "") + closing);
  return afterLast && !hasComma ? splice(added, afterLast, ",") : added;
}

export function prepend(text: string, list: List, item: string): string {
  const [first] = list.items;
  if (!first) return append(text, list, item);
  const lineEnd = text.slice(list.start, first.start).search(/\r?\n/);
  // A block comment that opens on the bracket's line may run past that line, and the item must not land inside it.
  if (lineEnd < 0 || text.slice(list.start, list.start + lineEnd).includes("/*")) {
    return splice(text, list.start + 1, `${onOneLine(item)}, `);
  }
  return splice(text, list.start + lineEnd, `${onNewLine(text, item, indentationAt(text, first.start))},`);
}

/** Finds the end of an item with any parentheses around it, which the tree leaves out. */
function endOfItem(text: string, item: Range, list: List): number {
  let { end } = item;
  while (text[skipTrivia(text, end)] === ")" && skipTrivia(text, end) < list.end - 1) end = skipTrivia(text, end) + 1;
  return end;
}

const onOneLine = (item: string): string => item.replace(/(?<=\[)\n\t*|\n\t*(?=\])/g, "").replace(/\n\t*/g, " ");

function onNewLine(text: string, item: string, indentation: string): string {
  return `\n${item}`.replaceAll("\t", indentUnitOf(text)).replaceAll("\n", lineBreakOf(text) + indentation);
}

function indentationAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset) + 1, offset))![0];
}

/**
 * Finds the file's indentation. Lines that begin with `*` are skipped, because a block comment indents them by a space.
 */
function indentUnitOf(text: string): string {
  return /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";
}
