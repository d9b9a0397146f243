import { mapElements } from "../support/arrays/elements.js";
import { wrongType } from "../support/errors/messages.js";
import { textOf } from "../support/text/to-text.js";
import { entriesOf, hashBy } from "../support/values/entries.js";
import { setOwn } from "../support/values/own-properties.js";
import {
  hasMethod,
  isArray,
  isIterable,
  isMap,
  isNil,
  isObject,
  isPlainObject,
  isRegExp,
  unbox,
} from "../support/values/type-guards.js";
import { withCycleCheck } from "./cycle-detection.js";

export interface JsonOptions {
  only?: PropertyKey | readonly PropertyKey[] | null;
  except?: PropertyKey | readonly PropertyKey[] | null;
  [ofYourOwn: string]: unknown;
}

interface Walk {
  readonly method: string;
  readonly ancestors: Set<unknown>;
  readonly options: JsonOptions | undefined;
  readonly only: string[] | undefined;
  readonly except: string[] | undefined;
}

/**
 * Returns a deep copy as JSON data. A value is first replaced by its `asJson()`, `toJSON()` or `toHash()`. Nil,
 * functions and non-finite numbers become `null`, a `Map` an object, a `Set` an array, and an `Error` its message. A
 * cycle is a `RangeError`. `only` or `except` selects the keys of every object, at any depth. An `asJson` method is
 * given all the options, which may be of your own.
 *
 * @ruby as_json
 * @difference `only` and `except` match a key by its text, so a symbol selects a string key too.
 * @example
 * [undefined, NaN, { at: new Date(0) }].asJson(); // [null, null, { at: "1970-01-01T00:00:00.000Z" }]
 * [{ id: 1, token: "x" }].asJson({ except: "token" }); // [{ id: 1 }]
 */
export function asJson(this: readonly unknown[], options?: JsonOptions | null): unknown[] {
  return toData(this, startWalk("asJson", options)) as unknown[];
}

/**
 * Returns `asJson(options)` as JSON text.
 *
 * @ruby to_json
 * @difference `<`, `>`, `&`, U+2028 and U+2029 are not escaped, so the text is not safe inside HTML.
 * @example
 * [new Set([1]), { asJson: () => "custom" }].toJson(); // '[[1],"custom"]'
 */
export function toJson(this: readonly unknown[], options?: JsonOptions | null): string {
  return JSON.stringify(toData(this, startWalk("toJson", options)));
}

function startWalk(method: string, options: JsonOptions | null | undefined): Walk {
  if (!isNil(options) && !isPlainObject(options)) throw wrongType(method, "an options object", options);
  const namesIn = (keys: unknown): string[] | undefined => (isNil(keys) ? undefined : [keys].flat().map(textOf));
  return {
    method,
    ancestors: new Set(),
    options: options ?? undefined,
    only: namesIn(options?.only),
    except: namesIn(options?.except),
  };
}

/** The entries that the options keep, by the text of their keys. `only` gives their order too. */
function selectedEntries(object: object, { only, except }: Walk): (readonly [string, unknown])[] {
  const entries = entriesOf(object).map(([key, member]) => [textOf(key), member] as const);
  if (only) return only.flatMap((name) => entries.filter(([key]) => key === name));
  return except ? entries.filter(([key]) => !except.includes(key)) : entries;
}

function convert(value: unknown, walk: Walk): unknown {
  if (!isObject(value)) return toData(value, walk);
  const result = hasMethod(value, "asJson")
    ? value.asJson(...(walk.options ? [{ ...walk.options }] : []))
    : hasMethod(value, "toJSON")
      ? value.toJSON()
      : (hashBy(walk.method, value, "toHash") ?? unbox(value));
  if (result === value || !isObject(result)) return toData(result, walk);
  // The method may return a new object each time, so the cycle check has to track `value` and not the result.
  return withCycleCheck(walk.method, walk.ancestors, value, () => convert(result, walk));
}

function toData(value: unknown, walk: Walk): unknown {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value === "symbol" || isRegExp(value)) return textOf(value);
  if (!isObject(value)) return null;
  if (value instanceof Error) return value.message;

  return withCycleCheck(walk.method, walk.ancestors, value, () => {
    if (!isPlainObject(value) && !isMap(value) && isIterable(value)) {
      return mapElements(isArray(value) ? value : [...value], (element) => convert(element, walk));
    }
    const data = {};
    for (const [key, member] of selectedEntries(value, walk)) setOwn(data, key, convert(member, walk));
    return data;
  });
}
