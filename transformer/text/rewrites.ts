import { type Code, copy, span, support } from "./code.js";
import { lastAtOrBefore, type Range } from "./positions.js";

/**
 * Of two rewrites of one range, the earlier in this list is around the later. Of two insertions at one offset, it
 * comes first. Within a layer, the order in which they were added decides.
 */
const LAYERS = ["directive", "scope", "statement", "argument", "receiver", "chain", "expression"] as const;
export type Layer = (typeof LAYERS)[number];

export interface Rewrite extends Range {
  readonly layer: number;
  /** `undefined` leaves the range to the rewrites inside it. */
  readonly print: () => Code | undefined;
}

/**
 * The changes that make a view of a file, addressed by source offsets. Ranges must nest or be apart. A rewrite prints
 * the parts of its range that it keeps by calling `print`, which applies the rewrites inside them.
 */
export class Rewrites {
  readonly #rewrites: Rewrite[] = [];
  /** The index of the rewrite that is being printed. */
  #current = -1;

  add({ start, end }: Range, layer: Layer, print: Rewrite["print"]): Rewrite {
    const rewrite = { start, end, layer: LAYERS.indexOf(layer), print };
    this.#rewrites.push(rewrite);
    return rewrite;
  }

  /** Adds support code before whatever begins at `offset`. */
  insert(offset: number, layer: Layer, code: Code): void {
    this.add({ start: offset, end: offset }, layer, () => support(code));
  }

  /** This may be called again, and then it asks every rewrite for its code again. */
  printFile(length: number): Code {
    const width = ({ start, end }: Range): number => end - start || length + 1;
    this.#rewrites.sort((a, b) => a.start - b.start || width(b) - width(a) || a.layer - b.layer);
    return this.#print(0, length, -1, length + 1);
  }

  /** The source of a range with the rewrites in it, or with only those that lie within `beneath`. */
  print({ start, end }: Range, beneath?: Rewrite): Code {
    return this.#print(start, end, beneath ? this.#rewrites.indexOf(beneath) : this.#current, end);
  }

  /** Applies the rewrites that come after the index `after` and begin before the offset `limit`. */
  #print(start: number, end: number, after: number, limit: number): Code {
    const rewrites = this.#rewrites;
    const outer = this.#current;
    const code: Code[] = [];
    let cursor = start;

    let index = Math.max(after + 1, this.#firstFrom(start));
    while (index < rewrites.length && rewrites[index]!.start < limit) {
      const rewrite = rewrites[(this.#current = index++)]!;
      const printed = rewrite.end <= end ? rewrite.print() : undefined;
      if (printed === undefined) continue;
      code.push(copy({ start: cursor, end: rewrite.start }), span(rewrite, printed));
      cursor = rewrite.end;
      index = Math.max(index, this.#firstFrom(cursor));
    }
    this.#current = outer;
    code.push(copy({ start: cursor, end }));
    return code;
  }

  #firstFrom(offset: number): number {
    return lastAtOrBefore(this.#rewrites.length, (index) => this.#rewrites[index]!.start, offset - 1) + 1;
  }
}
