// The dispatcher for a library method that only strings have. It leaves the fast paths of classes out of a small bundle.
import type { Dispatcher, Method, Part } from "../define/format.js";
import { apply, outOfLine } from "./builtins.js";
import { callAfterRead, callIf } from "./calls.js";
import { NO_PATH, type Test } from "./fast-paths.js";
import { callable, candidate, lookup } from "./lookup.js";
import { LocalObject, withPrototype } from "./realms.js";

const Boxed = /* @__PURE__ */ withPrototype(String.prototype);

const isString: Test = (x) => typeof x === "string";
const mayApply: Test = (x) => !(x instanceof LocalObject) || x instanceof Boxed;

type Read = (receiver: unknown) => unknown;

/** @param read `(x) => x.name` */
export function stringMethod(key: string, value: Method, read: Read): Dispatcher {
  const members = { __proto__: null, [key]: { value } } as unknown as Part["members"];
  const part: Part = { target: String, isStatic: false, members, probes: { read: { [key]: read } } };
  const candidates = [candidate(part, value)];
  const find = (receiver: unknown, found?: unknown): Method | undefined => lookup(candidates, key, receiver, found);

  const byLookup = outOfLine(function (this: unknown, x: unknown, ...args: unknown[]): unknown {
    return apply(callable(find(x, this) ?? this, key), x, args);
  });

  const onOthers = callAfterRead(NO_PATH, { name: key, read, mayApply, byLookup });
  return Object.assign(callIf({ test: isString, member: value }, onOthers), { key, find, parts: [part] });
}
