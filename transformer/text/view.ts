import { lastAtOrBefore, type Range } from "./positions.js";
import type { Code, Report, Span } from "./code.js";
import { isWordCharacter } from "./tokens.js";

/** A stretch of the view, from `at` to the next segment. */
export interface Segment {
  readonly at: number;
  readonly origin: Range | undefined;
  /**
   * Where the expressions that begin with this segment begin in the source. For the callee of `x.m()` that is `x`, not
   * `m`.
   */
  readonly begins: number | undefined;
  readonly isCopy: boolean;
  readonly isSupport: boolean;
}

const BYTE_ORDER_MARK = 0xfeff;

/** The printed text of a run view or a check view, with the positions that lead between it and its source. */
export class View {
  readonly text: string;
  readonly markers = new Map<object, Range>();
  readonly segments: Segment[] = [];
  readonly #spans: (Range & { span: Span })[] = [];

  constructor(source: string, code: Code) {
    const texts: string[] = [];
    let at = 0;
    let opened: number | undefined;
    let endsInWord = false;
    const add = (text: string, origin: Range | undefined, isCopy: boolean, isSupport: boolean): void => {
      if (!text) return;
      // `return"a".m()` must not become `return__m("a")`.
      if (endsInWord && isWordCharacter(text.charCodeAt(0))) add(" ", origin, false, isSupport);
      const lastCode = text.charCodeAt(text.length - 1);
      endsInWord = isWordCharacter(lastCode) && lastCode !== BYTE_ORDER_MARK;

      const last = this.segments.at(-1);
      const continues = last && !isCopy && !last.isCopy && last.origin === origin && last.isSupport === isSupport;
      if (!continues) this.segments.push({ at, origin, begins: opened ?? origin?.start, isCopy, isSupport });
      opened = undefined;
      texts.push(text);
      at += text.length;
    };

    const write = (piece: Code, origin: Range | undefined, isSupport: boolean): void => {
      if (typeof piece === "string") return add(piece, origin, false, isSupport);
      if (!("kind" in piece)) {
        for (const each of piece) write(each, origin, isSupport);
        return;
      }
      if (piece.kind === "copy") return add(source.slice(piece.start, piece.end), piece, true, isSupport);

      const start = at;
      if (piece.kind === "span") opened ??= piece.origin.start;
      write(piece.code, piece.kind === "span" ? piece.origin : origin, isSupport || piece.kind === "support");
      if (piece.kind === "span") this.#spans.push({ start, end: at, span: piece });
      // Of several copies the last is asked about: in `a = a + b`, that is the one which is read.
      if (piece.kind === "marker") this.markers.set(piece.key, { start, end: at });
    };
    write(code, undefined, false);
    this.text = texts.join("");
  }

  /** The place of every span, with the range of the source that it stands for. */
  get spans(): readonly (Range & { readonly span: Span })[] {
    return this.#spans;
  }

  /** A copy that can only map offsets. It has no spans or markers, and so holds on to no tree. */
  segmentsOnly(): View {
    const segments = this.segments.map(({ at, origin, begins, isCopy, isSupport }) => {
      return { at, origin: origin && { start: origin.start, end: origin.end }, begins, isCopy, isSupport };
    });
    return Object.assign(new View("", ""), { text: this.text, segments });
  }

  isSupportAt(offset: number): boolean {
    return this.#segmentAt(offset)?.isSupport ?? false;
  }

