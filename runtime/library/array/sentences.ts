import { mapElements } from "../support/arrays/elements.js";
import { asString, asText, valueAndOptions } from "../support/errors/arguments.js";
import { inspectSymbol } from "../support/text/inspect.js";
import { joinAsList, textOf } from "../support/text/to-text.js";
import { hasMethod, isArray, isPlainObject } from "../support/values/type-guards.js";
import type { Printable } from "../types.js";

export type SentenceArguments =
  [conjunction?: Printable | null, options?: { delimiter?: string }] | [options: { delimiter?: string }];

/**
 * Lists the elements as in a sentence, with `conjunction` (`"and"`) before the last. From three elements on,
 * `delimiter` (`", "`) follows each but the last. A symbol is written as its description, and nil as nothing.
 *
 * @ruby to_sentence
 * @difference A nested array is one element, written with commas.
 * @example
 * ["red", "blue"].toSentence(); // "red and blue"
 * ["red", "blue", "green"].toSentence("or"); // "red, blue, or green"
 */
export function toSentence(this: readonly unknown[], ...args: SentenceArguments): string {
  return sentence("toSentence", mapElements(this, textOf), args);
}

/**
 * Lists the elements as `toSentence` does, each written as a literal: for messages that say which values are allowed.
 *
 * @ruby to_usage
 * @difference Strings and plain objects are written as JSON, and nil as `null` or `undefined`.
 * @example
 * ["auto", 0, Symbol("off")].toUsage("or"); // '"auto", 0, or :off'
 */
export function toUsage(this: readonly unknown[], ...args: SentenceArguments): string {
  return sentence("toUsage", literals(this, new Set()), args);
}

function sentence(method: string, words: readonly string[], args: SentenceArguments): string {
  const [conjunction = "and", options] = valueAndOptions(method, args, ["delimiter"]);
  const word = asText(method, conjunction ?? "");
  const delimiter = asString(method, options.delimiter ?? ", ");
  return joinAsList(words, delimiter, ` ${word} `, `${delimiter}${word} `);
}

function literals(array: readonly unknown[], ancestors: Set<unknown>): string[] {
  ancestors.add(array);
  const written = mapElements(array, (element) => {
    if (typeof element === "symbol") return inspectSymbol(element);
    if (isArray(element)) return ancestors.has(element) ? "[...]" : `[${literals(element, ancestors).join(", ")}]`;
    if (hasMethod(element, "inspect")) return textOf(element.inspect());
    return typeof element === "string" || isPlainObject(element) ? JSON.stringify(element) : String(element);
  });
  ancestors.delete(array);
  return written;
}
