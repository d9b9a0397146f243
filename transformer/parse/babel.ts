// Calls Babel's parser, and turns the few mistakes that it mishandles into ordinary syntax errors.
import type { ParseError, ParseResult, ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { babelParser } from "#platform";
import { lastAtOrBefore } from "../text/positions.js";
import { type Node, rangeOf, walk } from "./tree.js";

/** Babel takes these words for the start of a declaration, and then gives `undefined` in place of the statement. */
const RESERVED_WORD_AS_NAME =
  /\b(?:namespace|module)[ \t]+(?=(?:break|class|const|continue|debugger|delete|do|enum|export|false|for|function|if|import|new|null|return|super|switch|this|throw|true|try|typeof|var|void|while|with)\b)/g;

export function isParseError(error: unknown): error is ParseError {
  return typeof (error as Partial<ParseError>).pos === "number";
}

export function parseWithBabel(text: string, options: ParserOptions): ParseResult<t.File> {
  let file: ParseResult<t.File>;
  try {
    file = babelParser().parse(text, options);
  } catch (error) {
    if (!lacksPosition(error)) throw error;
    // The error is put at the end of the shortest prefix of the text that has it.
    const pos = lastAtOrBefore(text.length, (end) => Number(failsWithoutPosition(text.slice(0, end), options)), 0);
    throw isParseError(error) ? Object.assign(error, { pos }) : unexpectedToken(pos);
  }
  // The search only spares most files the walk.
  const suspects = [...text.matchAll(RESERVED_WORD_AS_NAME)];
  if (suspects.length > 0) walk(file.program, (node) => refuseMissingStatement(node, suspects));
  return file;
}

/** The parser crashes on some mistakes, and an error that it meets while it looks ahead is at `NaN`. */
function lacksPosition(error: unknown): boolean {
  return error instanceof TypeError || (isParseError(error) && Number.isNaN(error.pos));
}

function failsWithoutPosition(text: string, options: ParserOptions): boolean {
  try {
    babelParser().parse(text, options);
    return false;
  } catch (error) {
    return lacksPosition(error);
  }
}

function refuseMissingStatement(node: Node, suspects: readonly RegExpExecArray[]): void {
  const isMissing = ([key, value]: [string, unknown]): boolean =>
    /^(?:body|consequent|alternate)$/.test(key) && [value].flat().includes(undefined);
  const { start, end } = rangeOf(node);
  const cause = suspects.find(({ index }) => start < index && index < end);
  if (cause && Object.entries(node).some(isMissing)) throw unexpectedToken(cause.index + cause[0].length);
}

function unexpectedToken(pos: number): SyntaxError {
  return Object.assign(new SyntaxError("Unexpected token."), { pos });
}
