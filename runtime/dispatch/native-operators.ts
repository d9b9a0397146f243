import type { Operation } from "./binary.js";

/**
 * For each operator, a function that does JavaScript's own on numbers, and leaves all else to `other`. They are written
 * out one by one and kept this short because V8 inlines any number of functions of up to 27 bytes of bytecode.
 */
export const ON_NUMBERS: Record<string, ((other: Operation) => Operation) | undefined> = {
  __proto__: null!,
  "+": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x + y;
    return other(x, y);
  },
  "-": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x - y;
    return other(x, y);
  },
  "*": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x * y;
    return other(x, y);
  },
  "/": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x / y;
    return other(x, y);
  },
  "%": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x % y;
    return other(x, y);
  },
  "**": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x ** y;
    return other(x, y);
  },
  "<<": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x << y;
    return other(x, y);
  },
  ">>": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x >> y;
    return other(x, y);
  },
  ">>>": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x >>> y;
    return other(x, y);
  },
  "&": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x & y;
    return other(x, y);
  },
  "|": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x | y;
    return other(x, y);
  },
  "^": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x ^ y;
    return other(x, y);
  },
  "==": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x == y;
    return other(x, y);
  },
  "!=": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x != y;
    return other(x, y);
  },
  "<": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x < y;
    return other(x, y);
  },
  "<=": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x <= y;
    return other(x, y);
  },
  ">": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x > y;
    return other(x, y);
  },
  ">=": (other) => (x, y) => {
    if (typeof x === "number" && typeof y === "number") return x >= y;
    return other(x, y);
  },
  "-@": (other) => (x) => (typeof x === "number" ? -x : other(x)),
  "+@": (other) => (x) => (typeof x === "number" ? +x : other(x)),
  "~": (other) => (x) => (typeof x === "number" ? ~x : other(x)),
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
};
