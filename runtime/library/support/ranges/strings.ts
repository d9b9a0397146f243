import { orderOfTexts } from "../equality/order.js";

const WRAPPED: Record<string, string | undefined> = { z: "a", Z: "A", 9: "0" };

/** The strings from `first` through `last`, as Ruby's `upto` counts them. Without `last`, they never end. */
export function* stringsBetween(first: string, last: string | undefined): Iterable<string> {
  if (last === undefined) {
    for (let text = first; ; text = successor(text)) yield text;
  } else if (isOneAsciiCharacter(first) && isOneAsciiCharacter(last)) {
    for (let text = first; text <= last; text = nextCharacter(text)) yield text;
  } else if (/^\d+$/.test(first) && /^\d+$/.test(last)) {
    for (let number = BigInt(first); number <= BigInt(last); number++) yield String(number).padStart(first.length, "0");
  } else if (orderOfTexts(first, last) <= 0) {
    const beyond = successor(last);
    for (let text = first; text !== beyond;) {
      yield text;
      text = successor(text);
      if (text === "" || text.length > last.length) return;
    }
  }
}

/** Ruby's `succ`: the last letter or digit goes up by one, and carries to the left. */
function successor(text: string): string {
  const characters = [...text];
  let carriedFrom = -1;
  for (let index = characters.length - 1; index >= 0; index--) {
    const character = characters[index]!;
    if (!/[\p{L}\d]/u.test(character)) continue;
    // A carry crosses punctuation only from letter to letter, or from digit to digit.
    if (carriedFrom > index + 1 && /\d/.test(character) !== /\d/.test(characters[carriedFrom]!)) break;
    characters[index] = WRAPPED[character] ?? nextCharacter(character);
    if (!WRAPPED[character]) return characters.join("");
    carriedFrom = index;
  }
  if (carriedFrom >= 0) characters.splice(carriedFrom, 0, characters[carriedFrom]!.replace("0", "1"));
  else if (text !== "") characters.push(nextCharacter(characters.pop()!));
  return characters.join("");
}

function isOneAsciiCharacter(text: string): boolean {
  return /^\p{ASCII}$/u.test(text);
}

function nextCharacter(character: string): string {
  return String.fromCodePoint(character.codePointAt(0)! + 1);
}
