// No JavaScript parser reads `using A;`. So likely statements are found in the text, and their refinement expressions
// are parsed alone. The file is then parsed with a stand-in of the same length for each statement, and its tree tells
// which statements were real.
import type { ParseError, ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { babelParser } from "#platform";
import jsTokens from "js-tokens";
import { isTolerated, PARSER_OPTIONS } from "./syntax.js";
import { isLineBreak } from "../text/positions.js";
import { isWordCharacter, skipTrivia } from "../text/tokens.js";
import type { UsingStatement } from "./tree.js";

export const KEYWORD = "using";

const NAME = String.raw`[\p{ID_Start}$_\\][\p{ID_Continue}$\\]*`;
/** After `using`, each of these would also continue an expression of plain JavaScript. */
const CONTINUES_EXPRESSION = /[-+/<([`]/;
/** A second word, unless it is an operator, means prose. `=` and `:` mean resource management. */
const EXPRESSION_START = new RegExp(
  CONTINUES_EXPRESSION.source +
    String.raw`|["'~#{\d]|!(?!=)|(?:typeof|await|new|void|yield|delete|async|function|class)\s|` +
    String.raw`(?!(?:as|satisfies|of)\s)${NAME}(?![\p{ID_Continue}$\\])` +
    String.raw`(?!\s*(?:=(?!=)|:)|[ \t]+(?!(?:in|instanceof|as|satisfies|else)\b)[\w{])`,
  "uy",
);

/** What looks like a `using` statement. Some may be inside a string or a comment. */
export function findUsingStatements(
  text: string,
  plugins: ParserPlugin[],
  starts = likelyStarts(text),
): UsingStatement[] {
  return starts.flatMap((start, index) => readStatement(text, start, starts[index + 1] ?? text.length, plugins) ?? []);
}

/** The offsets of the word `using` where a statement could begin and an expression follows. */
export function likelyStarts(text: string): number[] {
  return keywordsAtStatementStart(text).filter((start) => {
    EXPRESSION_START.lastIndex = expressionsStart(text, start);
    return EXPRESSION_START.test(text) && !/[\n\r\u2028\u2029]/.test(text.slice(start, expressionsStart(text, start)));
  });
}

/** `using (a || b) && A;` is also a call, and `using -n && A;` a subtraction, where the file has something of that name. */
export function couldBeExpression(text: string, { start }: UsingStatement): boolean {
  return CONTINUES_EXPRESSION.test(text[expressionsStart(text, start)]!);
}

/** Offsets of the word `using` where a statement could begin. */
export function keywordsAtStatementStart(text: string): number[] {
  const starts: number[] = [];
  for (let start = text.indexOf(KEYWORD); start >= 0; start = text.indexOf(KEYWORD, start + 1)) {
    if (isWordCharacter(text.charCodeAt(start + KEYWORD.length)) && !/\s/.test(text[start + KEYWORD.length]!)) continue;
    let before = start;
    while (before > 0 && /[^\S\n\r\u2028\u2029]/.test(text[before - 1]!)) before--;
    const preceding = text.slice(Math.max(0, before - 5), before);
    if (/(?:^|[\n\r\u2028\u2029;{}):]|\*\/)$/.test(preceding) || (before < start && /\b(?:else|do)$/.test(preceding))) {
      starts.push(start);
    }
  }
  return starts;
}

function expressionsStart(text: string, start: number): number {
  return skipTrivia(text, start + KEYWORD.length);
}

function readStatement(
  text: string,
  start: number,
  limit: number,
  plugins: ParserPlugin[],
): UsingStatement | undefined {
  const plain = readPlainStatement(text, start);
  if (plain) return plain;

  const from = expressionsStart(text, start);
  const to = from + expressionLength(text.slice(from, limit));
  const source = text.slice(from, to);
  // The last words of a line comment must not be read together with the code below it.
  if (/[\n\r]/.test(source) && lineBefore(text, start).includes("//")) return undefined;

  try {
    const options = { ...PARSER_OPTIONS, allowYieldOutsideFunction: true, plugins, startIndex: from };
    const expression = babelParser().parseExpression(source, options);
    const isAllowed = (error: ParseError): boolean =>
      isTolerated(error) || error.reasonCode === "ImportMetaOutsideModule";
    if (!expression.errors?.every(isAllowed) || expression.type === "AssignmentExpression") return undefined;

    const expressions = expression.type === "SequenceExpression" ? expression.expressions : [expression];
    // What does not begin with a word can only be a condition.
    const needsCondition = !/^[\p{ID_Start}$_\\!]/u.test(source);
    if (needsCondition && !/^(Logical|Conditional)/.test(expressions[0]!.type)) return undefined;
    const next = skipTrivia(text, to);
    return { type: "UsingStatement", start, end: text[next] === ";" ? next + 1 : to, expressions };
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

const PLAIN_STATEMENT = /using ((?:[A-Z]\w*(?:\.[A-Z]\w*)*(?:, |(?=;)))+)(?<! );/y;

/** `using A, B.C;` is nearly every statement, and starting a parser for it would cost as much as a small file does. */
function readPlainStatement(text: string, start: number): UsingStatement | undefined {
  PLAIN_STATEMENT.lastIndex = start;
  const [whole, list] = PLAIN_STATEMENT.exec(text) ?? [];
  if (!whole) return undefined;

  const expressions: t.Expression[] = [];
  for (const { 0: name, index } of list!.matchAll(/\w+/g)) {
    const at = start + KEYWORD.length + 1 + index;
    const id: t.Identifier = { type: "Identifier", name, start: at, end: at + name.length };
    const object = text[at - 1] === "." ? expressions.pop() : undefined;
    expressions.push(
      object
        ? { type: "MemberExpression", object, property: id, computed: false, start: object.start, end: id.end }
        : id,
    );
  }
  return { type: "UsingStatement", start, end: start + whole.length, expressions };
}

/** How far a statement's expressions go: to a semicolon, a closing brace, or a line break that no operator bridges. */
function expressionLength(text: string): number {
  let [offset, length, depth] = [0, 0, 0];
  let [isComplete, hasLineBreak] = [false, false];

  for (const { type, value } of jsTokens(text)) {
    offset += value.length;
    if (/Comment|WhiteSpace|LineTerminator/.test(type)) {
      hasLineBreak ||= /[\n\r\u2028\u2029]/.test(value);
      continue;
    }

    const isPunctuator = type === "Punctuator";
    const closes = (isPunctuator && ")]}".includes(value)) || type === "TemplateTail";
    if (depth === 0 && (closes || value === ";")) break;
    if (depth === 0 && isComplete && hasLineBreak && !continuesLine(value, text[offset])) break;
    // A backtick after a name is far likelier to close the template that this text is in.
    if (depth === 0 && isComplete && value.startsWith("`")) return 0;

    if ((isPunctuator && "([{".includes(value)) || type === "TemplateHead") depth++;
    if (closes) depth--;
    isComplete = closes || (isPunctuator ? value === "!" && isComplete : !/^Template(Head|Middle)$/.test(type));
    hasLineBreak = false;
    length = offset;
  }
  return length;
}

/** An operator that could also begin a statement continues the line only when a space follows it. */
function continuesLine(token: string, next: string | undefined): boolean {
  return /^(?:[,.?:%&|^>]|[!=]=|<[<=]|in$|instanceof$)/.test(token) || (/^[-+*/<]$/.test(token) && next === " ");
}

function lineBefore(text: string, offset: number): string {
  let start = offset;
  while (start > Math.max(0, offset - 1000) && !isLineBreak(text.charCodeAt(start - 1))) start--;
  return text.slice(start, offset);
}
