import type { ParseError, ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { findBinding } from "./bindings.js";
import { CompileError, type Source, withinDepth } from "./errors.js";
import { babelParser, dialectsOf, isTolerated, PARSER_OPTIONS } from "./syntax.js";
import { lastAtOrBefore, type Range } from "../text/positions.js";
import { forEachChild, type Node, type ParsedFile, Path, rangeOf, type UsingStatement } from "./tree.js";
import { couldBeCall, findUsingStatements, KEYWORD, withStandIns } from "./using-statements.js";

const LARGEST_SOURCE = 16 * 1024 * 1024;

/** A quick look at the text alone. `false` is certain, and `true` means that the file is worth parsing. */
export function mayUseRefinements({ filename, text }: Source, plugins?: readonly ParserPlugin[]): boolean {
  // `refine` may come through a module of the user's own.
  if (text.includes("refine") && /ts-refinements|(?<![.\w$])refine(?:\.static)?\s*[(<]/.test(text)) return true;

  if (!text.includes(KEYWORD)) return false;
  return withinDepth({ filename, text }, () => findUsingStatements(text, dialectsOf(filename, plugins)[0]!).length > 0);
}

/** The tree of a file, with a `UsingStatement` node for each statement-form `using`. */
export function parse(source: Source, plugins?: readonly ParserPlugin[]): ParsedFile {
  if (source.text.length > LARGEST_SOURCE / 3 && Buffer.byteLength(source.text) > LARGEST_SOURCE) {
    const hint = "Split the file, or leave it out of the transform.";
    throw new CompileError("limit", source, { start: 0, end: 0 }, "The file is larger than 16 MiB.", hint);
  }

  let furthest: ParseError | undefined;
  for (const dialect of dialectsOf(source.filename, plugins)) {
    try {
      return withinDepth(source, () => parseAs(source, dialect, findUsingStatements(source.text, dialect)));
    } catch (error) {
      if (!isParseError(error)) throw error;
      if (!furthest || error.pos > furthest.pos) furthest = error;
    }
  }
  throw syntaxError(source, furthest!);
}

function parseAs(source: Source, plugins: ParserPlugin[], statements: UsingStatement[]): ParsedFile {
  // To the parser a byte-order mark is white space, and a shebang may not follow that.
  const text = withStandIns(source.text, statements).replace(/^\uFEFF#!/, " //");
  const { program, comments } = parseEitherGoal(text, source.filename, plugins);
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

  const real = graft(file, statements);
  const isInComment = ({ start, end }: Range): boolean =>
    end <= (ranges[lastAtOrBefore(ranges.length, (index) => ranges[index]!.start, start)]?.end ?? -1);
  // A stand-in inside a string has changed that string's value in the tree.
  if (statements.some((statement) => !real.has(statement) && !isInComment(statement))) {
    return parseAs(
      source,
      plugins,
      statements.filter((statement) => real.has(statement)),
    );
  }
  return file;
}

function parseEitherGoal(text: string, filename: string, plugins: ParserPlugin[]): t.File {
  const sourceType = /\.m[jt]s$/.test(filename) ? "module" : "unambiguous";
  let file = babelParser().parse(text, { ...PARSER_OPTIONS, plugins, sourceType });
  // Having recovered, Babel keeps the errors of strict mode even where it concludes that the file is a script.
  if (file.program.sourceType === "script" && !file.errors?.every(isTolerated)) {
    file = babelParser().parse(text, { ...PARSER_OPTIONS, plugins, sourceType: "script" });
  }
  const error = file.errors?.find((recovered) => !isTolerated(recovered));
  if (error) throw error;
  return file;
}

/** Turns each stand-in that is a statement or a field back into its `using` statement, and returns those. */
function graft(file: ParsedFile, statements: readonly UsingStatement[]): Set<UsingStatement> {
  const real = new Set<UsingStatement>();
  const visit = (node: Node, parent: Path): void => {
    const { start, end } = rangeOf(node);
    const statement = statements[lastAtOrBefore(statements.length, (index) => statements[index]!.start, end - 1)];
    if (!statement || statement.start < start) return;

    const path = parent.to(node);
    const isStatement = node.type === "ExpressionStatement";
    if (statement.start !== start || !(isStatement || node.type === "ClassProperty")) {
      forEachChild(node, (child) => visit(child, path));
    } else if (!(isStatement && couldBeCall(file.text, statement) && findBinding(path, KEYWORD))) {
      Object.assign(node, statement, isStatement ? { expression: null } : { key: null });
      real.add(statement);
    }
  };
  const root = Path.root(file);
  forEachChild(file.program, (child) => visit(child, root));
  return real;
}

function isParseError(error: unknown): error is ParseError {
  return typeof (error as Partial<ParseError>).pos === "number";
}

function syntaxError(source: Source, { pos, message }: ParseError): CompileError {
  const start = Math.min(pos, source.text.length);
  const isAfterKeyword = new RegExp(`\\b${KEYWORD}(\\s+[\\w$.]+)?\\s*$`).test(
    source.text.slice(Math.max(0, start - 80), start),
  );
  const hint = isAfterKeyword
    ? "Write `using A;`, `using A, B;` or `using condition && A;` as a statement of its own."
    : "Mend the syntax here. A file must parse before its refinements can be compiled.";
  const reason = message.replace(/\.? \(\d+:\d+\)$/, ".");
  return new CompileError("syntax", source, { start, end: start + 1 }, reason, hint);
}