  /** Where a range belongs in the source. `undefined` for support code, and where a span mutes the diagnostic. */
  toSource({ start, end }: Range, diagnosticCode?: number): Range | undefined {
    const [first, last] = [this.#segmentAt(start), this.#segmentAt(Math.max(start, end - 1))];
    if (!first || !last || (first.isSupport && last.isSupport)) return undefined;

    const exact = this.#spansAt({ start, end });
    if (exact.some(({ mutes }) => mutes?.includes(diagnosticCode!))) return undefined;
    if (exact[0]) return { start: exact[0].origin.start, end: exact[0].origin.end };

    const [from, to] = [this.#startIn(first, start), last.isCopy ? this.#startIn(last, end) : last.origin?.end];
    if (from === undefined) return undefined;
    return { start: from, end: start === end ? from : Math.max(from, to ?? from) };
  }

  /** What a diagnostic on this range stands for, if the view has the range only to draw one. */
  reportAt(range: Range): Report | undefined {
    return this.#spansAt(range)[0]?.reports;
  }

  /** The source of a range only if the view has the very same text there, so that an edit can be carried over. */
  toSourceExactly({ start, end }: Range): Range | undefined {
    const covering = (offset: number): Range | undefined => {
      const segment = this.#segmentAt(offset);
      if (!segment?.isCopy || segment.isSupport) return undefined;
      const from = segment.origin!.start + start - segment.at;
      return from + end - start <= segment.origin!.end ? { start: from, end: from + end - start } : undefined;
    };
    return covering(start) ?? (start === end ? covering(start - 1) : undefined);
  }

  /** From the first token that a range stands for to that of its last character. `undefined` for support code. */
  tokenRange({ start, end }: Range): Range | undefined {
    const [from, to] = [this.#tokenAt(start), this.#tokenAt(Math.max(start, end - 1))];
    if (from === undefined && to === undefined) return undefined;
    return {
      start: Math.min(from ?? to!, this.#firstCopyIn(start, end)),
      end: Math.max(from ?? 0, to ?? 0) + (end > start ? 1 : 0),
    };
  }

  /** Where the expression at `offset` begins in the source. */
  originOf(offset: number): number | undefined {
    const segment = this.#segmentAt(offset);
    return segment && this.#startIn(segment, offset);
  }

  /**
   * The place in the view of a source offset.
   *
   * @param side the character that the offset belongs with, where the view has put something between the two
   */
  toView(offset: number, side: "before" | "after" = "after"): number | undefined {
    const holding = (character: number): Segment | undefined => {
      const holds = ({ origin, isCopy }: Segment): boolean =>
        isCopy && origin!.start <= character && character < origin!.end;
      return this.segments.find((each) => holds(each) && !each.isSupport) ?? this.segments.find(holds);
    };
    const [preferred, other] = side === "after" ? [offset, offset - 1] : [offset - 1, offset];
    const segment = holding(preferred) ?? holding(other);
    return segment && segment.at + offset - segment.origin!.start;
  }

  /** The place in the view of an expression of the source, whose first and last parts may be rewritten. */
  rangeOf({ start, end }: Range): Range | undefined {
    const within = this.#spans.filter(
      (each) => each.span.origin.start >= start && each.span.origin.end <= end && !this.isSupportAt(each.start),
    );
    const from = within.findLast(({ span }) => span.origin.start === start)?.start ?? this.toView(start);
    const to = within.findLast(({ span }) => span.origin.end === end)?.end ?? this.toView(end, "before");
    return from === undefined || to === undefined || from > to ? undefined : { start: from, end: to };
  }

  #startIn({ at, origin, begins, isCopy }: Segment, offset: number): number | undefined {
    return isCopy ? origin!.start + offset - at : offset === at ? begins : origin?.start;
  }

  /** A call begins where its receiver does, although its callee stands for the method's name. */
  #firstCopyIn(start: number, end: number): number {
    const { segments } = this;
    let index = lastAtOrBefore(segments.length, (each) => segments[each]!.at, start);
    if (segments[index]!.isCopy) return Infinity;
    while (index < segments.length && segments[index]!.at < end && !segments[index]!.isCopy) index++;
    return index < segments.length && segments[index]!.at < end ? segments[index]!.origin!.start : Infinity;
  }

  #tokenAt(offset: number): number | undefined {
    const { at, origin, isCopy, isSupport } = this.#segmentAt(offset)!;
    return isSupport || !origin ? undefined : origin.start + (isCopy ? offset - at : 0);
  }

  #segmentAt(offset: number): Segment | undefined {
    return this.segments[lastAtOrBefore(this.segments.length, (index) => this.segments[index]!.at, offset)];
  }

  /** The innermost span comes first. Spans are recorded as they close, so their ends ascend. */
  #spansAt({ start, end }: Range): Span[] {
    const spans = this.#spans;
    const found: Span[] = [];
    let index = lastAtOrBefore(spans.length, (each) => spans[each]!.end, end - 1) + 1;
    for (; spans[index]?.end === end; index++) if (spans[index]!.start === start) found.push(spans[index]!.span);
    return found;
  }
}
