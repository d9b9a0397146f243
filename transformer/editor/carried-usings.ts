// The `using`s that have to go along when a refactoring takes code out of their scope.
import type * as t from "@babel/types";
import { beginsWithRequire } from "../parse/module-format.js";
import { isFunction, type Node, walk } from "../parse/tree.js";
import type { Using } from "../scope/activations.js";
import { applyEdits, type Edit, insertedRanges } from "../text/edits.js";
import type { Range } from "../text/positions.js";
import { parseLeniently } from "./error-recovery.js";
import { usesIn, type Version } from "./meaning.js";

/**
 * Gives the copies of `using`s that a move to another file needs. Those that the moved code needs go just before it,
 * and move with it. Those inside the moved code that the rest of the file needs go just after it, and stay.
 *
 * @param edits the edits that the move makes in the file as it is
 */
export function copiesAroundMove(file: Version, edits: readonly Edit[]): [before: Edit, after: Edit] | undefined {
  const statements = file.refined?.plan?.analysis.file.program.body ?? [];
  const isMoved = ({ start, end }: Edit): boolean =>
    statements.some((node) => !isImport(node) && start <= node.start! && node.end! <= end);
  const deletions = edits.filter(isMoved).sort((a, b) => a.start - b.start);
  if (deletions.length === 0) return undefined;

  const moved = { start: deletions[0]!.start, end: deletions.at(-1)!.end };
  const copiesAt = (offset: number, usings: Using[]): Edit => {
    const lines = usings.map((using) => statementFor(using) + lineBreakOf(file.text)).join("");
    const isInLine = lines && offset > 0 && file.text[offset - 1] !== "\n";
    return { start: offset, end: offset, text: isInLine ? lineBreakOf(file.text) + lines : lines };
  };
  const rest = { start: moved.end, end: file.text.length };
  const amongMoved = usingsFor(file, rest).filter(({ path }) => path.start >= moved.start);
  return [copiesAt(moved.start, usingsFor(file, moved)), copiesAt(moved.end, amongMoved)];
}

function isImport(node: Node): boolean {
  if (node.type !== "VariableDeclaration") return node.type.includes("Import");
  return node.declarations.every(({ init }) => init && beginsWithRequire(init));
}

/**
 * Gives the edit that begins an extracted function with the `using`s whose scope it has left. The offsets are those of
 * the text after the extraction.
 */
export function usingsForExtracted(file: Version, edits: readonly Edit[]): Edit | undefined {
  const text = applyEdits(file.text, edits);
  const [ranges, replaced] = [
    insertedRanges(edits),
    edits.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a)),
  ];
  const parsed = parseLeniently({ filename: file.filename, text });
  const editOf = (node: Node): Edit | undefined =>
    edits[ranges.findIndex(({ start, end }) => start <= node.start! && node.end! <= end)];
  let extracted: t.Function | undefined;
  if (parsed) {
    walk(parsed.program, (node) => {
      if (isFunction(node) && editOf(node)) extracted ??= node;
      return !extracted;
    });
  }
  if (!extracted) return undefined;

  const at = editOf(extracted)!.start;
  const isLeft = ({ activations }: Using): boolean =>
    !activations[0]!.ranges.some(({ start, end }) => start <= at && (at < end || end === file.text.length));
  const start = extracted.body.start! + 1;
  const indentation = /^\s*/.exec(text.slice(start))![0];
  const usings = usingsFor(file, replaced).filter(isLeft);
  return { start, end: start, text: usings.map((using) => indentation + statementFor(using)).join("") };
}

/**
 * Lists the `using`s before a range that the code in the range needs. A conditional one is left out, because a copy of
 * its condition would run at another time.
 */
function usingsFor(file: Version, { start, end }: Range): Using[] {
  const uses = usesIn(file).filter(({ offset }) => start <= offset && offset < end);
  const needed = new Set(uses.flatMap(({ activations }) => activations));
  return [...(file.refined?.plan?.analysis.usings.values() ?? [])].filter(
    ({ path, activations }) =>
      path.end <= start &&
      activations.some((each) => needed.has(each)) &&
      activations.every(({ isConditional }) => !isConditional),
  );
}

function statementFor({ path }: Using): string {
  return path.text.replace(/^@/, "").replace(/;?$/, ";");
}

function lineBreakOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}
