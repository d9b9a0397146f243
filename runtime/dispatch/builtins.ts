// The built-ins that dispatch uses, taken as this module loads. A program may replace or delete any of them later, and
// its replacement may itself contain a refined site. So no code that runs at a site calls a method of an array or a
// string, iterates, spreads or destructures an array, or reads a global.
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
export const ownKeys = Reflect.ownKeys;
export const HAS_INSTANCE = Symbol.hasInstance;
export const reflectDefine = Reflect.defineProperty;
export const reflectGet = Reflect.get;
export const reflectSet = Reflect.set;

/** `Function.prototype.call`. Applied to a callee, it takes the receiver from the front of the arguments. */
const functionCall = /* @__PURE__ */ (() => apply.call as Method)();

const functionBind = /* @__PURE__ */ (() => apply.bind as Method)();

/** A method as a function that takes its receiver first. Engines see through it as they do through a direct call. */
export const uncurry = <Uncurried = Method>(method: Method): Uncurried =>
  apply(functionBind, functionCall, [method]) as Uncurried;

/** `callee.call(receiver, …)`, without asking the callee for its `call`. */
export const call =
  /* @__PURE__ */ uncurry<(callee: Method, receiver: unknown, ...args: unknown[]) => unknown>(functionCall);

/** The same test as `Object.hasOwn`, which V8 runs more slowly. */
export const hasOwn = /* @__PURE__ */ (() =>
  uncurry<(object: object, key: PropertyKey) => boolean>(ObjectClass.hasOwnProperty))();

export const isPrototypeOf = /* @__PURE__ */ (() =>
  uncurry<(prototype: object, value: unknown) => boolean>(ObjectClass.isPrototypeOf))();

/** Whether a read of the property from `object` would run a getter. */
export function hasGetter(object: object | null, name: string): boolean {
  while (object && !hasOwn(object, name)) object = getPrototypeOf(object);
  return !!object && hasOwn(getOwnPropertyDescriptor(object, name)!, "get");
}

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
