import type * as t from "@babel/types";
import { type Path, rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/operators.js";
import type { OperatorSite } from "../../sites/site.js";
import { type Code, copy, span } from "../../text/code.js";
import type { Range } from "../../text/positions.js";
import { assumeOperator } from "../assumptions.js";
import { dispatch, guess } from "../casts.js";
import type { Plan } from "../plan.js";
import type { Answer, Query } from "../queries.js";

const COMPARISON = /^([=!]=|[<>]=?)$/;

export function planOperator({ path, chain }: OperatorSite, plan: Plan): void {
  const { node } = path;
  const query = plan.query("operator", chain, rangeOf(node.type === "BinaryExpression" ? node.left : node.argument));
  if (!query) return;
  assumeOperator(path, query, plan);
  if (node.type === "BinaryExpression") planBinary(path as Path<typeof node>, query, plan);
  else planUnary(path as Path<typeof node>, query, plan);
}

/** `a + b` → `((a).valueOf as unknown as Members["+"])(b)` */
export function operation(left: Code, right: Code, query: Query, token: Range, answer: Answer, plan: Plan): Code {
  const { helpers } = plan.syntax;
  return dispatch(["(", left, ")"], { query, token }, answer, plan, {
    refined: (target, arm) => {
      const call = [target, "(", right, ")"];
      return query.candidates[arm.candidates[0]!]!.member === query.name ? call : ["(", helpers, ".test(", call, "))"];
    },
    // The rest of a union may have no overlap with the right side, which must not be reported.
    native: (rest) =>
      /^[=!]=$/.test(query.name)
        ? [helpers, ".test(", rest, ")"]
        : [rest, " ", span(token, query.name), " (", right, ")"],
  });
}

function planBinary(path: Path<t.BinaryExpression>, query: Query, plan: Plan): void {
  const left = rangeOf(path.node.left);
  plan.rewriteExpression(path, "expression", () => {
    const answer = plan.refined(query);
    // A comparison is a boolean either way, and as it stands it narrows.
    const isGuessed = !plan.answers.has(query) && !COMPARISON.test(query.name);
    if (!answer && !isGuessed) return undefined;

    const token = operatorToken(path);
    const before = [plan.print(left), copy({ start: left.end, end: token.start })];
    const right = plan.print({ start: token.end, end: path.end });
    return answer
      ? operation(before, right, query, token, answer, plan)
      : [guess(before, query, plan), "(", right, ")"];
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
