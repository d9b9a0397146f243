// A search for references needs the types of only those files that mention the name, and in a large project they are few.
// A symbol can have other spellings, such as an alias or an operator. TypeScript finds the declaration of each without
// types, so a search that finds another spelling is made again with the types of every file.
import { isIdentifierName, isWordCharacter } from "../text/tokens.js";

export function nameAt(text: string, offset: number): string | undefined {
  let [start, end] = [offset, offset];
  while (isWordCharacter(text.charCodeAt(start - 1))) start--;
  while (isWordCharacter(text.charCodeAt(end))) end++;
  return isIdentifierName(text.slice(start, end)) ? text.slice(start, end) : undefined;
}

/** A name may be spelt with an escape. */
export function mayMention(text: string, name: string): boolean {
  return text.includes(name) || /\\[ux]/.test(text);
}
