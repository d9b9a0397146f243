// Hides `using` statements from a parser that cannot read them. A stand-in is as long as its statement, so nothing moves.
import { applyEdits, type Edit } from "../text/edits.js";
import type { Range } from "../text/positions.js";
import { skipTrivia } from "../text/tokens.js";
import { pluginSetsFor } from "./syntax.js";
import { type ParsedFile, Path } from "./tree.js";
import { findUsingStatements, KEYWORD } from "./using-statements.js";

/** The text with `using      ;` in place of each statement: an expression in a block, and a field in a class. */
export function withStandIns(text: string, statements: readonly Range[]): string {
  const parts = statements.flatMap(({ start, end }, index) => [
    text.slice(statements[index - 1]?.end ?? 0, start + KEYWORD.length),
    `${text.slice(start + KEYWORD.length, end - 1).replace(/./g, " ")};`,
  ]);
  // Joined and not added up, which gives the parser a flat string to read.
  return [...parts, text.slice(statements.at(-1)?.end ?? 0)].join("");
}

/**
 * Returns a script with a stand-in for all that looks like a `using` statement. The script need not parse.
 *
 * @param language the script's extension, without the dot
 */
export function hideInScript(script: string, language: string): string {
  return withStandIns(script, findUsingStatements(script, pluginSetsFor(`script.${language}`)[0]!));
}

const LABEL = "_$_$";

/**
 * For a refactoring, which needs the refinement expressions and every offset to stay: `using A, B;` becomes
 * `_$_$: A, B;`, and in a class `_$_$= A^ B;`.
 *
 * @param text may differ from the text of `file` in the lines that an editor has blanked to parse it
 */
export function withLabelledStandIns(text: string, file: ParsedFile): string {
  const edits: Edit[] = [];
  Path.root(file).walk(({ node, parent }) => {
    if (node.type !== "UsingStatement") return;
    const isInClass = parent!.is("ClassBody");
    edits.push({ start: node.start, end: node.start + KEYWORD.length, text: LABEL + (isInClass ? "=" : ":") });
    const commas = isInClass ? node.expressions.slice(0, -1).map(({ end }) => skipTrivia(text, end!)) : [];
    edits.push(...commas.map((start) => ({ start, end: start + 1, text: "^" })));
  });
  return applyEdits(text, edits);
}

/** Puts the statements back into code that TypeScript has printed from the result of `withLabelledStandIns`. */
export function withoutLabelledStandIns(code: string): string {
  return code
    .replace(/_\$_\$:\s*/g, `${KEYWORD} `)
    .replace(
      /_\$_\$\s*=\s*((?:\s*\^\s*|[^;\r\n])*)/g,
      (_, list: string) => `${KEYWORD} ${list.replace(/\s*\^/g, ",")}`,
    );
}
