import type * as t from "@babel/types";
import { type Path, rangeOf } from "../../parse/tree.js";
import type { Chain } from "../../scope/active-refinements.js";
import { operatorToken } from "../../sites/operators.js";
import type { OperatorSite } from "../../sites/site.js";
import { type Code, copy, span } from "../../text/code.js";
import { assumeOperator } from "../assumptions.js";
import { dispatch, guess } from "../casts.js";
import type { Plan } from "../plan.js";
import type { Operands, Query } from "../queries.js";

const COMPARISON = /^([=!]=|[<>]=?)$/;

type Operation = Path<t.BinaryExpression | t.AssignmentExpression>;

export function planOperator({ path, chain }: OperatorSite, plan: Plan): void {
  if (path.is("BinaryExpression")) return planBinary(path, askOperands(path, chain, plan), plan);
  const unary = path as Path<t.UnaryExpression>;
  const query = plan.query("operator", chain, rangeOf(unary.node.argument));
  if (!query) return;
  assumeOperator(unary, query, plan);
  planUnary(unary, query, plan);
}

export function askOperands(path: Operation, chain: Chain, plan: Plan): Operands {
  const left = plan.query("operator", chain, rangeOf(path.node.left));
  const right = plan.query("operator", chain, rangeOf(path.node.right), { isRight: true });
  if (left) assumeOperator(path, left, plan);
  if (right) assumeOperator(path.to(path.node.right), right, plan);
  plan.operands.set(path.node, { left, right });
  return { left, right };
}

/**
 * `a + b` → `((a).valueOf as unknown as Members["+"])(b)`. For `refine.right` the operands change places.
 *
 * @param path an operation for which a refinement answers
 */
export function operation(left: Code, right: Code, path: Operation, plan: Plan): Code {
  const { helpers } = plan.syntax;
  const queries = plan.operands.get(path.node)!;
  const { name } = (queries.left ?? queries.right)!;
  const token = operatorToken(path);

  const ask = (query: Query | undefined, self: Code, other: Code, otherwise: (rest: Code) => Code): Code => {
    const answer = plan.refined(query);
    if (!answer) return otherwise(["(", self, ")"]);
    return dispatch(["(", self, ")"], { query: query!, token }, answer, plan, {
      refined: (target, arm) => {
        const call = [target, "(", other, ")"];
        return query!.candidates[arm.candidates[0]!]!.member === name ? call : ["(", helpers, ".test(", call, "))"];
      },
      native: otherwise,
    });
  };
  // What is left of two unions may have no overlap, which must not be reported.
  const native = (first: Code, second: Code): Code =>
    /^[=!]=$/.test(name)
      ? [helpers, ".test([", first, ", ", second, "])"]
      : [first, " ", span(token, name), " ", second];
  return ask(queries.left, left, right, (first) => ask(queries.right, right, first, (second) => native(first, second)));
}

function planBinary(path: Path<t.BinaryExpression>, queries: Operands, plan: Plan): void {
  const left = rangeOf(path.node.left);
  plan.rewriteExpression(path, "expression", () => {
    // A comparison is a boolean either way, and as it stands it narrows.
    const open = COMPARISON.test(path.node.operator)
      ? undefined
      : [queries.left, queries.right].find((query) => query && !plan.answers.has(query));
    const isRefined = plan.refinesOperator(path.node);
    if (!isRefined && !open) return undefined;

    const token = operatorToken(path);
    const before = [plan.print(left), copy({ start: left.end, end: token.start })];
    const right = plan.print({ start: token.end, end: path.end });
    if (isRefined) return operation(before, right, path, plan);
    const [self, other] = open === queries.left ? [before, right] : [right, before];
    return [guess(self, open!, plan), "(", other, ")"];
  });
}

function planUnary(path: Path<t.UnaryExpression>, query: Query, plan: Plan): void {
  const argument = rangeOf(path.node.argument);
  plan.rewriteExpression(path, "expression", () => {
    if (!plan.answers.has(query)) return [guess(plan.print(argument), query, plan), "()"];
    const answer = plan.refined(query);
    const token = { start: path.start, end: path.start + 1 };
    const forms = { refined: (target: Code) => [target, "()"], native: (rest: Code) => [copy(token), rest] };
    return answer && dispatch(["(", plan.print(argument), ")"], { query, token }, answer, plan, forms);
  });
}
