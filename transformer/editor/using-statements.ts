// TypeScript's parser takes `using A;` for a declaration, and ends a class at it. Features that go by syntax alone,
// such as formatting, are therefore given a text with a stand-in for each statement.
import type { Source } from "../parse/errors.js";
import { pluginSetsFor, SCRIPT_FILE } from "../parse/syntax.js";
import type { UsingStatement } from "../parse/tree.js";
import { findUsingStatements } from "../parse/using-statements.js";
import type { Range } from "../text/positions.js";
import { parseLeniently } from "./error-recovery.js";

/** Finds the `using` statements of a file, even of one that does not parse. */
export function usingStatementsIn(source: Source): UsingStatement[] {
  const filename = SCRIPT_FILE.test(source.filename) ? source.filename : "script.tsx";
  const likely = findUsingStatements(source.text, pluginSetsFor(filename)[0]!);
  // Only a tree can tell which of the likely statements are really inside a string or a comment.
  const starts = likely.length > 0 ? parseLeniently(source)?.usingStarts : undefined;
  return starts ? likely.filter(({ start }) => starts.includes(start)) : likely;
}

/** Whether an edit or a symbol is about a stand-in, and so about nothing in the source. */
export function touchesStatement(statements: readonly Range[], { start, end }: Range): boolean {
  return statements.some((statement) => end > statement.start && start < statement.end);
}

export function isInStatement(statements: readonly Range[], { start, end }: Range): boolean {
  return statements.some((statement) => start >= statement.start && end <= statement.end);
}
