export interface Directive {
  readonly letter: string;
  readonly count: number | "*" | undefined;
  readonly isBigEndian: boolean;
  readonly isNativeSize: boolean;
}

export function* directivesOf(template: string): Iterable<Directive> {
  // As in Ruby, `#` starts a comment that runs to the end of the line.
  for (const [text, letter, modifiers = "", count] of template.matchAll(/#.*|([^ \t-\r])([_!<>]*)(\*|\d+)?/gu)) {
    if (letter === undefined) continue;
    if (modifiers !== "" && (!"SsIiLlQqJj".includes(letter) || /[<>].*[<>]/.test(modifiers))) {
      throw new RangeError(`pack: misplaced modifier in ${JSON.stringify(text)}`);
    }
    yield {
      letter,
      count: count === undefined || count === "*" ? count : Number(count),
      isBigEndian: modifiers.includes(">"),
      isNativeSize: /[_!]/.test(modifiers),
    };
  }
}
