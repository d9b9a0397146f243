import { mapElements } from "../support/arrays/elements.js";
import { asString, valueAndOptions } from "../support/errors/arguments.js";
import { wrongType } from "../support/errors/messages.js";
import { joinAsList, nameOf } from "../support/text/to-text.js";
import { isArray, isNil, isPlainObject } from "../support/values/type-guards.js";

export type SentenceArguments =
  [conjunction?: string | symbol | null, options?: { delimiter?: string }] | [options: { delimiter?: string }];

/**
 * Lists the elements as in a sentence, with `conjunction` (`"and"`) before the last. From three elements on,
 * `delimiter` (`", "`) follows each but the last. A symbol is written as its description, and nil as nothing.
 *
 * @ruby to_sentence
 * @example
 * ["red", "blue"].toSentence(); // "red and blue"
 * ["red", "blue", "green"].toSentence("or"); // "red, blue, or green"
 */
export function toSentence(this: readonly unknown[], ...args: SentenceArguments): string {
  return sentence("toSentence", mapElements(this, nameOf), args);
}

/**
 * Lists the elements as `toSentence` does, each written as a literal: for messages that say which values are allowed.
 *
 * @ruby to_usage
 * @example
 * ["auto", 0, Symbol("off")].toUsage("or"); // '"auto", 0, or :off'
 */
export function toUsage(this: readonly unknown[], ...args: SentenceArguments): string {
  return sentence("toUsage", literals(this, new Set()), args);
}

function sentence(method: string, words: readonly string[], args: SentenceArguments): string {
  const [conjunction = "and", options] = valueAndOptions(method, args, ["delimiter"]);
  if (!isNil(conjunction) && typeof conjunction !== "string" && typeof conjunction !== "symbol") {
    throw wrongType(method, "a string or a symbol as the conjunction", conjunction);
  }
  const word = nameOf(conjunction);
  const delimiter = asString(method, options.delimiter ?? ", ");
  return joinAsList(words, delimiter, ` ${word} `, `${delimiter}${word} `);
}

function literals(array: readonly unknown[], ancestors: Set<unknown>): string[] {
  ancestors.add(array);
  const written = mapElements(array, (element) => {
    if (typeof element === "symbol") return `:${nameOf(element)}`;
    if (isArray(element)) return ancestors.has(element) ? "[...]" : `[${literals(element, ancestors).join(", ")}]`;
    return typeof element === "string" || isPlainObject(element) ? JSON.stringify(element) : String(element);
  });
  ancestors.delete(array);
  return written;
}
