import { isInList, type Node, type ParsedFile, type Path, rangeOf } from "../parse/tree.js";
import { closing, type Code, firstCharacter, support } from "../text/code.js";
import { lastAtOrBefore, type Range } from "../text/positions.js";
import { type Layer, Rewrites } from "../text/rewrites.js";
import { triviaIn } from "../text/trivia.js";

/** The rewrites that make one file's run view. They add and remove no line break, and keep the grammar around them. */
export class RunViewRewrites extends Rewrites {
  constructor(private readonly file: ParsedFile) {
    super();
  }

  /** What is left of a range when its tokens go: the comments and line breaks. */
  drop(start: number, end: number): string {
    return triviaIn(this.file, start, end);
  }

  /** Puts `code` in place of the tokens in a range. */
  replace({ start, end }: Range, code: Code): void {
    this.add({ start, end }, "expression", () => [code, this.drop(start, end)]);
  }

  /** Removes a statement or a class member. A semicolon stays unless its neighbours are sure to keep their meaning. */
  remove(path: Path): void {
    const { text } = this.file;
    const [previous, next] = isListed(path) ? [neighbourOf(path, -1), neighbourOf(path, 1)] : [];
    // A string that came first would be a directive.
    const isSafe =
      isListed(path) && (!previous || text[previous.end - 1] === ";") && !/["']/.test(text[next?.start ?? -1] ?? "");
    this.replace(path, isSafe ? "" : ";");
  }

  wrap(range: Range, layer: Layer, before: Code, after: string): void {
    this.add(range, layer, () => [before, this.print(range), closing(range, after)]);
  }

  /**
   * Rewrites an expression into a call, or into something in parentheses.
   *
   * @param end where the rewrite ends, if that is not where `path` does
   */
  expression(path: Path, layer: Layer, print: () => Code | undefined, end = path.end): void {
    this.#keepStart(path);
    this.#keepEnd(path, end);
    this.add({ start: path.start, end }, layer, print);
  }

  #keepStart(path: Path): void {
    const leftmost = path.closest((each) => each.parent?.start !== path.start || isListed(each))!;
    const owner = leftmost.parent?.node;
    // `new x.g.h()` → `new (get(x).h)()`, and likewise after `@`: a call's parentheses would end the operand early.
    if (owner?.type === "Decorator" || (owner?.type === "NewExpression" && owner.callee === leftmost.node)) {
      this.wrap(leftmost, "scope", "(", ")");
    }

    // Where semicolons are left out, a leading parenthesis would call the line above.
    const previous = isListed(leftmost) && neighbourOf(leftmost, -1);
    if (!previous || this.file.text[previous.end - 1] === ";") return;
    this.add(leftmost, "statement", () => {
      const code = this.print(leftmost);
      return firstCharacter(code, this.file.text) === "(" ? [support(";"), code] : code;
    });
  }

  /** `a + b++` ended its statement whatever followed, and the call that it becomes does not. */
  #keepEnd(path: Path, end: number): void {
    const last = path.closest((each) => each.end > end || isListed(each));
    const next = last?.end === end && neighbourOf(last, 1);
    if (next && "([`+-*/<".includes(this.file.text[next.start]!)) this.insert(next.start, "statement", ";");
  }
}

function isListed(path: Path): boolean {
  const owner = path.parent?.node;
  return owner?.type === "ClassBody" || (isInList(path) && (owner as { test?: Node }).test !== path.node);
}

/** The statement, directive or class member before or after one. */
function neighbourOf({ parent, start }: Path, direction: -1 | 1): Range | undefined {
  const owner = parent!.node as { body?: Node[]; consequent?: Node[]; directives?: Node[] };
  const list = owner.body ?? owner.consequent!;
  const index = lastAtOrBefore(list.length, (each) => rangeOf(list[each]!).start, start) + direction;
  const neighbour = index < 0 ? owner.directives?.at(-1) : list[index];
  return neighbour && rangeOf(neighbour);
}
