// What TypeScript works out about enums as it compiles. None of it is a site, since no call can stand there.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { isMember, type Node, type Path, unwrap } from "../parse/tree.js";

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
export function isConstEnum(path: Path): boolean {
  const binding = path.is("Identifier") && path.file.isTypeScript ? findBinding(path, path.node.name) : undefined;
  return binding?.kind === "enum" && (binding.id.parent!.node as t.TSEnumDeclaration).const === true;
}
