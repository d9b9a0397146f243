import type * as t from "@babel/types";
import { findBinding } from "../../parse/bindings.js";
import { skipTrivia } from "../../text/tokens.js";
import { type Member, type Path } from "../../parse/tree.js";
import { compoundKey } from "../../sites/operators.js";
import { keepAnonymous, keepAsOneArgument } from "../arguments.js";
import type { Context } from "../context.js";
import { rewriteChain } from "../call-chain.js";
import { planMember } from "./method.js";
import { operatorHelper } from "./operator.js";

/** `a += b` → `a = add(a, b)`, with the reference evaluated once. A plain `x.g = v` is the member's own affair. */
export function rewriteAssignment(path: Path<t.AssignmentExpression>, context: Context): void {
  const { edits } = context;
  const [left, right] = [path.to(path.node.left), path.to(path.node.right)];
  const target = left.inner();
  // Sloppy code may assign to a call, which throws before any operator is needed.
  const isReference = target.is("Identifier", "MemberExpression");
  const helper = isReference ? operatorHelper(compoundKey(path.node), right.start, context) : undefined;

  if (helper) {
    const operator = skipTrivia(path.file.text, left.end);
    edits.replace(operator, operator + path.node.operator.length, "=");
    const turn = edits.reserve();
    const again = target.is("MemberExpression") ? holdReference(target, context) : target.text;
    edits.wrap(right, `${helper.name}(${again}, `, ")", operator, turn);
  } else {
    context.visit(left);
  }
  context.visit(right);
}

/** `f()[g()]` → `(object = f())[key = g()]`. Returns an expression that reads the same property again. */
function holdReference(member: Path<Member>, context: Context): string {
  const { edits } = context;
  if (planMember(member, { kind: "update" }, context)) {
    const reference = context.temporary(member, "reference");
    rewriteChain(member, context, reference);
    return `${reference}.value`;
  }

  const [object, key] = [member.to(member.node.object), member.to(member.node.property)];
  const hold = (path: Path, hint: string, before: string, after: string): string => {
    const name = context.temporary(member, hint);
    edits.wrap(path, `${before}${name} = `, after);
    keepAsOneArgument(path, context);
    keepAnonymous(path, context);
    return name;
  };
  const isPlainKey = !member.node.computed || isPlain(key);
  // A key with effects could assign to the variable that names the object.
  const isPlainObject =
    object.is("ThisExpression", "Super") || (isPlainKey && object.is("Identifier") && isPlain(object));
  const objectText = isPlainObject ? object.text : hold(object, "object", "(", ")");
  const keyText = isPlainKey ? key.text : hold(key, "key", "", "");

  context.visit(object);
  if (member.node.computed) context.visit(key);
  return member.node.computed ? `${objectText}[${keyText}]` : `${objectText}.${keyText}`;
}

/** Whether it can be written twice unnoticed. A name that the file does not declare could be a global getter. */
function isPlain(path: Path): boolean {
  return path.is("Identifier") ? findBinding(path, path.node.name) !== undefined : path.is("NumericLiteral");
}
