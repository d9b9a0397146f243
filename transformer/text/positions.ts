/** A half-open span of UTF-16 offsets. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export const LINE_BREAKS = /\r\n|[\n\r\u2028\u2029]/g;

export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13 || code === 0x2028 || code === 0x2029;
}

/** The index of the last of `count` ascending values that is at most `limit`, or -1. */
export function lastAtOrBefore(count: number, valueAt: (index: number) => number, limit: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Turns offsets into lines and columns, both counted from zero. */
export class Lines {
  readonly starts = [0];

  constructor(text: string) {
    const breaks = new RegExp(LINE_BREAKS);
    while (breaks.test(text)) this.starts.push(breaks.lastIndex);
  }

  locate(offset: number): { line: number; column: number } {
    const line = lastAtOrBefore(this.starts.length, (index) => this.starts[index]!, offset);
    return { line, column: offset - this.starts[line]! };
  }
}
