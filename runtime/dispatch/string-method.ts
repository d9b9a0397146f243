// The dispatcher for a library method that only strings have. It leaves the fast paths of classes out of a small bundle.
import type { Dispatcher, Method, Part } from "../define/format.js";
import { apply } from "./builtins.js";
import { callable, candidate, lookup } from "./lookup.js";
import { LocalObject, withPrototype } from "./realms.js";

const Boxed = /* @__PURE__ */ withPrototype(String.prototype);

type Read = (receiver: unknown) => unknown;

/** @param read `(x) => x.name` */
export function stringMethod(key: string, value: Method, read: Read): Dispatcher {
  const members = { __proto__: null, [key]: { value } } as unknown as Part["members"];
  const part: Part = { target: String, isStatic: false, members, probes: { read: { [key]: read } } };
  const candidates = [candidate(part, value)];
  const find = (receiver: unknown, found?: unknown): Method | undefined => lookup(candidates, key, receiver, found);

  const invoke = apply;
  const dispatch = (x: unknown, ...args: unknown[]): unknown => {
    if (typeof x === "string") return invoke(value, x, args);
    const found = read(x);
    if (typeof found === "function" && x instanceof LocalObject && !(x instanceof Boxed)) return apply(found, x, args);
    return apply(callable(find(x, found) ?? found, key), x, args);
  };
  return Object.assign(dispatch, { key, find, parts: [part] });
}
