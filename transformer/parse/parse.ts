import type { ParseError, ParseResult, ParserOptions, ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { isParseError, parseWithBabel } from "./babel.js";
import { findBinding } from "./bindings.js";
import { CompileError, type Source, withinDepth } from "./errors.js";
import { checkLimits } from "./limits.js";
import { isLeftToTypeScript, isTolerated, pluginSetsFor, PARSER_OPTIONS } from "./syntax.js";
import { lastAtOrBefore, type Range } from "../text/positions.js";
import { forEachChild, type Node, type ParsedFile, Path, rangeOf, type UsingStatement } from "./tree.js";
import { withStandIns } from "./stand-ins.js";
import { withoutTypeScriptOnlyForm } from "./typescript-only.js";
import { couldBeExpression, findUsingStatements, KEYWORD, likelyStarts } from "./using-statements.js";

const LONG_STATEMENT = 1000;
/** An `@` that begins neither a package's name nor a tag in a comment. */
const MAY_BE_DECORATOR = /(?<!["']|[*/] )@/;

/** A quick look at the text alone. `false` is certain, and `true` means that the file is worth parsing. */
export function mayUseRefinements(source: Source, plugins?: readonly ParserPlugin[]): boolean {
  return mentionsRefine(source.text) || likelyStatements(source, plugins).length > 0;
}

/** As `parse`, but `undefined` for a file whose text shows that it has no refinements. */
export function parseIfRefined(source: Source, plugins?: readonly ParserPlugin[]): ParsedFile | undefined {
  const statements = likelyStatements(source, plugins);
  return statements.length > 0 || mentionsRefine(source.text) ? parse(source, plugins, statements) : undefined;
}

/** `refine` may come through a module of the user's own, so a call of that name counts without an import of ours. */
function mentionsRefine(text: string): boolean {
  return text.includes("refine") && /ts-refinements|(?<![.\w$])refine(?:\.\w+)?\s*[(<]/.test(text);
}

function likelyStatements(source: Source, plugins: readonly ParserPlugin[] | undefined): UsingStatement[] {
  const starts = source.text.includes(KEYWORD) ? likelyStarts(source.text) : [];
  if (starts.length === 0) return [];
  // A refinement expression is parsed here, so one that is far too long must be refused first.
  if (starts.some((start) => !source.text.slice(start, start + LONG_STATEMENT).includes(";"))) checkLimits(source);
  const [likeliest] = pluginSetsFor(source.filename, plugins);
  return withinDepth(source, () => findUsingStatements(source.text, likeliest!, starts));
}

/**
 * The tree of a file, with a `UsingStatement` node for each statement-form `using`.
 *
 * @param statements the statements as the likeliest set of plugins reads them, if the caller has them already
 */
export function parse(source: Source, plugins?: readonly ParserPlugin[], statements?: UsingStatement[]): ParsedFile {
  checkLimits(source);
  let furthest: ParseError | undefined;
  for (const [index, set] of pluginSetsFor(source.filename, plugins).entries()) {
    // An editor's file often fails to parse, and must not be parsed again in vain at each keystroke.
    if (set.includes("decorators-legacy") && !MAY_BE_DECORATOR.test(source.text)) continue;
    try {
      return withinDepth(source, () =>
        parseAs(source, set, (index === 0 && statements) || findUsingStatements(source.text, set)),
      );
    } catch (error) {
      if (!isParseError(error)) throw error;
      if (!furthest || error.pos > furthest.pos) furthest = error;
    }
  }
  throw syntaxError(source, furthest!);
}

function parseAs(source: Source, plugins: ParserPlugin[], statements: UsingStatement[]): ParsedFile {
  // The parser takes a byte-order mark for white space and refuses a shebang after it, so that becomes a comment.
  const text = withStandIns(source.text, statements).replace(/^\uFEFF#!/, " //");
  let tree: t.File;
  try {
    tree = parseModuleOrScript(text, source.filename, plugins);
  } catch (error) {
    // `using(a) ? b : c` can also be part of a longer expression, where its stand-in ends with a stray semicolon.
    const isStray = (statement: UsingStatement): boolean =>
      isParseError(error) && error.pos === statement.end - 1 && couldBeExpression(source.text, statement);
    if (!statements.some(isStray)) throw error;
    return parseAs(
      source,
      plugins,
      statements.filter((statement) => !isStray(statement)),
    );
  }
  const { program, comments } = tree;
  const ranges = (comments ?? []) as Range[];

  const file: ParsedFile = {
    filename: source.filename,
    text: source.text,
    program,
    comments: ranges,
    usingStarts: statements.map(({ start }) => start),
    isTypeScript: plugins.includes("typescript"),
    scopes: new Map(),
  };

  const real = restoreStatements(file, statements);
  const isInComment = ({ start, end }: Range): boolean =>
    end <= (ranges[lastAtOrBefore(ranges.length, (index) => ranges[index]!.start, start)]?.end ?? -1);
  // A stand-in that fell inside a string has changed that string's value in the tree, so parse again without it.
  if (statements.some((statement) => !real.has(statement) && !isInComment(statement))) {
    return parseAs(
      source,
      plugins,
      statements.filter((statement) => real.has(statement)),
    );
  }
  return file;
}

/**
 * These are the ways to read a file. Where `await` is a name, `await (x).m()` calls that name, and `m` has another
 * receiver.
 */
const MODULE: ParserOptions = { sourceType: "module" };
const EITHER: ParserOptions = { sourceType: "unambiguous" };
const SCRIPT: ParserOptions = { sourceType: "script", allowAwaitOutsideFunction: false };
const SCRIPT_WITH_AWAIT: ParserOptions = { sourceType: "script" };

function parseModuleOrScript(text: string, filename: string, plugins: ParserPlugin[]): t.File {
  const readings = /\.m[jt]s$/.test(filename)
    ? [MODULE]
    : [...(filename.endsWith(".cjs") ? [SCRIPT, EITHER] : [EITHER, SCRIPT]), SCRIPT_WITH_AWAIT];

  const isTypeScript = plugins.includes("typescript");
  let furthest: ParseError | undefined;
  let leftToTypeScript: t.File | undefined;
  for (const reading of readings) {
    let file: ParseResult<t.File> | undefined;
    try {
      file = parseWithBabel(text, { ...PARSER_OPTIONS, ...reading, plugins });
      // Having recovered, Babel keeps the errors of strict mode even where it concludes that the file is a script.
      const errors = file.errors?.filter((recovered) => !isTolerated(recovered)) ?? [];
      if (errors.length === 0) return file;
      const ours = isTypeScript ? errors.find((recovered) => !isLeftToTypeScript(recovered)) : errors[0];
      if (ours) throw ours;
      leftToTypeScript ??= file;
    } catch (error) {
      if (!isParseError(error)) throw error;
      const replaced = isTypeScript && withoutTypeScriptOnlyForm(text, error.pos);
      if (replaced) return parseModuleOrScript(replaced, filename, plugins);
      if (!furthest || error.pos > furthest.pos) furthest = error;
    }
    if (file?.program.sourceType === "module") break;
  }
  if (leftToTypeScript) return leftToTypeScript;
  throw furthest;
}

/** Turns each stand-in that is a statement or a field back into its `using` statement, and returns those. */
function restoreStatements(file: ParsedFile, statements: readonly UsingStatement[]): Set<UsingStatement> {
  const real = new Set<UsingStatement>();
  const visit = (node: Node, parent: Path): void => {
    const { start, end } = rangeOf(node);
    const statement = statements[lastAtOrBefore(statements.length, (index) => statements[index]!.start, end - 1)];
    if (!statement || statement.start < start) return;

    const path = parent.to(node);
    const isStatement = node.type === "ExpressionStatement";
    if (statement.start !== start || !(isStatement || node.type === "ClassProperty")) {
      forEachChild(node, (child) => visit(child, path));
    } else if (!(isStatement && couldBeExpression(file.text, statement) && findBinding(path, KEYWORD))) {
      // Code that reads a class's members takes whatever has a `key` for one.
      Reflect.deleteProperty(Object.assign(node, statement), isStatement ? "expression" : "key");
      real.add(statement);
    }
  };
  const root = Path.root(file);
  forEachChild(file.program, (child) => visit(child, root));
  return real;
}

function syntaxError(source: Source, { pos, message }: ParseError): CompileError {
  const start = Math.min(pos, source.text.length);
  const isAfterKeyword = new RegExp(`\\b${KEYWORD}(\\s+[\\w$.]+)?\\s*$`).test(
    source.text.slice(Math.max(0, start - 80), start),
  );
  const hint = isAfterKeyword
    ? "Write `using A;`, `using A, B;` or `using condition && A;` as a statement of its own."
    : "Correct the syntax here. A file must parse before its refinements can be compiled.";
  const reason = message.replace(/\.? \(\d+:\d+\)$/, ".");
  return new CompileError("syntax", source, { start, end: start + 1 }, reason, hint);
}
