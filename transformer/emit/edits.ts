import { isWordCharacter } from "../text/tokens.js";
import { lastAtOrBefore, LINE_BREAKS, type Range } from "../text/positions.js";
import type { ParsedFile } from "../parse/tree.js";

/** A stretch of the output: copied from `origin` onwards, or written for the token at `origin`, or for no token. */
export interface Piece {
  readonly text: string;
  readonly origin: number | undefined;
  readonly isCopy: boolean;
}

interface Edit {
  readonly at: number;
  readonly text: string;
  readonly origin: number | undefined;
  /** At one offset, what closes comes first, then what opens, then what erases. */
  readonly phase: number;
  /** Within a phase, the lower comes first. */
  readonly rank: number;
  readonly tieBreak: number;
  /** Where copying goes on. */
  readonly resume: number;
}

const [CLOSE, OPEN, ERASE] = [0, 1, 2];

const SUPPORT_ORDER = ["directive", "declarations", "statement"] as const;

/** Wraps around everything else on the same range. */
export const OUTERMOST = -1;

/**
 * Changes to a file, addressed by its original offsets. What is wrapped first ends up outermost, so rules edit a node
 * before its children. No edit adds or removes a line break, and inserted text maps to a token of the caller's choice:
 * the name `m` for the helper that `x.m()` becomes, which is where a stack trace should point.
 */
export class Edits {
  readonly #edits: Edit[] = [];
  readonly #openers = new Map<number, Edit>();
  readonly #closed = new Set<number>();
  #turn = 0;

  constructor(private readonly file: ParsedFile) {}

  /** A place in the order of wrapping, for a rule that learns only from the children whether it must wrap. */
  reserve(): number {
    return this.#turn++;
  }

  open(at: number, text: string, origin: number | undefined = at, turn = this.reserve()): void {
    const edit = { at, text, origin, phase: OPEN, rank: turn, tieBreak: 0, resume: at };
    this.#edits.push(edit);
    if (text && turn < (this.#openers.get(at)?.rank ?? Infinity)) this.#openers.set(at, edit);
  }

  close({ start, end }: Range, text: string, turn = this.reserve()): void {
    const origin = Math.max(start, end - 1);
    this.#edits.push({ at: end, text, origin, phase: CLOSE, rank: -start, tieBreak: -turn, resume: end });
    this.#closed.add(end);
  }

  wrap(range: Range, before: string, after: string, origin = range.start, turn = this.reserve()): void {
    this.open(range.start, before, origin, turn);
    this.close(range, after, turn);
  }

  /** Puts `text` in place of the tokens in a range. Its comments and line breaks stay. */
  replace(start: number, end: number, text: string): void {
    const kept = this.#trivia(start, end);
    this.#edits.push({ at: start, text, origin: start, phase: ERASE, rank: 0, tieBreak: 0, resume: end });
    if (kept)
      this.#edits.push({ at: start, text: kept, origin: start, phase: ERASE, rank: 1, tieBreak: 0, resume: end });
  }

  /** Adds support code, which stands for nothing in the source, ahead of whatever else opens there. */
  support(at: number, text: string, kind: (typeof SUPPORT_ORDER)[number]): void {
    const rank = OUTERMOST - SUPPORT_ORDER.length + SUPPORT_ORDER.indexOf(kind);
    this.#edits.push({ at, text, origin: undefined, phase: OPEN, rank, tieBreak: 0, resume: at });
  }

  /** The outermost text that has been inserted before the node at `offset`. */
  openerAt(offset: number): string | undefined {
    return this.#openers.get(offset)?.text;
  }

  isClosedAt(offset: number): boolean {
    return this.#closed.has(offset);
  }

  print(): Piece[] {
    const { text: source } = this.file;
    const pieces: Piece[] = [];
    let last = 0;
    const add = (text: string, origin: number | undefined, isCopy: boolean): void => {
      if (!text) return;
      // `return"a".m()` must not become `return__m("a")`.
      if (isWordCharacter(last) && last !== BYTE_ORDER_MARK && isWordCharacter(text.charCodeAt(0))) {
        pieces.push({ text: " ", origin, isCopy: false });
      }
      pieces.push({ text, origin, isCopy });
      last = text.charCodeAt(text.length - 1);
    };

    let cursor = 0;
    const order = (a: Edit, b: Edit): number =>
      a.at - b.at || a.phase - b.phase || a.rank - b.rank || a.tieBreak - b.tieBreak;
    for (const { at, text, origin, resume } of this.#edits.sort(order)) {
      if (at > cursor) add(source.slice(cursor, at), cursor, true);
      add(text, origin, false);
      cursor = Math.max(cursor, resume);
    }
    add(source.slice(cursor), cursor, true);
    return pieces;
  }

  #trivia(start: number, end: number): string {
    const { text, comments } = this.file;
    if (!/[/\n\r\u2028\u2029]/.test(text.slice(start, end))) return "";

    // A lone CR and a later LF would read as one line break.
    const breaksIn = (from: number, to: number): string =>
      (text.slice(from, to).match(BREAK_AND_INDENT) ?? []).map((each) => (each === "\r" ? "\r " : each)).join("");
    let kept = "";
    let index = lastAtOrBefore(comments.length, (each) => comments[each]!.start, start - 1) + 1;
    for (let comment = comments[index]; comment && comment.end <= end; comment = comments[++index]) {
      kept += `${breaksIn(start, comment.start)} ${text.slice(comment.start, comment.end)}`;
      start = comment.end;
    }
    return kept + breaksIn(start, end);
  }
}

const BYTE_ORDER_MARK = 0xfeff;
const BREAK_AND_INDENT = new RegExp(`(?:${LINE_BREAKS.source})[ \\t]*`, "g");
