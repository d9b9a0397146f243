// Makes an ESLint parser read a `using` statement, as a `UsingStatement` node whose `operands` are its refinement
// expressions.
import { CompileError } from "../../parse/errors.js";
import { Lines, type Range } from "../../text/positions.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { findStatements, type Statement } from "../../parse/find-statements.js";
import { type ForeignNode, isNode, reshape, ListForm, startOf } from "../../parse/list-form.js";

export interface ParserOptions {
  readonly filePath?: string;
  readonly ecmaFeatures?: object;
  readonly [option: string]: unknown;
}

type VisitorKeys = Record<string, readonly string[] | undefined>;

export interface Parsed {
  ast: ForeignNode & { tokens: ForeignNode[] };
  visitorKeys?: VisitorKeys;
  /** Only typescript-eslint's parser gives these. */
  services?: object;
  scopeManager?: object;
}

export interface ParsedWithUsing extends Parsed {
  /** What the parser was given in place of the source. */
  listForm?: ListForm;
}

export type Parse = (text: string, options: ParserOptions) => Parsed;

const LIBRARY = "Refinements";
const VISITOR_KEYS: VisitorKeys = { UsingStatement: ["operands"], RefinementsLibrary: [] };

export function parseWithUsing(parse: Parse, text: string, options: ParserOptions): ParsedWithUsing {
  let statements;
  try {
    statements = findStatements({ filename: options.filePath ?? "input", text });
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return parseAsWritten(parse, text, options, error);
  }
  if (statements.length === 0) return parse(text, options);

  const libraryNames = statements.flatMap((statement) => statement.libraryNames);
  const listForm = new ListForm(withoutReferences(text, libraryNames), statements);
  // In a single run with `project`, typescript-eslint would parse the file on the disk instead of this text.
  const parsed = parse(listForm.text, { ...options, disallowAutomaticSingleRunInference: true });
  const restored = listForm.restore(parsed.ast);

  for (const [node, , list] of restored.lists) {
    reshape(node, { type: "UsingStatement", operands: list.elements });
    // In a class the array is the block of a scope, and rules ask for a block's parent.
    list.parent = node;
  }
  const [nodes, tokens] = [[...restored.objects].filter(isNode), new Set(parsed.ast.tokens)];
  const libraryStarts = new Set(libraryNames.map(({ start }) => start));
  for (const node of nodes.filter(
    (each) => /^(?:Literal|String)$/.test(each.type) && libraryStarts.has(startOf(each)),
  )) {
    reshape(node, tokens.has(node) ? { type: "Identifier", value: LIBRARY } : { type: "RefinementsLibrary" });
  }
  parsed.ast.tokens = restoreTokens(parsed.ast.tokens, statements);
  relocate(nodes, text);
  return { ...parsed, listForm, visitorKeys: { ...parsed.visitorKeys, ...VISITOR_KEYS } };
}

/** Replaces each unbound `Refinements` by a string of the same length, so that `no-undef` does not report it. */
function withoutReferences(text: string, names: readonly Range[]): string {
  return names.reduce(
    (result, { start, end }) => `${result.slice(0, start)}"${" ".repeat(end - start - 2)}"${result.slice(end)}`,
    text,
  );
}

/**
 * Turns the first token of each statement's `void[` or `_ = [` into the keyword `using`, and drops the other added
 * tokens.
 */
function restoreTokens(tokens: readonly ForeignNode[], statements: readonly Statement[]): ForeignNode[] {
  const starts = new Set(statements.map(({ start }) => start));
  let keywordEnd = 0;
  return tokens.filter((token) => {
    const [start, end] = token.range!;
    if (!starts.has(start)) return start >= keywordEnd && end > start;
    if (end === start) return false;
    keywordEnd = start + KEYWORD.length;
    reshape(token, { type: "Keyword", value: KEYWORD, range: [start, keywordEnd], start, end: keywordEnd });
    return true;
  });
}

function relocate(nodes: readonly ForeignNode[], text: string): void {
  const lines = new Lines(text);
  const positionAt = (offset: number): { line: number; column: number } => {
    const { line, column } = lines.locate(offset);
    return { line: line + 1, column };
  };
  for (const node of nodes) {
    if (node.range) node.loc = { start: positionAt(node.range[0]), end: positionAt(node.range[1]) };
  }
}

/**
 * Parses a file that the compiler could not, since ESLint's parser may know more syntax. Where both fail, the
 * compiler's error has the right place.
 */
function parseAsWritten(parse: Parse, text: string, options: ParserOptions, error: CompileError): Parsed {
  try {
    return parse(text, options);
  } catch {
    throw Object.assign(new SyntaxError(`${error.reason} ${error.hint}`), {
      lineNumber: error.line,
      column: error.column,
    });
  }
}
