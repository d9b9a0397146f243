// The built-ins that dispatch uses, taken as this module loads. A program may replace or delete any of them later, and
// its replacement may itself contain a refined site. So nothing in this folder calls a method of an array or a string,
// iterates, spreads or destructures an array, or reads a global, before it knows that the receiver is a target.
//
// To V8 an import is a variable, which it loads and checks at each use, and a local that a closure captures is a
// constant. So a function that makes a dispatcher first copies the built-ins of its fast paths into locals.
//
// A bundler may drop a module's strict mode. So a function that passes on its `this` says "use strict" itself, which keeps
// a primitive unboxed.
import type { Method } from "../define/format.js";

export const ObjectClass = Object;
export const TypeErrorClass = TypeError;
export const ReferenceErrorClass = ReferenceError;
export const toText = String;
export const create = Object.create;
export const freeze = Object.freeze;
export const getOwnPropertyDescriptor = Object.getOwnPropertyDescriptor;
export const getPrototypeOf = Object.getPrototypeOf as (object: unknown) => object | null;
export const setPrototypeOf = Object.setPrototypeOf;
export const apply = Reflect.apply;
export const reflectGet = Reflect.get;
export const reflectSet = Reflect.set;

/** `Function.prototype.call`. Applied to a callee, it takes the receiver from the front of the arguments. */
export const functionCall = /* @__PURE__ */ (() => apply.call as Method)();

/** `callee.call(receiver, …)`, without asking the callee for its `call`. */
export const call = /* @__PURE__ */ functionCall.bind(functionCall) as (
  callee: Method,
  receiver: unknown,
  ...args: unknown[]
) => unknown;

/** As `Object.hasOwn`, which V8 runs more slowly. */
export const hasOwn = /* @__PURE__ */ (() => functionCall.bind(ObjectClass.hasOwnProperty))() as (
  object: object,
  key: PropertyKey,
) => boolean;

/** A function that V8 does not inline where `apply` or `call` calls it, since an array's element is no constant. */
export type OutOfLine<Callee> = readonly [Callee];

export const outOfLine = <Callee>(callee: Callee): OutOfLine<Callee> => [callee];

/** An array with no prototype, so that no method, and no setter for an index, can be reached through it. */
export interface List<Item> {
  length: number;
  [index: number]: Item;
}

export const newList = <Item>(): List<Item> => setPrototypeOf([], null) as List<Item>;

/** The first truthy result of `test`. */
export function firstOf<Item, Result>(list: Readonly<List<Item>>, test: (item: Item) => Result): Result | undefined {
  for (let index = 0; index < list.length; index++) {
    const result = test(list[index]!);
    if (result) return result;
  }
  return undefined;
}

/** The truthy results of `transform`. */
export function collect<Item, Result>(
  list: Readonly<List<Item>>,
  transform: (item: Item) => Result | false | undefined,
): List<Result> {
  const results = newList<Result>();
  firstOf(list, (item) => {
    const result = transform(item);
    if (result) results[results.length] = result;
  });
  return results;
}
