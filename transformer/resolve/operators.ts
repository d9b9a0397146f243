import type { MemberKey } from "../../runtime/define/format.js";
import { isBinaryOperator, OPERATOR_NAMES } from "../../runtime/define/operator-names.js";

/** Keys that look like operators and that no site would ever call, with what to write instead. */
const UNREFINABLE: Record<string, string> = {
  "===": 'Refine "==" instead: `===` always compares identity.',
  "!==": 'Refine "==" or "!=" instead: `!==` always compares identity.',
  "++": 'Refine "+" and write `x += 1`.',
  "--": 'Refine "-" and write `x -= 1`.',
  "~@": 'The key for `~x` is "~".',
};

const REFINABLE = new Set(Object.keys(OPERATOR_NAMES));

export function isOperatorKey(name: string): boolean {
  return REFINABLE.has(name);
}

export function isComparison(key: string): boolean {
  return /^(?:[=!]=|[<>]=?)$/.test(key);
}

export function isUnaryOperator(key: string): boolean {
  return key === "-@" || key === "+@" || key === "~";
}

/** A hint if `name` is one of JavaScript's operators that cannot be refined. */
export function whyUnrefinable(name: string): string | undefined {
  if (REFINABLE.has(name)) return undefined;
  if (Object.hasOwn(UNREFINABLE, name)) return UNREFINABLE[name];
  const isOperator = /^(!@?|(&&|\|\||\?\?)=?|=|\?\.|\?:?|,|instanceof|typeof)$/.test(name);
  return isOperator
    ? `Write a named method. The operators that can be refined are ${[...REFINABLE].join(" ")}`
    : undefined;
}

/** The members that can answer a call of `name`: a getter's result can be called, and some operators follow others. */
export function callKeys(name: string): MemberKey[] {
  const basis = name === "!=" ? "==" : /^[<>]=?$/.test(name) ? "<=>" : undefined;
  return basis ? [`call ${name}`, `call ${basis}`] : [`call ${name}`, `get ${name}`];
}

/** The members of `refine.right` that can answer for an operator. */
export function rightKeys(name: string): MemberKey[] {
  if (!isBinaryOperator(name)) return [];
  return callKeys(name).flatMap((key) =>
    key.startsWith("call ") ? [`right ${key.slice("call ".length)}` as const] : [],
  );
}
