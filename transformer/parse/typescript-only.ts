// TypeScript accepts a few forms that Babel's parser stops at. The parser is given another form of the same length in
// their place. No site or name is lost by that, and the output keeps the text as it was written.
import { applyEdits } from "../text/edits.js";

/** Each pattern is tried at the place of the parser's error. Its group is the text to replace. */
const FORMS: [pattern: RegExp, replacement: (text: string) => string][] = [
  // A decorated rest parameter, `m(@d() ...rest)`, gets one more decorator in place of its dots.
  [/(?<=[(,]\s*@[^]{0,2000}?[\w$)!]\s*)(\.\.\.)/dy, () => "@_ "],
  // `export default @d abstract class` loses its `abstract`.
  [/(?<=\b(abstract)\s+)class\b/dy, (word) => " ".repeat(word.length)],
  // A computed member of an enum, `["a"]`, becomes `"a"`.
  [/(\[\s*(["'`])[^"'`\\]*\2\s*\])/dy, (key) => ` ${key.slice(1, -1).replaceAll("`", '"')} `],
];

/** The text with the form at `offset` replaced, or `undefined` if none of those forms is there. */
export function withoutTypeScriptOnlyForm(text: string, offset: number): string | undefined {
  for (const [pattern, replacement] of FORMS) {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (!match) continue;
    const [start, end] = match.indices![1]!;
    return applyEdits(text, [{ start, end, text: replacement(match[1]!) }]);
  }
  return undefined;
}
