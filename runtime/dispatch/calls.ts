// What a method's dispatcher is put together from. These functions are written for an engine to inline into the site,
// member included, however the program's other dispatchers have used the same code. V8 decides their form:
//
// - A property is read before any test, and in the dispatcher itself. That shows the receiver's shape, from which the
//   tests are worked out at compile time.
// - `args` serves one call. With a second use the callee is known too late to be inlined, so other calls pass on
//   `arguments`.
// - The full lookup stays out of line. Inlined, it would use up the budget that the next site needs.
/* eslint-disable prefer-rest-params -- the second point above */
import type { Method, Probe } from "../define/format.js";
import { apply, functionCall, type OutOfLine } from "./builtins.js";
import type { FastPath, Test } from "./fast-paths.js";
import { readError } from "./probes.js";

export type Call = (receiver: unknown, ...args: unknown[]) => unknown;

/** An object, since a bundler may drop strict mode, and a primitive `this` would then be boxed. */
export const UNREAD = {};

/** What a dispatcher needs for a receiver that no fast path takes. */
export interface Fallback {
  readonly name: string;
  /** `(x) => x[name]` */
  readonly read: Probe;
  /** False only if no refinement applies. */
  readonly mayApply: Test;
  /** The full lookup, and the call. Its `this` is the property's value if that has been read, and otherwise `UNREAD`. */
  readonly byLookup: OutOfLine<Method>;
}

/** A fast path whose test needs no read, and `next` for the other receivers. */
export function callIf({ test, member }: FastPath, next: Call): Call {
  const invoke = apply;
  return function (x, ...args) {
    return test(x) ? invoke(member, x, args) : invoke(next, undefined, arguments);
  };
}

/** A fast path whose test takes the property's value. */
export function callAfterRead({ test, member }: FastPath, { name, read, mayApply, byLookup }: Fallback): Call {
  const invoke = apply;
  const call = functionCall;
  return function (x, ...args) {
    let found;
    try {
      found = read(x);
    } catch (error) {
      throw readError(x, name, error);
    }
    if (typeof found !== "function")
      return test(x, found) ? invoke(member, x, args) : invoke(byLookup[0], found, arguments);
    return mayApply(x) ? invoke(byLookup[0], found, arguments) : invoke(call, found, arguments);
  };
}

/** The same for three fast paths. One call serves them all, since a choice among constants is inlined too. */
export function callOneOf(
  { test: isFirst, member: first }: FastPath,
  { test: isSecond, member: second }: FastPath,
  { test: isThird, member: third }: FastPath,
  { name, read, mayApply, byLookup }: Fallback,
): Call {
  const invoke = apply;
  const call = functionCall;
  return function (x, ...args) {
    let found, member;
    try {
      found = read(x);
    } catch (error) {
      throw readError(x, name, error);
    }
    if (typeof found !== "function") {
      if (isFirst(x, found)) member = first;
      else if (isSecond(x, found)) member = second;
      else if (isThird(x, found)) member = third;
      else return invoke(byLookup[0], found, arguments);
      return invoke(member, x, args);
    }
    return mayApply(x) ? invoke(byLookup[0], found, arguments) : invoke(call, found, arguments);
  };
}

/** No fast path, for a property that may be read only once it is clear that no refinement applies. */
export function callUnread({ read, mayApply, byLookup }: Fallback): Call {
  const invoke = apply;
  return function (x, ...args) {
    return x == null || mayApply(x) ? invoke(byLookup[0], UNREAD, arguments) : invoke(read(x) as Method, x, args);
  };
}
