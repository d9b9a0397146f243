// A formatter or a linter needs the tree of its own parser, with the refinement expressions in it, and that parser
// cannot read `using A, B;`. So it is given the statement's list form: `void[ A, B];`, or in a class the field
// `_ = [ A, B];`. The tool's adapter then turns those nodes back into statements.
import { lastAtOrBefore } from "../text/positions.js";
import { skipTrivia } from "../text/tokens.js";
import type { Statement } from "./find-statements.js";
import { KEYWORD } from "./using-statements.js";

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

/** The source with each `using` statement in its list form, and the mapping of positions back to the source. */
export class ListForm {
  readonly text: string;
  /** For each place where text was added: its offset in `text`, its length, and how much was added before it. */
  readonly #additions: { offset: number; length: number; before: number }[] = [];
  readonly #byStart: ReadonlyMap<number, Statement>;

  constructor(source: string, statements: readonly Statement[]) {
    this.#byStart = new Map(statements.map((statement) => [statement.start, statement]));
    const edits = statements.flatMap(({ start, expressionsEnd, isInClass }) => [
      { start, end: start + KEYWORD.length, text: isInClass ? "_ = [" : "void[" },
      // The line break ends a `using` statement, whatever the next line starts with.
      {
        start: expressionsEnd,
        end: expressionsEnd,
        text: source[skipTrivia(source, expressionsEnd)] === ";" ? "]" : "];",
      },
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

  /** Returns the offset in the source for an offset in `text`. Added text shrinks to nothing. */
  originalOffset(offset: number): number {
    const additions = this.#additions;
    const last = additions[lastAtOrBefore(additions.length, (index) => additions[index]!.offset, offset)];
    return last ? offset - last.before - Math.min(last.length, offset - last.offset) : offset;
  }

  /**
   * Changes every offset in a tree of `text` to the offset in the source.
   *
   * @returns every object in the tree, and for each statement its node, its source and its array of refinement expressions
   */
  restore(tree: object): { objects: Set<object>; lists: [ForeignNode, Statement, ForeignNode][] } {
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

    const lists = [...objects].filter(isNode).flatMap((node): [ForeignNode, Statement, ForeignNode][] => {
      const statement = STATEMENT_TYPE.test(node.type) ? this.#byStart.get(startOf(node)) : undefined;
      if (!statement) return [];
      const list = statement.isInClass ? node.value : (node.expression as ForeignNode).argument;
      return [[node, statement, list as ForeignNode]];
    });
    return { objects, lists };
  }
}

/** Beside `start` and `end`, Babel keeps offsets under keys such as `parenStart`, and Prettier under `__contentEnd`. */
const OFFSET_KEY = /^(?:start|end|\w+(?:Start|End)|trailingComma)$/;
const STATEMENT_TYPE = /^(?:ExpressionStatement|ClassProperty|PropertyDefinition)$/;

/**
 * Replaces all of a node but its position. The node is changed in place, because its parent and the parser's tables refer to it.
 */
export function reshape(node: ForeignNode, shape: ForeignNode): void {
  for (const key of Object.getOwnPropertyNames(node)) {
    if (!/^(?:start|end|range|loc|parent)$/.test(key)) Reflect.deleteProperty(node, key);
  }
  Object.assign(node, shape);
}
