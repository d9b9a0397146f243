import { method } from "../format1/class-site.js";
import type { Operands } from "../define/format.js";
import { activeParts, flatten } from "./operands.js";
import { NATIVE_OPERATORS, operator } from "./operators.js";
import { callable, type Site } from "../format1/site.js";

export type Send = (receiver: unknown, name: PropertyKey, ...args: unknown[]) => unknown;

/** The `send` for one scope. It takes a key, and ignores it, so that `select` can cache it like a site. */
export function sender(_key: unknown, candidates: Operands): Send {
  const operands = flatten(candidates);
  // Names may come from data, so only those that are refined earn a place in the cache.
  const refined = new Set(activeParts(operands).flatMap(({ members }) => Object.keys(members)));
  const sites = new Map<string, Site>();

  function siteFor(name: string): Site {
    let site = sites.get(name);
    if (!site) sites.set(name, (site = (NATIVE_OPERATORS.has(name) ? operator : method)(name, operands)));
    return site;
  }

  return (receiver, name, ...args) => {
    const key = typeof name === "symbol" ? name : String(name);
    const native = NATIVE_OPERATORS.get(key);
    const member = typeof key === "string" && (native || refined.has(key)) && siteFor(key).find(receiver);
    if (member) return Reflect.apply(member, receiver, args);
    if (native) return native(receiver, args[0], args[1]);
    return Reflect.apply(callable((receiver as Record<PropertyKey, unknown>)[key], key), receiver, args);
  };
}
