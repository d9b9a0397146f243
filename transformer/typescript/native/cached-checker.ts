// Each question to TypeScript 7's checker is a round trip to another process, and sites and hints ask the same few again
// and again. One state of a program always gives the same answers, and the API gives one object for each type and symbol.
import type { Checker } from "../../check/checker.js";

/** The methods that take one type, symbol or signature, and at most one more argument. */
const CACHED = [
  "getApparentType",
  "getBaseConstraintOfType",
  "getBaseTypes",
  "getDeclaredTypeOfSymbol",
  "getPropertiesOfType",
  "getPropertyOfType",
  "getReturnTypeOfSignature",
  "getRootSymbols",
  "getSignaturesOfType",
  "getTypeArguments",
  "getTypeOfSymbol",
  "getTypePredicateOfSignature",
  "getWidenedType",
  "isArrayLikeType",
  "isTypeAssignableTo",
] satisfies (keyof Checker)[];

type Method = (first: unknown, second: unknown) => unknown;

export function withCache(checker: Checker): Checker {
  const cached = new Map<PropertyKey, Method>(
    CACHED.map((name) => [name, memoize(checker[name].bind(checker) as Method)]),
  );
  return new Proxy(checker, { get: (target, name) => cached.get(name) ?? Reflect.get(target, name) });
}

function memoize(method: Method): Method {
  const answers = new Map<unknown, Map<unknown, unknown>>();
  return (first, second) => {
    let bySecond = answers.get(first);
    if (!bySecond) answers.set(first, (bySecond = new Map()));
    if (!bySecond.has(second)) bySecond.set(second, method(first, second));
    return bySecond.get(second);
  };
}
