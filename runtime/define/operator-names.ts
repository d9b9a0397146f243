import type { Form } from "./format.js";

/** The name of each operator's dispatcher in compiled code. They are part of the format. */
export const OPERATOR_NAMES: Readonly<Record<string, string>> = {
  "+": "add",
  "-": "subtract",
  "*": "multiply",
  "/": "divide",
  "%": "remainder",
  "**": "power",
  "<<": "shiftLeft",
  ">>": "shiftRight",
  ">>>": "shiftUnsigned",
  "&": "and",
  "|": "or",
  "^": "xor",
  "==": "equal",
  "!=": "notEqual",
  "<": "less",
  "<=": "atMost",
  ">": "greater",
  ">=": "atLeast",
  "<=>": "compare",
  "-@": "negate",
  "+@": "plus",
  "~": "invert",
  "[]": "index",
  "[]=": "setIndex",
  "+=": "addInPlace",
  "-=": "subtractInPlace",
  "*=": "multiplyInPlace",
  "/=": "divideInPlace",
  "%=": "remainderInPlace",
  "**=": "powerInPlace",
  "<<=": "shiftLeftInPlace",
  ">>=": "shiftRightInPlace",
  ">>>=": "shiftUnsignedInPlace",
  "&=": "andInPlace",
  "|=": "orInPlace",
  "^=": "xorInPlace",
};

/** The operators that a member answers for: its own, and those that follow it. */
export function operatorsAnsweredBy(key: string): string[] {
  return key === "==" ? [key, "!="] : key === "<=>" ? [key, "<", "<=", ">", ">="] : [key];
}

/** Whether the key is `+=` or one of its kin. */
export function isInPlaceOperator(key: string): boolean {
  return Object.hasOwn(OPERATOR_NAMES, key) && OPERATOR_NAMES[key]!.endsWith("InPlace");
}

/** Whether the key is an operator that stands between two values and gives a third. */
export function isBinaryOperator(key: string): boolean {
  return Object.hasOwn(OPERATOR_NAMES, key) && !/[@~[]/.test(key) && !isInPlaceOperator(key);
}

/** Whether a form of `refine` takes a member of this name and kind. */
export function takesMember(form: Form, name: string, isAccessor: boolean): boolean {
  if (form === "" || form === "static") return true;
  return (
    !isAccessor && (form === "functions" || isBinaryOperator(name) || (form === "pair" && isInPlaceOperator(name)))
  );
}
