// A formatter or a linter needs the tree of its own parser, operands included, and that parser cannot read `using A,
// B;`. So it is given `void[ A, B];`, or in a class the field `_ = [ A, B];`, and those nodes are replaced afterwards.
import type { ParserPlugin } from "@babel/parser";
import { type Source, withinDepth } from "../../parse/errors.js";
import { parse } from "../../parse/parse.js";
import { lastAtOrBefore, type Range } from "../../text/positions.js";
import { skipTrivia } from "../../text/tokens.js";
import { forEachChild, Path } from "../../parse/tree.js";
import { KEYWORD, keywordsAtStatementStart } from "../../parse/using-statements.js";
import { findBinding } from "../../parse/bindings.js";

export interface Statement extends Range {
  /** Where the last operand ends. */
  readonly operandsEnd: number;
  readonly isInClass: boolean;
  /** Each `Refinements` that the file does not bind, and that is therefore the bundled library. */
  readonly libraryNames: readonly Range[];
}

/** A node, a token or a comment of ESTree or of Babel. */
export interface ForeignNode {
  type: string;
  start?: number;
  end?: number;
  range?: [number, number];
  [key: string]: unknown;
}

export const startOf = (node: ForeignNode): number => node.range?.[0] ?? node.start!;

export const isNode = (value: unknown): value is ForeignNode =>
  typeof (value as Partial<ForeignNode> | null)?.type === "string";

/**
 * The statement-form `using`s of a file, in order.
 *
 * @throws {CompileError} for a file that may have one and does not parse
 */
export function findStatements(source: Source, plugins: ParserPlugin[]): Statement[] {
  if (keywordsAtStatementStart(source.text).length === 0) return [];

  const statements: Statement[] = [];
  const add = (path: Path, operands: Path[]): void => {
    const [{ start, end }, isInClass] = [path, path.parent!.is("ClassBody")];
    statements.push({
      start,
      end,
      operandsEnd: operands.at(-1)!.end,
      isInClass,
      libraryNames: operands.flatMap(libraryNamesIn),
    });
  };
  const visit = (path: Path): void => {
    if (path.is("UsingStatement")) {
      add(
        path,
        path.node.operands.map((operand) => path.to(operand)),
      );
    }
    forEachChild(path.node, (child) => visit(path.to(child)));
  };
  const file = parse(source, plugins);
  withinDepth(source, () => visit(Path.root(file)));
  return statements.sort((a, b) => a.start - b.start);
}

function libraryNamesIn(operand: Path): Range[] {
  const path = operand.inner();
  if (path.is("MemberExpression")) return libraryNamesIn(path.to(path.node.object));
  if (path.is("LogicalExpression")) return libraryNamesIn(path.to(path.node.right));
  if (path.is("ConditionalExpression")) {
    return [path.node.consequent, path.node.alternate].flatMap((branch) => libraryNamesIn(path.to(branch)));
  }
  if (path.is("SequenceExpression")) return path.node.expressions.flatMap((each) => libraryNamesIn(path.to(each)));
  const isLibrary = path.is("Identifier") && path.node.name === "Refinements" && !findBinding(path, "Refinements");
  return isLibrary ? [{ start: path.start, end: path.end }] : [];
}

/** The source with a stand-in for each `using` statement, and the mapping of positions back to the source. */
export class StandIns {
  readonly text: string;
  /** For each place where text was added: its offset in `text`, its length, and how much was added before it. */
  readonly #additions: { offset: number; length: number; before: number }[] = [];
  readonly #byStart: ReadonlyMap<number, Statement>;

  constructor(source: string, statements: readonly Statement[]) {
    this.#byStart = new Map(statements.map((statement) => [statement.start, statement]));
    const edits = statements.flatMap(({ start, operandsEnd, isInClass }) => [
      { start, end: start + KEYWORD.length, text: isInClass ? "_ = [" : "void[" },
      // The line break ends a `using` statement, whatever the next line starts with.
      { start: operandsEnd, end: operandsEnd, text: source[skipTrivia(source, operandsEnd)] === ";" ? "]" : "];" },
    ]);

    let [text, copied] = ["", 0];
    for (const edit of edits.sort((a, b) => a.start - b.start)) {
      text += source.slice(copied, edit.start);
      if (edit.start === edit.end) {
        this.#additions.push({ offset: text.length, length: edit.text.length, before: text.length - edit.start });
      }
      text += edit.text;
      copied = edit.end;
    }
    this.text = text + source.slice(copied);
  }

  /** The offset in the source. Added text shrinks to nothing. */
  originalOffset(offset: number): number {
    const additions = this.#additions;
    const last = additions[lastAtOrBefore(additions.length, (index) => additions[index]!.offset, offset)];
    return last ? offset - last.before - Math.min(last.length, offset - last.offset) : offset;
  }

  /**
   * Changes every offset in a tree of `text` to the offset in the source.
   *
   * @returns every object in the tree, and each stand-in with its statement and the array that holds its operands
   */
  restore(tree: object): { objects: Set<object>; standIns: [ForeignNode, Statement, ForeignNode][] } {
    const objects = new Set<object>([tree]);
    // A range may be shared, and must be moved only once.
    const ranges = new Set<number[]>();
    for (const object of objects as Set<Record<string, unknown>>) {
      for (const [key, value] of Object.entries(object)) {
        if (typeof value === "number" && OFFSET_KEY.test(key)) object[key] = this.originalOffset(value);
        else if (key === "range" && Array.isArray(value)) ranges.add(value);
        else if (key !== "loc" && key !== "parent" && typeof value === "object" && value) objects.add(value);
      }
    }
    for (const range of ranges) range.splice(0, 2, ...range.map((offset) => this.originalOffset(offset)));

    const standIns = [...objects].filter(isNode).flatMap((node): [ForeignNode, Statement, ForeignNode][] => {
      const statement = STAND_IN_TYPE.test(node.type) ? this.#byStart.get(startOf(node)) : undefined;
      if (!statement) return [];
      const list = statement.isInClass ? node.value : (node.expression as ForeignNode).argument;
      return [[node, statement, list as ForeignNode]];
    });
    return { objects, standIns };
  }
}

/** Beside `start` and `end`, Babel has such as `parenStart`, and Prettier `__contentEnd`. */
const OFFSET_KEY = /^(?:start|end|\w+(?:Start|End)|trailingComma)$/;
const STAND_IN_TYPE = /^(?:ExpressionStatement|ClassProperty|PropertyDefinition)$/;

/**
 * Replaces all but a node's position. It is changed in place, because its parent and the parser's tables refer to it.
 */
export function reshape(node: ForeignNode, shape: ForeignNode): void {
  for (const key of Object.getOwnPropertyNames(node)) {
    if (!/^(?:start|end|range|loc|parent)$/.test(key)) Reflect.deleteProperty(node, key);
  }
  Object.assign(node, shape);
}
