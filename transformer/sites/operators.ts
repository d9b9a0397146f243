// Which kind of site, if any, an expression with an operator is.
import type * as t from "@babel/types";
import { isUndefined } from "../parse/bindings.js";
import { type Path, rangeOf } from "../parse/tree.js";
import { isOperatorKey } from "../resolve/operators.js";
import type { Analysis } from "../scope/analyze.js";
import type { Range } from "../text/positions.js";
import { skipTrivia } from "../text/tokens.js";
import type { Receivers } from "./receivers.js";
import type { AssignmentSite, OperatorSite } from "./site.js";

export function binarySite(
  path: Path<t.BinaryExpression>,
  { active }: Analysis,
  receivers: Receivers,
): OperatorSite | undefined {
  const { operator: key, left, right } = path.node;
  const chain = isOperatorKey(key) ? active.find("call", key, rangeOf(right).start) : undefined;
  if (!chain || !receivers.unlessRuledOut(chain, path.to(left), path.to(right))) return undefined;

  const isNil = (operand: Path): boolean => operand.is("NullLiteral") || isUndefined(operand);
  const testsForNil = (key === "==" || key === "!=") && [left, right].some((side) => isNil(path.to(side).inner()));
  return testsForNil ? undefined : { kind: "operator", path, key, chain };
}

export function unarySite(
  path: Path<t.UnaryExpression>,
  { active }: Analysis,
  receivers: Receivers,
): OperatorSite | undefined {
  const { operator, argument } = path.node;
  const key = operator === "~" ? operator : `${operator}@`;
  const isSignedLiteral = key !== "~" && (argument.type === "NumericLiteral" || argument.type === "BigIntLiteral");
  const chain = isOperatorKey(key) && !isSignedLiteral ? active.find("call", key, path.start) : undefined;
  return chain && receivers.unlessRuledOut(chain, path.to(argument)) && { kind: "operator", path, key, chain };
}

export function assignmentSite(
  path: Path<t.AssignmentExpression>,
  { active }: Analysis,
  receivers: Receivers,
): AssignmentSite | undefined {
  const key = path.node.operator.slice(0, -1);
  const [target, right] = [path.to(path.node.left), path.to(path.node.right)];
  const chain = isOperatorKey(key) ? active.find("call", key, right.start) : undefined;
  // Sloppy code may assign to a call, which throws before any operator is needed.
  if (!chain || !target.inner().is("Identifier", "MemberExpression")) return undefined;
  // The kinds of a member such as `process.env` are those of a native read, and this one may be a site of its own.
  const isRuledOut = target.inner().is("Identifier") && !receivers.unlessRuledOut(chain, target, right);
  return isRuledOut ? undefined : { kind: "assignment", path, key, chain };
}

/** Where the operator of a binary expression or an assignment is written. */
export function operatorToken({ node, file }: Path<t.BinaryExpression | t.AssignmentExpression>): Range {
  const start = skipTrivia(file.text, rangeOf(node.left).end);
  return { start, end: start + node.operator.length };
}
