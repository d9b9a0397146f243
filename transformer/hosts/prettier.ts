// `ts-refinements/prettier`. Prettier's own printer does the printing. It is shown each statement as a declaration of
// the kind `using`, with the refinement expressions in place of the names.
import type { ParserPlugin } from "@babel/parser";
import type { Parser, ParserOptions, Plugin } from "prettier";
import { CompileError } from "../parse/errors.js";
import { skipTrivia } from "../text/tokens.js";
import { KEYWORD } from "../parse/using-statements.js";
import { findStatements } from "../parse/find-statements.js";
import { type ForeignNode, isNode, reshape, ListForm } from "../parse/list-form.js";
import { loadPeer } from "../system/peers.js";

/** Prettier's parsers of JavaScript: the plugin that has each, and the syntax that it reads. */
const PARSERS: Record<string, [plugin: string, ...syntax: ParserPlugin[]]> = {
  babel: ["babel"],
  "babel-flow": ["babel", "flow"],
  "babel-ts": ["babel", "typescript", "jsx"],
  typescript: ["typescript", "typescript", "jsx"],
  flow: ["flow", "flow"],
  acorn: ["acorn"],
  espree: ["acorn"],
  meriyah: ["meriyah"],
};

// The parsers are getters, so that only the one in use is loaded.
export const parsers: Record<string, Parser> = {};
for (const [name, [plugin, ...syntax]] of Object.entries(PARSERS)) {
  let parser: Parser | undefined;
  const load = (): Parser => {
    const base = loadPeer<{ parsers: Record<string, Parser> }>([[`prettier/plugins/${plugin}`]]).parsers[name]!;
    return {
      ...base,
      // A plugin that rewrites the text, as those that sort imports do, would misread a `using` statement.
      preprocess: (text, options) =>
        hasStatements(text, options, syntax)
          ? text
          : withEarlierParser(name, base, options, ({ preprocess }) => preprocess?.(text, options) ?? text),
      parse: (text, options) =>
        withEarlierParser(name, base, options, (earlier) => parseWith(earlier, text, options, syntax)),
    };
  };
  Object.defineProperty(parsers, name, { enumerable: true, get: () => (parser ??= load()) });
}

export default { parsers };

/** Prettier asks only the last plugin for a language, so this one passes the work on to the one before it. */
async function withEarlierParser<Result>(
  name: string,
  base: Parser,
  options: ParserOptions,
  use: (parser: Parser) => Result | Promise<Result>,
): Promise<Result> {
  const plugins = options.plugins as Plugin[];
  const own = plugins.findIndex((plugin) => plugin.parsers === parsers);
  const earlier = plugins.filter((_plugin, index) => index < own);
  const given = earlier.findLast((plugin) => plugin.parsers && name in plugin.parsers)?.parsers![name];
  const parser: Parser | undefined = typeof given === "function" ? await (given as () => Promise<Parser>)() : given;

  // The earlier plugin may pass the work on in the same way, and must not find this plugin again.
  options.plugins = earlier;
  try {
    return await use(parser?.astFormat === base.astFormat ? { ...base, ...parser } : base);
  } finally {
    options.plugins = plugins;
  }
}

function hasStatements(text: string, options: ParserOptions, syntax: ParserPlugin[]): boolean {
  try {
    return findStatements({ filename: options.filepath ?? "input", text }, syntax).length > 0;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return true;
  }
}

async function parseWith(base: Parser, text: string, options: ParserOptions, syntax: ParserPlugin[]): Promise<unknown> {
  let statements;
  try {
    statements = findStatements({ filename: options.filepath ?? "input", text }, syntax);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return parseAsWritten(base, text, options, error);
  }
  if (statements.length === 0) return base.parse(text, options);

  const listForm = new ListForm(text, statements);
  const tree: object = await base.parse(listForm.text, options);
  for (const [node, { start }, list] of listForm.restore(tree).lists) {
    const declarations = (list.elements as ForeignNode[]).map((id) => {
      const range = [base.locStart(id), base.locEnd(id)];
      return { type: "VariableDeclarator", id, init: null, range };
    });
    const first = declarations[0]!.id;
    const isBare = text[skipTrivia(text, start + KEYWORD.length)] !== "(";
    if (isBare && mayGainParenthesis(first)) first.prettierIgnore = true;
    reshape(node, { type: "VariableDeclaration", kind: "using", declarations });
  }
  return tree;
}

/**
 * Whether Prettier may open a refinement expression with a parenthesis of its own, as in `(a && b) || c`. That reads as
 * a call in a file that also imports `using`, so such an expression stays as it was written.
 */
function mayGainParenthesis(parent: ForeignNode): boolean {
  const child = parent.test ?? parent.left;
  if (!isNode(child)) return false;
  const isMixed =
    child.type === parent.type && (child.type === "BinaryExpression" || child.operator !== parent.operator);
  const isLoose = /^(?:Await|(?:TS)?As|(?:TS)?Satisfies)Expression$/.test(child.type);
  return isMixed || isLoose || child.operator === "??" || mayGainParenthesis(child);
}

/**
 * Parses a file that the compiler could not, since Prettier reads more proposals. Where both fail, the compiler's error
 * has the right place.
 */
async function parseAsWritten(
  base: Parser,
  text: string,
  options: ParserOptions,
  error: CompileError,
): Promise<unknown> {
  try {
    return await base.parse(text, options);
  } catch {
    const { reason, hint, line, column } = error;
    throw Object.assign(new SyntaxError(`${reason} ${hint} (${line}:${column})`), { loc: { start: { line, column } } });
  }
}
