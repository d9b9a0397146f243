/** Whether a code point that takes two UTF-16 units starts at `offset`. */
export function isPairAt(text: string, offset: number): boolean {
  return (text.codePointAt(offset) ?? 0) > 0xffff;
}

/** The UTF-16 offset at which the first `count` code points end. */
export function offsetAfter(text: string, count: number): number {
  let offset = 0;
  for (let seen = 0; seen < count && offset < text.length; seen++) offset += isPairAt(text, offset) ? 2 : 1;
  return offset;
}
