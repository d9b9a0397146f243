import type { Class } from "../define/types.js";
import { apply, freeze, getOwnPropertyDescriptor, ObjectClass } from "./builtins.js";

const { toString } = apply;
const { includes } = "";

const sourceOf = (value: unknown): string => apply(toString, value, []);

export const isBuiltIn = (constructor: unknown): boolean => apply(includes, sourceOf(constructor), ["[native code]"]);

/** A class to put after `instanceof` that goes by the prototype chain alone, whatever `Symbol.hasInstance` says. */
export function withPrototype(prototype: unknown): Class {
  const Instances = function () {};
  Instances.prototype = prototype;
  // A frozen function has a shape that cannot change, which V8 then need not check.
  return freeze(Instances);
}

/** A class whose instances are the objects that inherit from this realm's `Object.prototype`. */
export const LocalObject = /* @__PURE__ */ withPrototype(Object.prototype);

/** Whether `object` is the prototype of the built-in class `builtIn`, in this realm or in any other. */
export function isPrototypeInAnyRealm(object: object, builtIn: { readonly prototype: unknown } = ObjectClass): boolean {
  if (object === builtIn.prototype) return true;
  if (object instanceof LocalObject) return false;

  // A built-in's source text has its name and `[native code]`, in every realm. No user function has that text.
  const constructor = getOwnPropertyDescriptor(object, "constructor")?.value;
  return (
    typeof constructor === "function" && constructor.prototype === object && sourceOf(constructor) === sourceOf(builtIn)
  );
}
