const sourceOf = (value: unknown): string => Function.prototype.toString.call(value);

export const isBuiltIn = (constructor: unknown): boolean => sourceOf(constructor).includes("[native code]");

/** Whether `object` is the prototype of the built-in class `builtIn`, in this realm or in any other. */
export function isPrototypeInAnyRealm(object: object, builtIn: { readonly prototype: unknown }): boolean {
  if (object === builtIn.prototype) return true;
  if (object instanceof Object) return false;

  // A built-in's source text has its name and `[native code]`, in every realm. No user function has that text.
  const constructor = Object.getOwnPropertyDescriptor(object, "constructor")?.value;
  return (
    typeof constructor === "function" && constructor.prototype === object && sourceOf(constructor) === sourceOf(builtIn)
  );
}
