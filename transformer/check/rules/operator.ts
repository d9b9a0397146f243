import type * as t from "@babel/types";
import { isFunction, type Path, rangeOf, unwrap, walk } from "../../parse/tree.js";
import { isComparison } from "../../resolve/operators.js";
import type { ActiveList } from "../../scope/active-refinements.js";
import { operatorToken } from "../../sites/subjects.js";
import type { OperatorSite } from "../../sites/site.js";
import { type Code, copy, span, support, withoutMarkers } from "../../text/code.js";
import { assumeOperator } from "../assumptions.js";
import { type Callee, callOf, coveredPart, dispatch, guess, oneOf, refusal } from "../casts.js";
import type { Plan } from "../plan.js";
import { VIEW_PREFIX } from "../type-syntax.js";
import { type Answer, type Arm, isExact, type Operands, type Query } from "../queries.js";

/** This is TypeScript's own code for an assignment to what is read-only. */
const READONLY_OPERAND = {
  code: 2540,
  message: "Cannot change the left operand in place, because its type is read-only.",
};

type Operation = Path<t.BinaryExpression | t.AssignmentExpression>;

export function planOperator({ path, activeList }: OperatorSite, plan: Plan): void {
  if (path.is("BinaryExpression")) return planBinary(path, askOperands(path, activeList, plan), plan);
  const unary = path as Path<t.UnaryExpression>;
  const query = plan.query("operator", activeList, rangeOf(unary.node.argument));
  if (!query) return;
  assumeOperator(unary, query, plan);
  planUnary(unary, query, plan);
}

/** @param inPlace for `a += b`, what is active for `+=` itself */
export function askOperands(
  path: Operation,
  activeList: ActiveList | undefined,
  plan: Plan,
  inPlace?: ActiveList,
): Operands {
  const askLeft = (active: ActiveList | undefined, isAssigned?: true): Query | undefined =>
    plan.query("operator", active, rangeOf(path.node.left), {
      key: plan.markOperand(path.node.right, active),
      isExact: isExact(path.node.left),
      isKeyExact: isExact(path.node.right),
      isAssigned,
    });
  const operands = {
    left: askLeft(activeList),
    right: plan.query("operator", activeList, rangeOf(path.node.right), { isRight: true }),
    inPlace: askLeft(inPlace, true),
  };
  for (const query of [operands.left, operands.inPlace]) if (query) assumeOperator(path, query, plan);
  if (operands.right) assumeOperator(path.to(path.node.right), operands.right, plan);
  plan.operands.set(path.node, operands);
  return operands;
}

/**
 * `a + b` → `((a).valueOf as unknown as Members["+"])(b)`. For `refine.right` the operands change places.
 *
 * @param path an operation for which a refinement answers
 */
export function operation(left: Code, right: Code, path: Operation, plan: Plan): Code {
  if (!plan.refined(plan.operands.get(path.node)!.right) || !narrowsInOperands(path))
    return calls(left, right, path, plan);

  // TypeScript follows the order of the text, so the operands stay in their order, and only their names change places.
  const [first, second] = [`${VIEW_PREFIX}Left`, `${VIEW_PREFIX}Right`];
  const body = calls(span(rangeOf(path.node.left), first), span(rangeOf(path.node.right), second), path, plan);
  return [plan.syntax.helpers, ".inOrder(", left, ", ", right, `, (${first}, ${second}) => `, body, ")"];
}

/** Whether an operand has an assignment, or a comma whose side may be an assertion, and so may change a type. */
function narrowsInOperands({ node }: Operation): boolean {
  let isFound = false;
  for (const operand of [node.left, node.right]) {
    walk(operand, (each) => {
      isFound ||= /^(Assignment|Update|Sequence)Expression$/.test(each.type);
      return !isFound && !isFunction(each);
    });
  }
  return isFound;
}

function calls(left: Code, right: Code, path: Operation, plan: Plan): Code {
  const { helpers } = plan.syntax;
  const queries = plan.operands.get(path.node)!;
  const { name } = (queries.left ?? queries.right)!;
  const result = (call: Code, member: string): Code => {
    if (member === name) return call;
    // An ordering throws unless `<=>` gives a number, which a member may leave out for values that have no order.
    const checked = member === "<=>" ? plan.syntax.satisfies(call, "number | null | undefined") : call;
    return ["(", helpers, ".test(", span(operatorToken(path), checked), "))"];
  };
  // An error about an operand is reported on the operand, and not on the text that the view has put around it.
  const asOperand = (side: "left" | "right", code: Code): Code => span(rangeOf(path.node[side]), code);
  // The alternatives that are left of two unions may have no overlap, and TypeScript must not report that for `==`.
  const native = (first: Code, second: Code): Code =>
    /^[=!]=$/.test(name)
      ? [helpers, ".test([", first, ", ", second, "])"]
      : [asOperand("left", first), " ", span(operatorToken(path), name), " ", asOperand("right", second)];
  const askRight = (first: Code, second: Code): Code =>
    ask(queries.right, second, first, path, plan, { result, otherwise: (rest) => native(first, rest) });
  return ask(queries.left, left, right, path, plan, {
    result,
    otherwise: askRight,
    isNextRefined: !!plan.refined(queries.right),
  });
}

