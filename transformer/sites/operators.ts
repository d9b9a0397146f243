// Which operator key, if any, an expression is a site for.
import type * as t from "@babel/types";
import { isUndefined } from "../parse/bindings.js";
import type { Path } from "../parse/tree.js";
import { isOperatorKey } from "../resolve/operators.js";

export function binaryKey(path: Path<t.BinaryExpression>): string | undefined {
  const { operator, left, right } = path.node;
  if (!isOperatorKey(operator)) return undefined;
  const isNil = (operand: Path): boolean => operand.is("NullLiteral") || isUndefined(operand);
  const testsForNil =
    (operator === "==" || operator === "!=") && [left, right].some((side) => isNil(path.to(side).inner()));
  return testsForNil ? undefined : operator;
}

export function unaryKey({ operator, argument }: t.UnaryExpression): string | undefined {
  if (operator === "~") return operator;
  const isSignedLiteral = argument.type === "NumericLiteral" || argument.type === "BigIntLiteral";
  return (operator === "-" || operator === "+") && !isSignedLiteral ? `${operator}@` : undefined;
}

/** `+` for `a += b`. */
export function compoundKey({ operator }: t.AssignmentExpression): string | undefined {
  const key = operator.slice(0, -1);
  return isOperatorKey(key) ? key : undefined;
}
