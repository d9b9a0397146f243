import { mapElements } from "../support/arrays/elements.js";
import { asString } from "../support/errors/arguments.js";
import { isPairAt } from "../support/text/code-points.js";
import { asPattern, withSearchFlag } from "../support/text/patterns.js";
import { nameIfSymbol } from "../support/text/symbols.js";
import { setOwn } from "../support/values/own-properties.js";
import { isNil } from "../support/values/type-guards.js";
import type { Pattern } from "../types.js";

/**
 * Returns an object from each whole word, and each prefix that fits one word only, to that word. The argument keeps
 * only the keys that start with a string, or that match a `RegExp`. A symbol is abbreviated by its description.
 *
 * @ruby abbrev
 * @difference Every key is a string, that of a whole symbol too.
 * @example
 * ["add", "all"].abbrev(); // { add: "add", ad: "add", all: "all", al: "all" }
 * ["add", "all"].abbrev("al"); // { all: "all", al: "all" }
 */
export function abbrev<Word extends string | symbol>(this: readonly Word[], pattern?: Pattern): Record<string, Word>;
export function abbrev(this: readonly unknown[], pattern?: Pattern): Record<string, unknown> {
  const isWanted = keyTest(pattern);
  const words = mapElements(this, (word) => asString("abbrev", nameIfSymbol(word)));
  const owners = new Map<string, unknown>();
  for (const [index, word] of words.entries()) {
    for (let end = word.length; end > 0; end -= isPairAt(word, end - 2) ? 2 : 1) {
      const prefix = word.slice(0, end);
      owners.set(prefix, owners.has(prefix) ? undefined : this[index]);
    }
  }
  for (const [index, word] of words.entries()) owners.set(word, this[index]);

  const table = {};
  for (const [key, word] of owners) if (word !== undefined && isWanted(key)) setOwn(table, key, word);
  return table;
}

function keyTest(pattern: unknown): (key: string) => boolean {
  const wanted = isNil(pattern) ? "" : asPattern("abbrev", pattern);
  if (typeof wanted === "string") return (key) => key.startsWith(wanted);
  const regExp = withSearchFlag(wanted, "");
  return (key) => regExp.test(key);
}