/** Writes the value that `a += b` assigns. */
export function combination(left: Code, right: Code, path: Path<t.AssignmentExpression>, plan: Plan): Code {
  if (plan.refinesOperator(path.node)) return operation(left, right, path, plan);
  return [left, " ", span(operatorToken(path), path.node.operator.slice(0, -1)), " (", right, ")"];
}

/**
 * `a += b` → `last(((a).valueOf as unknown as Members["+="])(b), a)`, which assigns nothing, so `a` may be read-only.
 *
 * @param assign the assignment of a value, for those of the types of `a` that no member changes in place
 */
export function inPlaceOperation(
  left: Code,
  right: Code,
  path: Path<t.AssignmentExpression>,
  plan: Plan,
  assign: (value: Code) => Code,
): Code {
  const isStatement = path.parent!.is("ExpressionStatement");
  return ask(plan.operands.get(path.node)!.inPlace, left, right, path, plan, {
    result(call, _, { isReadonly }) {
      const change = isReadonly ? ["(", refusal(operatorToken(path), READONLY_OPERAND), ", ", call, ")"] : call;
      return isStatement ? change : ["(", plan.syntax.helpers, ".last(", change, ", ", support(left), "))"];
    },
    isNextRefined: plan.refinesOperator(path.node),
    otherwise: (rest, other) => ["(", assign(combination(rest, other, path, plan)), ")"],
  });
}

interface Outcomes {
  /** The value of the operation, given the call of the member that answers. */
  readonly result: (call: Code, member: string, arm: Arm) => Code;
  /** The operation for the types that no member answers for. */
  readonly otherwise: (self: Code, other: Code) => Code;
  /** Whether that operation calls a member, which then also answers while a conditional `using` is off. */
  readonly isNextRefined?: boolean;
}

/**
 * Writes the call of the member that answers for `self`, with a branch for each alternative that has its own answer.
 */
function ask(
  query: Query | undefined,
  self: Code,
  other: Code,
  path: Operation,
  plan: Plan,
  { result, otherwise, isNextRefined }: Outcomes,
): Code {
  const receiver = ["(", self, ")"];
  const withNext = (answer: Answer): Answer =>
    answer.mayBeOff && isNextRefined ? { ...answer, hasNative: true, overlapsArms: true } : answer;
  const answerWith = (answer: Answer | undefined, operand: Code): Code =>
    !answer?.arms.length
      ? otherwise(receiver, operand)
      : dispatch(receiver, { query: query!, token: operatorToken(path) }, withNext(answer), plan, {
          refined: (target, arm) => result(callOf(target, operand), query!.candidates[arm.candidates[0]!]!.member, arm),
          native: (rest) => otherwise(span(plan.queries.get(query!)!, rest), operand),
        });
  const answer = plan.refined(query);
  if (!answer?.byOperand) return answerWith(answer, other);
  return oneOf(
    answer.byOperand.map((each) => answerWith(each.answer, coveredPart(other, each, query!, plan))),
    plan,
  );
}

function planBinary(path: Path<t.BinaryExpression>, queries: Operands, plan: Plan): void {
  const left = rangeOf(path.node.left);
  plan.rewriteExpression(path, "expression", () => {
    // A comparison needs no guess. It is a boolean whoever answers, and it narrows only as it is written.
    const open = isComparison(path.node.operator)
      ? undefined
      : [queries.left, queries.right].find((query) => query && !plan.answers.has(query));
    const isRefined = plan.refinesOperator(path.node);
    if (!isRefined && !open) return undefined;

    const token = operatorToken(path);
    const before = [plan.print(left), copy({ start: left.end, end: token.start })];
    const right = plan.print({ start: token.end, end: path.end });
    if (isRefined) return withNarrowing(operation(before, right, path, plan), before, right, path, plan);
    const [self, other] = open === queries.left ? [before, right] : [right, before];
    return [guess(self, open!, plan), "(", other, ")"];
  });
}

/**
 * A missing value equals no present one unless a member says so. So after a true `x?.y == z`, both `x` and `x.y` are there,
 * as under the native operator. The comparison is repeated with a value that narrows nothing else.
 */
function withNarrowing(code: Code, left: Code, right: Code, path: Path<t.BinaryExpression>, plan: Plan): Code {
  const { operator } = path.node;
  const operands = plan.operands.get(path.node)!;
  const answer = plan.refined(operands.left);
  const mayBeMissing = answer?.hasNative && !answer.takesNil && !plan.refined(operands.right);
  if (!/^[=!]=$/.test(operator) || !mayBeMissing || unwrap(path.node.left).type === "BinaryExpression") return code;
  const [missing, present] = ["null | undefined", "{}"].map((type) => plan.syntax.value(type));
  const test = ["(", left, ") ", operator, " (((", right, ") ?? ", missing!, ") && ", present!, ")"];
  return ["(", code, operator === "==" ? " && " : " || ", support(withoutMarkers(test)), ")"];
}

function planUnary(path: Path<t.UnaryExpression>, query: Query, plan: Plan): void {
  const argument = rangeOf(path.node.argument);
  plan.rewriteExpression(path, "expression", () => {
    if (!plan.answers.has(query)) return [guess(plan.print(argument), query, plan), "()"];
    const answer = plan.refined(query);
    const token = { start: path.start, end: path.start + 1 };
    const forms = {
      refined: (target: Callee) => callOf(target),
      native: (rest: Code) => [copy(token), span(argument, rest)],
    };
    return answer && dispatch(["(", plan.print(argument), ")"], { query, token }, answer, plan, forms);
  });
}
