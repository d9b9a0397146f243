// What TypeScript works out about enums as it compiles. None of it is a site, since no call can stand there.
import { findBinding } from "../parse/bindings.js";
import { isMember, type Node, type Path, unwrap } from "../parse/tree.js";
import { rootOf } from "../resolve/refinements.js";
import type { Analysis } from "../scope/analyze.js";

/** Whether a member's initialiser is a constant expression. As a call it would make a different enum, or an illegal one. */
export function isEnumConstant(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "BinaryExpression") return isEnumConstant(node.left) && isEnumConstant(node.right);
  if (node.type === "UnaryExpression") return isEnumConstant(node.argument);
  if (node.type === "TemplateLiteral") return node.expressions.every(isEnumConstant);
  if (isMember(node)) return node.object.type === "Identifier" && isEnumConstant(node.property);
  return node.type === "Identifier" || node.type === "NumericLiteral" || node.type === "StringLiteral";
}

/** TypeScript replaces `E.a` with its value and drops `E`, so `E` cannot be passed to a function. */
export function isConstEnum(path: Path, { reader: { evaluator } }: Analysis): boolean {
  const root = path.file.isTypeScript ? rootOf(path) : undefined;
  const kind = root?.is("Identifier") ? findBinding(root, root.node.name)?.kind : undefined;
  if (kind !== "enum" && kind !== "import" && kind !== "namespace") return false;
  const value = evaluator.attempt(() => evaluator.valueOf(path));
  return value.kind === "enum" && value.path.node.const === true;
}
