// `a + b`, `-a` and `a += b`.
import type * as t from "@babel/types";
import type { Range } from "../../text/positions.js";
import { skipTrivia } from "../../text/tokens.js";
import { type Path, rangeOf } from "../../parse/tree.js";
import { binaryKey, compoundKey, unaryKey } from "../../sites/operators.js";
import { type Code, copy, span } from "../../text/code.js";
import type { Plan } from "../plan.js";
import type { Answer, Site } from "../queries.js";
import { assumeOperator } from "../assumptions.js";
import { isShallow } from "../call-chain.js";
import { dispatch, guess } from "../casts.js";

const COMPARISON = /^([=!]=|[<>]=?)$/;

export function operatorSite(key: string | undefined, left: Range, at: number, plan: Plan): Site | undefined {
  return key === undefined ? undefined : plan.site("operator", plan.analysis.timeline.find("call", key, at), left);
}

export function operatorToken({ node, file }: Path<t.BinaryExpression | t.AssignmentExpression>): Range {
  const start = skipTrivia(file.text, node.left.end!);
  return { start, end: start + node.operator.length };
}

/** `a + b` → `((a).valueOf as unknown as Members["+"])(b)` */
export function operation(left: Code, right: Code, site: Site, token: Range, answer: Answer, plan: Plan): Code {
  const { helpers } = plan.dialect;
  return dispatch(["(", left, ")"], { site, token }, answer, plan, {
    refined: (target, arm) => {
      const call = [target, "(", right, ")"];
      return site.candidates[arm.candidates[0]!]!.member === site.name ? call : ["(", helpers, ".test(", call, "))"];
    },
    // That the rest of a union can never be equal to the right side is no fault.
    native: (rest) =>
      /^[=!]=$/.test(site.name)
        ? [helpers, ".test(", rest, ")"]
        : [rest, " ", span(token, site.name), " (", right, ")"],
  });
}

export function planBinary(path: Path<t.BinaryExpression>, plan: Plan): void {
  const left = rangeOf(path.node.left);
  const site = operatorSite(isShallow(path) ? binaryKey(path) : undefined, left, path.node.right.start!, plan);
  if (!site) return;
  assumeOperator(path, site, plan);

  plan.rewriteExpression(path, "expression", () => {
    const answer = plan.refined(site);
    // A comparison is a boolean either way, and as it stands it narrows.
    const isGuessed = !plan.answers.has(site) && !COMPARISON.test(site.name);
    if (!answer && !isGuessed) return undefined;

    const token = operatorToken(path);
    const before = [plan.print(left), copy({ start: left.end, end: token.start })];
    const right = plan.print({ start: token.end, end: path.end });
    return answer ? operation(before, right, site, token, answer, plan) : [guess(before, site, plan), "(", right, ")"];
  });
}

export function planUnary(path: Path<t.UnaryExpression>, plan: Plan): void {
  const argument = rangeOf(path.node.argument);
  const site = operatorSite(unaryKey(path.node), argument, path.start, plan);
  if (!site) return;
  assumeOperator(path, site, plan);

  plan.rewriteExpression(path, "expression", () => {
    if (!plan.answers.has(site)) return [guess(plan.print(argument), site, plan), "()"];
    const answer = plan.refined(site);
    const token = { start: path.start, end: path.start + 1 };
    const forms = { refined: (target: Code) => [target, "()"], native: (rest: Code) => [copy(token), rest] };
    return answer && dispatch(["(", plan.print(argument), ")"], { site, token }, answer, plan, forms);
  });
}

/** `a += b` → `a = a + b`. Where the target is `a[k]`, the rule for indexes comes first and asks for this site. */
export function planCompound(path: Path<t.AssignmentExpression>, plan: Plan): Site | undefined {
  const left = rangeOf(path.node.left);
  const site = operatorSite(compoundKey(path.node), left, path.node.right.start!, plan);
  if (!site) return undefined;
  assumeOperator(path, site, plan);

  plan.rewriteExpression(path, "expression", () => {
    const answer = plan.refined(site);
    if (!answer) return undefined;
    const token = operatorToken(path);
    const right = plan.print({ start: token.end, end: path.end });
    return [plan.print(left), " = ", operation(plan.print(left), right, site, token, answer, plan)];
  });
  return site;
}
