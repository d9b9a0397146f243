import { hasOwnKey } from "./own-properties.js";
import { hasMethod, isArray, isMap, isNil, isObject, isPlainObject, isSet } from "./type-guards.js";

/** Whether it is nil, `""`, an array, plain object, `Map` or `Set` with no entries, or says so through `isEmpty()`. */
export function isNilOrEmpty(value: unknown): boolean {
  if (typeof value === "symbol") return value.description === "";
  if (!isObject(value)) return value === "" || isNil(value);
  if (hasMethod(value, "isEmpty")) return Boolean(value.isEmpty());
  if (isArray(value)) return value.length === 0;
  if (isPlainObject(value)) return hasNoKeys(value);
  return (isMap(value) || isSet(value)) && value.size === 0;
}

function hasNoKeys(object: object): boolean {
  for (const key in object) if (Object.hasOwn(object, key)) return false;
  return !Object.getOwnPropertySymbols(object).some((symbol) => hasOwnKey(object, symbol));
}

export function isAllSpace(text: string): boolean {
  return !/\P{White_Space}/u.test(text);
}
