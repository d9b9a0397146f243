// The limits that are checked on a file's text, before a tree of it can use up the heap.
import jsTokens from "js-tokens";
import type { Range } from "../text/positions.js";
import { CompileError, type Source } from "./errors.js";

const LARGEST_SOURCE = 16 * 1024 * 1024;

/** A file up to this length is cheap to parse whatever it holds, so its chains are measured in the tree. */
const ALWAYS_PARSED = 512 * 1024;

export const LONGEST_CHAIN = 20_000;

const WORD_OPERATOR = /^(?:as|satisfies|in|instanceof)$/;
const OPERATOR_WEIGHT = 1 / 8;

export function checkLimits(source: Source): void {
  const { text } = source;
  if (text.length > LARGEST_SOURCE / 3 && new TextEncoder().encode(text).length > LARGEST_SOURCE) {
    const hint = "Split the file, or leave it out of the transform.";
    throw new CompileError("limit", source, { start: 0, end: 0 }, "The file is larger than 16 MiB.", hint);
  }
  const chain = text.length > ALWAYS_PARSED && findOverlongChain(text);
  if (chain) throw chainTooLong(source, chain);
}

export function chainTooLong(source: Source, chain: Range): CompileError {
  const reason = `This expression chains more than ${LONGEST_CHAIN} operations.`;
  return new CompileError("limit", source, chain, reason, "Break it into several statements.");
}

/**
 * Counts the dots and opening brackets of each expression, of which a method call has two. An operator counts for less,
 * since tokens cannot tell one from the `|` of a long union, which is no chain.
 */
function findOverlongChain(text: string): Range | undefined {
  const outer: { start: number; links: number }[] = [];
  let chain = { start: 0, links: 0 };
  let [end, followsOperand] = [0, false];

  for (const { type, value } of jsTokens(text)) {
    const start = end;
    end += value.length;
    if (/Comment|WhiteSpace|LineTerminator/.test(type)) continue;

    const isPunctuation = type === "Punctuator" || (followsOperand && WORD_OPERATOR.test(value));
    const mark = isPunctuation ? value : type === "TemplateHead" ? "(" : type === "TemplateTail" ? ")" : "";
    const isOperand = !mark && !type.endsWith("Template") && type !== "TemplateMiddle";
    // Two operands in a row are two statements, or a keyword and what follows it.
    const isBreak = /^[,;]$/.test(mark) || type === "TemplateMiddle" || (followsOperand && (isOperand || mark === "{"));
    if (isBreak) chain = { start: isOperand ? start : end, links: 0 };
    if (/^(\??\.|[([])$/.test(mark) || type === "NoSubstitutionTemplate") chain.links++;
    else if (isPunctuation) chain.links += OPERATOR_WEIGHT;
    if (chain.links > 2 * LONGEST_CHAIN) return { start: text.slice(chain.start).search(/\S/) + chain.start, end };

    if (/^[([{]$/.test(mark)) {
      outer.push(chain);
      chain = { start: end, links: 0 };
    } else if (/^[)\]}]$/.test(mark)) {
      chain = outer.pop() ?? chain;
    }
    followsOperand = /^([)\]}]|\+\+|--)?$/.test(mark) && type !== "TemplateMiddle";
  }
  return undefined;
}
