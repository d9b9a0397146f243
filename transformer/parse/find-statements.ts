// Finds the `using` statements of a file exactly, by parsing it, for tools that only have to hide or refuse them.
import type { ParserPlugin } from "@babel/parser";
import type { Range } from "../text/positions.js";
import { findBinding } from "./bindings.js";
import { type Source, withinDepth } from "./errors.js";
import { parse } from "./parse.js";
import { Path } from "./tree.js";
import { keywordsAtStatementStart } from "./using-statements.js";

export interface Statement extends Range {
  /** Where the last refinement expression ends. */
  readonly expressionsEnd: number;
  readonly isInClass: boolean;
  /** Each `Refinements` that the file does not bind, and that is therefore the bundled library. */
  readonly libraryNames: readonly Range[];
}

/**
 * Returns the `using` statements of a file, in order. The call form is not among them.
 *
 * @throws {CompileError} for a file that may have one and does not parse
 */
export function findStatements(source: Source, plugins: ParserPlugin[] = []): Statement[] {
  if (keywordsAtStatementStart(source.text).length === 0) return [];

  const statements: Statement[] = [];
  const visit = (path: Path): void => {
    if (!path.is("UsingStatement")) return;
    const expressions = path.node.expressions.map((expression) => path.to(expression));
    statements.push({
      start: path.start,
      end: path.end,
      expressionsEnd: expressions.at(-1)!.end,
      isInClass: path.parent!.is("ClassBody"),
      libraryNames: expressions.flatMap(libraryNamesIn),
    });
  };
  const file = parse(source, plugins);
  withinDepth(source, () => Path.root(file).walk(visit));
  return statements.sort((a, b) => a.start - b.start);
}

function libraryNamesIn(expression: Path): Range[] {
  const path = expression.inner();
  if (path.is("MemberExpression")) return libraryNamesIn(path.to(path.node.object));
  if (path.is("LogicalExpression")) return libraryNamesIn(path.to(path.node.right));
  if (path.is("ConditionalExpression")) {
    return [path.node.consequent, path.node.alternate].flatMap((branch) => libraryNamesIn(path.to(branch)));
  }
  if (path.is("SequenceExpression")) return path.node.expressions.flatMap((each) => libraryNamesIn(path.to(each)));
  const isLibrary = path.is("Identifier") && path.node.name === "Refinements" && !findBinding(path, "Refinements");
  return isLibrary ? [{ start: path.start, end: path.end }] : [];
}
