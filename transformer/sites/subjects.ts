// What a node would ask a refinement for, whether or not one is active. The finder of sites and every check that has
// to predict a site go by this file, so that they cannot disagree.
import type * as t from "@babel/types";
import { isUndefined } from "../parse/bindings.js";
import { type Role, roleOf } from "../parse/roles.js";
import { isMember, type Member, memberName, type Path, rangeOf } from "../parse/tree.js";
import { isOperatorKey } from "../resolve/operators.js";
import type { Range } from "../text/positions.js";
import { skipTrivia } from "../text/tokens.js";

export type Operation = t.BinaryExpression | t.UnaryExpression | t.AssignmentExpression;

/** One member that a node asks its receiver for. An operator is a call of its key. */
export interface Access {
  readonly kind: "call" | "get" | "set";
  readonly name: string;
  readonly receiver: Path;
  /** A token that is the node's own: the name, the operator, the `]` of an index, or the `${` of a substitution. */
  readonly token: Range;
}

export function accessesAt(path: Path): Access[] {
  if (isMember(path.node)) return memberAccesses(path as Path<Member>);
  if (path.is("TemplateLiteral")) return isTagged(path) ? [] : substitutionsOf(path);
  if (!path.is("BinaryExpression", "UnaryExpression", "AssignmentExpression")) return [];

  const name = operatorKeyOf(path);
  const receiver = path.to(path.node.type === "UnaryExpression" ? path.node.argument : path.node.left);
  const names = name === undefined ? [] : path.is("AssignmentExpression") ? [`${name}=`, name] : [name];
  return names.map((each) => ({ kind: "call", name: each, receiver, token: operatorToken(path) }));
}

/** The key of the member that an operator asks for, or `undefined` where the language keeps the operator native. */
export function operatorKeyOf(path: Path<Operation>): string | undefined {
  const { node } = path;
  if (node.type === "UnaryExpression") {
    const key = node.operator === "~" ? "~" : `${node.operator}@`;
    const isSignedLiteral = key !== "~" && /^(Numeric|BigInt)Literal$/.test(node.argument.type);
    return isOperatorKey(key) && !isSignedLiteral ? key : undefined;
  }

  const key = node.type === "AssignmentExpression" ? node.operator.slice(0, -1) : node.operator;
  const isNil = (operand: Path): boolean => operand.is("NullLiteral") || isUndefined(operand);
  const testsForNil =
    (key === "==" || key === "!=") && [node.left, node.right].some((side) => isNil(path.to(side).inner()));
  return isOperatorKey(key) && !testsForNil ? key : undefined;
}

export function operatorToken({ node, file, start }: Path<Operation>): Range {
  const at = node.type === "UnaryExpression" ? start : skipTrivia(file.text, rangeOf(node.left).end);
  return { start: at, end: at + node.operator.length };
}

export const isCalled = ({ kind }: Role): boolean => kind === "call" || kind === "tag";
export const isRead = ({ kind }: Role): boolean => kind === "read" || kind === "update";
export const isWritten = ({ kind }: Role): boolean => kind === "assign" || kind === "update" || kind === "pattern";

/** A tag receives the values of its template as they are, so no `toString` is asked for. */
export function isTagged({ node, parent }: Path): boolean {
  return (parent!.node as t.TaggedTemplateExpression).quasi === node;
}

function substitutionsOf(template: Path<t.TemplateLiteral>): Access[] {
  return template.node.expressions.map((value, index) => {
    const start = rangeOf(template.node.quasis[index]!).end;
    return { kind: "call", name: "toString", receiver: template.to(value), token: { start, end: start + 2 } };
  });
}

function memberAccesses(path: Path<Member>): Access[] {
  const { object, property, computed } = path.node;
  const [name, role] = [memberName(path.node), roleOf(path)];
  const token = computed ? { start: path.end - 1, end: path.end } : rangeOf(property);
  const accesses: Access[] = [];
  const add = (isAsked: boolean, kind: Access["kind"], key: string | undefined): void => {
    if (isAsked && key !== undefined) accesses.push({ kind, name: key, receiver: path.to(object), token });
  };
  add(isCalled(role), "call", name);
  add(isRead(role), "get", name);
  add(isWritten(role), "set", name);
  add(computed && (isRead(role) || isCalled(role)), "call", "[]");
  add(computed && isWritten(role), "call", "[]=");
  return accesses;
}
