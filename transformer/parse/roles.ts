import type * as t from "@babel/types";
import { type Call, isCall, type Path } from "./tree.js";

/** What the code around `x.m` or `x[k]` does with it, seen through parentheses and type assertions. */
export type Role =
  | { readonly kind: "call"; readonly call: Path<Call> }
  /** `x.g = v` */
  | { readonly kind: "assign"; readonly assignment: Path<t.AssignmentExpression> }
  /** `update` is `x.g += v` or `x.g++`, and `pattern` is a target of destructuring or of a loop. */
  | { readonly kind: "read" | "tag" | "update" | "pattern" | "delete" };

export function roleOf(member: Path): Role {
  const { node, parent: owner } = member.outer();
  const parent = owner!.node;
  if (isCall(parent)) return parent.callee === node ? { kind: "call", call: owner as Path<Call> } : READ;

  switch (parent.type) {
    case "TaggedTemplateExpression":
      return parent.tag === node ? { kind: "tag" } : READ;
    case "AssignmentExpression":
      if (parent.left !== node) return READ;
      return parent.operator === "="
        ? { kind: "assign", assignment: owner as Path<typeof parent> }
        : { kind: "update" };
    case "UpdateExpression":
      return { kind: "update" };
    case "UnaryExpression":
      return parent.operator === "delete" ? { kind: "delete" } : READ;
    case "ArrayPattern":
    case "RestElement":
      return PATTERN;
    case "ObjectProperty":
      return parent.value === node && owner!.parent!.is("ObjectPattern") ? PATTERN : READ;
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === node ? PATTERN : READ;
    default:
      return READ;
  }
}

const READ: Role = { kind: "read" };
const PATTERN: Role = { kind: "pattern" };
