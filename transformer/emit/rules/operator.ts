import type * as t from "@babel/types";
import { type Path, rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/subjects.js";
import type { OperatorSite } from "../../sites/site.js";
import { closing, type Code, mappedTo } from "../../text/code.js";
import { mayOpenTypeArguments } from "../arguments.js";
import type { Context } from "../context.js";
import { checkLength, nestCalls, type Step } from "../nested-calls.js";

/** `-a` → `negate(a)`, and `a + b` → `add(a, b)`. Operands stay in place, so each runs once and in order. */
export function rewriteOperator({ path, key, activeList }: OperatorSite, context: Context): void {
  const { dispatchers, rewrites } = context;
  if (context.rewritten.has(path.node)) return;
  if (path.is("BinaryExpression")) return rewriteBinary(path, context);

  const name = dispatchers.operator(key, activeList, path);
  const operand = { start: path.start + 1, end: path.end };
  rewrites.expression(path, "expression", () => [`${name}(`, rewrites.print(operand), closing(path, ")")]);
}

function rewriteBinary(top: Path<t.BinaryExpression>, context: Context): void {
  const { rewrites } = context;
  const steps: Step[] = [];
  let base: Path = top;
  for (; base.is("BinaryExpression"); base = base.to(base.node.left)) {
    checkLength(top, steps.length);
    steps.push(stepOf(base, context));
  }

  const print = nestCalls(base, top.end, steps.reverse(), context);
  rewrites.expression(top, "expression", () => print(rewrites.print(base)));
}

function stepOf(path: Path<t.BinaryExpression>, context: Context): Step {
  const { dispatchers, rewrites, sites } = context;
  const [left, right] = [path.to(path.node.left), rangeOf(path.node.right)];
  const site = sites.byNode.get(path.node) as OperatorSite | undefined;
  if (!site) return { after: () => rewrites.print({ start: left.end, end: path.end }) };

  context.rewritten.add(path.node);
  // An operand that is itself rewritten is a call, and needs no parentheses.
  const needsParentheses = !sites.byNode.has(left.node) && mayOpenTypeArguments(left);
  const opener = `${dispatchers.operator(site.key, site.activeList, path)}(${needsParentheses ? "(" : ""}`;
  const after = (): Code => [
    mappedTo(left.end, (needsParentheses ? "), " : ", ") + rewrites.drop(left.end, right.start)),
    rewrites.print(right),
    closing(path, ")"),
  ];
  return { before: mappedTo(operatorToken(path).start, opener), after };
}
