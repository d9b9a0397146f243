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
};

/** The operators that a member answers for: its own, and those that follow it. */
export function operatorsServedBy(key: string): string[] {
  return key === "==" ? [key, "!="] : key === "<=>" ? [key, "<", "<=", ">", ">="] : [key];
}

export function isBinaryOperator(key: string): boolean {
  return Object.hasOwn(OPERATOR_NAMES, key) && !/[@~[]/.test(key);
}
