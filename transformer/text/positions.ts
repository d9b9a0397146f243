/** A half-open span of UTF-16 offsets. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export const LINE_BREAKS = /\r\n|[\n\r\u2028\u2029]/g;

export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13 || code === 0x2028 || code === 0x2029;
}

/** Anything outside ASCII counts, which errs on the side of keeping two words apart. */
export function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || (code >= 48 && code <= 57) || code === 36 || code === 95 || code > 127;
}

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** A string literal that is safe in any position, and holds no line break. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

/** `.name`, or `["name"]` where a dot will not do. */
export function accessor(name: string): string {
  return isIdentifierName(name) ? `.${name}` : `[${quote(name)}]`;
}

const TRIVIA = /\s+|\/\/.*|\/\*[^]*?\*\//y;

/** The offset of the first token at or after `offset`. */
export function skipTrivia(text: string, offset: number): number {
  for (TRIVIA.lastIndex = offset; TRIVIA.test(text);) offset = TRIVIA.lastIndex;
  return offset;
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
