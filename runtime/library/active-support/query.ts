import { mapElements } from "../support/arrays/elements.js";
import { wrongType } from "../support/errors/messages.js";
import { textOf } from "../support/text/to-text.js";
import { isNilOrEmpty } from "../support/values/emptiness.js";
import { entriesOf, isHash } from "../support/values/entries.js";
import { hasMethod, isArray } from "../support/values/type-guards.js";
import { withCycleCheck } from "./cycle-detection.js";

interface Walk {
  readonly method: string;
  readonly ancestors: Set<unknown>;
}

/**
 * Joins the elements with `/`, for a URL. Each is written by its `toParam()` if it has one; a nested array is joined
 * likewise, and a hash becomes a sorted query string.
 *
 * @ruby to_param
 * @example
 * ["users", 7, { tab: "posts", page: 2 }].toParam(); // "users/7/page=2&tab=posts"
 */
export function toParam(this: readonly unknown[]): string {
  return pathOf(this, { method: "toParam", ancestors: new Set() });
}

/**
 * Returns a form-encoded query string with one `key[]=value` for each element. A nested array adds `[]` to the key,
 * and a hash adds `[name]`.
 *
 * @ruby to_query
 * @example
 * ["red wine", 2].toQuery("q"); // "q%5B%5D=red+wine&q%5B%5D=2"
 * decodeURI([{ id: 1 }].toQuery("rows")); // "rows[][id]=1"
 */
export function toQuery(this: readonly unknown[], key: string | number | symbol | null): string {
  if (key === undefined) throw wrongType("toQuery", "a key", key);
  return arrayQuery(this, textOf(key), { method: "toQuery", ancestors: new Set() });
}

function pathOf(array: readonly unknown[], walk: Walk): string {
  return withCycleCheck(walk.method, walk.ancestors, array, () =>
    mapElements(array, (item) => paramOf(item, walk)).join("/"),
  );
}

function paramOf(value: unknown, walk: Walk): string {
  if (hasMethod(value, "toParam")) return textOf(value.toParam());
  if (isArray(value)) return pathOf(value, walk);
  return isHash(value) ? hashQuery(value, undefined, walk) : textOf(value);
}

function queryOf(value: unknown, key: string, walk: Walk): string {
  if (!hasMethod(value, "toParam")) {
    if (isArray(value)) return arrayQuery(value, key, walk);
    if (isHash(value)) return hashQuery(value, key, walk);
  }
  return `${formEncode(key)}=${formEncode(paramOf(value, walk))}`;
}

function arrayQuery(array: readonly unknown[], key: string, walk: Walk): string {
  const items = array.length === 0 ? [undefined] : array;
  const elementKey = `${key}[]`;
  return withCycleCheck(walk.method, walk.ancestors, array, () =>
    mapElements(items, (item) => queryOf(item, elementKey, walk)).join("&"),
  );
}

function hashQuery(hash: object, key: string | undefined, walk: Walk): string {
  const pairs = withCycleCheck(walk.method, walk.ancestors, hash, () =>
    entriesOf(hash)
      .filter(([, value]) => !((isArray(value) || isHash(value)) && isNilOrEmpty(value)))
      .map(([name, value]) => queryOf(value, key === undefined ? textOf(name) : `${key}[${textOf(name)}]`, walk)),
  );
  // Inside an array, the order of the pairs is what tells a server where one element ends.
  return (key?.includes("[]") ? pairs : pairs.sort()).join("&");
}

function formEncode(text: string): string {
  // `encodeURIComponent` throws on a lone surrogate, and leaves five characters unescaped that a form escapes.
  return encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd")).replace(/%20|[!'()*]/g, (match) =>
    match === "%20" ? "+" : `%${match.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}
