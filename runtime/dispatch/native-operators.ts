import type { Operation } from "../define/format.js";
import { TypeErrorClass } from "./builtins.js";

/** Where `send` or `super` asks for `+=` and no member answers, there is no variable that could be assigned to. */
export const inPlaceOnly: Operation = () => {
  throw new TypeErrorClass("No refinement changes this value in place.");
};

/** What each operator key does where nothing refines it. */
export const NATIVE_OPERATORS: Record<PropertyKey, Operation | undefined> = {
  __proto__: null!,
  "+": (x, y) => x + y,
  "-": (x, y) => x - y,
  "*": (x, y) => x * y,
  "/": (x, y) => x / y,
  "%": (x, y) => x % y,
  "**": (x, y) => x ** y,
  "<<": (x, y) => x << y,
  ">>": (x, y) => x >> y,
  ">>>": (x, y) => x >>> y,
  "&": (x, y) => x & y,
  "|": (x, y) => x | y,
  "^": (x, y) => x ^ y,
  "==": (x, y) => x == y,
  "!=": (x, y) => x != y,
  "<": (x, y) => x < y,
  "<=": (x, y) => x <= y,
  ">": (x, y) => x > y,
  ">=": (x, y) => x >= y,
  "<=>": (x, y) => (x < y ? -1 : x > y ? 1 : x <= y ? 0 : undefined),
  "-@": (x) => -x,
  "+@": (x) => +x,
  "~": (x) => ~x,
  "[]": (x, key) => x[key],
  "[]=": (x, key, value) => (x[key] = value),
  "+=": inPlaceOnly,
  "-=": inPlaceOnly,
  "*=": inPlaceOnly,
  "/=": inPlaceOnly,
  "%=": inPlaceOnly,
  "**=": inPlaceOnly,
  "<<=": inPlaceOnly,
  ">>=": inPlaceOnly,
  ">>>=": inPlaceOnly,
  "&=": inPlaceOnly,
  "|=": inPlaceOnly,
  "^=": inPlaceOnly,
};
