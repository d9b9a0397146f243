// Tells what the code around an expression does with its value, as far as that matters for narrowing.
import { isUndefined } from "../parse/bindings.js";
import { type Call, isCall, isMember, memberName, type Path, stringOf } from "../parse/tree.js";

const EQUALITY = /^[=!]==?$/;

/**
 * A `tested` use asks only whether the value is truthy. A `compared` use is any other from which TypeScript narrows.
 */
export function useOf(expression: Path): "tested" | "compared" | undefined {
  const { node, parent } = parenthesized(expression);
  const owner = parent!.node;
  switch (owner.type) {
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ConditionalExpression":
      return owner.test === node ? "tested" : undefined;
    case "UnaryExpression":
      return owner.operator === "!" ? "tested" : owner.operator === "typeof" ? "compared" : undefined;
    case "LogicalExpression":
      return owner.operator !== "??" && useOf(parent!) === "tested" ? "tested" : undefined;
    case "BinaryExpression":
      return EQUALITY.test(owner.operator) || (owner.operator === "instanceof" && owner.left === node)
        ? "compared"
        : undefined;
    case "SwitchStatement":
      return "compared";
    default:
      return isCall(owner) && owner.callee !== node && mayBeGuard(parent as Path<typeof owner>)
        ? "compared"
        : undefined;
  }
}

/** Finds the comparison of an expression, or of its `typeof`, with a literal. */
export function comparisonWithLiteral(expression: Path): { path: Path; holdsForUndefined: boolean } | undefined {
  let operand = parenthesized(expression);
  const isTypeOf = operand.parent!.is("UnaryExpression") && operand.parent.node.operator === "typeof";
  if (isTypeOf) operand = parenthesized(operand.parent!);
  const path = operand.parent!;
  if (!path.is("BinaryExpression") || !EQUALITY.test(path.node.operator)) return undefined;

  const { left, right, operator } = path.node;
  const other = path.to(left === operand.node ? right : left);
  const isNil = isUndefined(other) || (other.is("NullLiteral") && operator.length === 2);
  if (!isNil && !/^(String|Numeric|Boolean|BigInt|Null)Literal$/.test(other.node.type)) return undefined;
  const equalsUndefined = isTypeOf ? stringOf(other.node) === "undefined" : isNil;
  return { path, holdsForUndefined: equalsUndefined === operator.startsWith("=") };
}

export function parenthesized(path: Path): Path {
  return path.parent!.is("ParenthesizedExpression") ? parenthesized(path.parent) : path;
}

/**
 * Whether a call may narrow its argument, as any call that is tested may. An assertion is recognised by its name, since
 * an argument that is rewritten to narrow loses its contextual type.
 */
function mayBeGuard(call: Path<Call>): boolean {
  if (!call.parent!.is("ExpressionStatement")) return useOf(call) !== undefined;
  const { callee } = call.node;
  const name = isMember(callee) ? memberName(callee) : callee.type === "Identifier" ? callee.name : undefined;
  return /^(assert|check|ensure|invariant)/.test(name ?? "");
}
