import { findBinding } from "../parse/bindings.js";
import { isMember, memberName, type Path } from "../parse/tree.js";
import { rootOf } from "../resolve/refinements.js";
import { quote } from "../text/tokens.js";
import type { TypeSyntax } from "./type-syntax.js";

/** Whether a refinement expression begins with the `Refinements` that a `using` statement needs no import for. */
export function isLibrary(expression: Path): boolean {
  const root = rootOf(expression);
  return root.text === "Refinements" && !findBinding(root, "Refinements");
}

/** `A.b` → `(typeof A)["b"]` */
export function typeOfExpression(wrapped: Path, syntax: TypeSyntax): string {
  const path = wrapped.inner();
  const { node } = path;
  if (isMember(node)) return `(${typeOfExpression(path.to(node.object), syntax)})[${quote(memberName(node) ?? "")}]`;
  return isLibrary(path) ? `typeof ${syntax.packageTypes}.Refinements` : `typeof ${path.text}`;
}
