import { mapElements } from "../support/arrays/elements.js";
import { flattenElements } from "../support/arrays/flatten.js";
import { asDate, asOptions, asText } from "../support/errors/arguments.js";
import { outOfRange, wrongType } from "../support/errors/messages.js";
import { inspectValue } from "../support/text/inspect.js";
import { joinAsList, textOf } from "../support/text/to-text.js";
import { emptyLike, entriesOf, hashBy, isHash, putAll, type Entry } from "../support/values/entries.js";
import { hasMethod, isArray, isDate, isObject } from "../support/values/type-guards.js";
import type { Printable } from "../types.js";
import { withCycleCheck } from "./cycle-detection.js";

export { toFormattedS as toS };

export type WireForm<T> = T extends { toWire(): infer Result }
  ? Result
  : T extends readonly (infer Item)[]
    ? WireForm<Item>[]
    : T extends Date
      ? string
      : T extends ReadonlyMap<infer Key, infer Value>
        ? Map<Key, WireMember<Value>>
        : T extends Record<string, unknown>
          ? { [Key in keyof T]: WireMember<T[Key]> }
          : T;

export type WireMember<T> = T extends { toWire(): unknown }
  ? WireForm<T>
  : T extends { toHash(): infer Hash }
    ? Hash
    : WireForm<T>;

/**
 * For the format `"db"`, returns the elements' `id`s joined by commas, or `"null"` for an empty array. Otherwise
 * returns the array in Ruby's notation.
 *
 * @ruby to_formatted_s, to_s
 * @example
 * [{ id: 3 }, { id: 8 }].toFormattedS("db"); // "3,8"
 * ["a", null].toS(); // '["a", nil]'
 */
export function toFormattedS(this: readonly unknown[], format?: "db" | (string & {}) | symbol): string {
  if (textOf(format) !== "db") return inspectValue(this);
  return this.length === 0 ? "null" : mapElements(this, idOf).join(",");
}

/**
 * Returns the elements as an English list. Three options replace its connectors.
 *
 * @ruby to_sentence
 * @difference There are no translations: a `locale` other than `"en"` is a `RangeError`.
 * @example
 * ["red", "blue", "green"].toSentence(); // "red, blue, and green"
 * ["red", "blue"].toSentence({ twoWordsConnector: " or " }); // "red or blue"
 */
export function toSentence(
  this: readonly unknown[],
  options?: {
    wordsConnector?: Printable | null;
    twoWordsConnector?: Printable | null;
    lastWordConnector?: Printable | null;
    locale?: string | symbol | null;
  },
): string {
  const {
    wordsConnector = ", ",
    twoWordsConnector = " and ",
    lastWordConnector = ", and ",
    locale,
  } = asOptions("toSentence", options, ["wordsConnector", "twoWordsConnector", "lastWordConnector", "locale"]);
  if (textOf(locale ?? "en") !== "en") throw outOfRange("toSentence", 'the locale "en"', locale);
  const text = (connector: unknown): string => asText("toSentence", connector ?? "");
  return joinAsList(mapElements(this, textOf), text(wordsConnector), text(twoWordsConnector), text(lastWordConnector));
}

/**
 * Returns the text of `toWire()`, flattened and joined by tabs. Nothing is escaped.
 *
 * @ruby to_tsv
 * @example
 * ["a", [1, null], { toWire: () => "w" }].toTsv(); // "a\t1\t\tw"
 */
export function toTsv(this: readonly unknown[]): string {
  return mapElements(flattenElements("toTsv", toWireDeep("toTsv", this, new Set())), textOf).join("\t");
}

/**
 * Returns a copy in which each element that has a `toWire()` is replaced by its result, in nested arrays and hashes
 * too. A `Date` becomes its ISO text in whole seconds, and a hash's value with a `toHash()` the result of that.
 *
 * @ruby to_wire
 * @example
 * [1, [{ toWire: () => "w" }]].toWire(); // [1, ["w"]]
 */
export function toWire<T>(this: readonly T[]): WireForm<T>[];
export function toWire(this: readonly unknown[]): unknown[] {
  return toWireDeep("toWire", this, new Set());
}

function idOf(record: unknown): string {
  if (!isObject(record) || !("id" in record)) throw wrongType("toFormattedS", "an element with an id", record);
  return textOf(typeof record.id === "function" ? record.id() : record.id);
}

function toWireDeep(method: string, array: readonly unknown[], ancestors: Set<unknown>): unknown[] {
  return withCycleCheck(method, ancestors, array, () =>
    mapElements(array, (item) => wireForm(method, item, ancestors)),
  );
}

function wireForm(method: string, value: unknown, ancestors: Set<unknown>): unknown {
  if (hasMethod(value, "toWire")) return value.toWire();
  if (isArray(value)) return toWireDeep(method, value, ancestors);
  if (isDate(value)) return asDate(method, value).toISOString().replace(/\.\d+/, "");
  if (!isHash(value)) return value;
  return withCycleCheck(method, ancestors, value, () => {
    const entries = entriesOf(value).map(([key, member]): Entry => {
      const hash = hasMethod(member, "toWire") ? undefined : hashBy(method, member, "toHash");
      return [key, hash ?? wireForm(method, member, ancestors)];
    });
    return putAll(method, emptyLike(value), entries);
  });
}
