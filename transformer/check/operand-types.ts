import { findBinding } from "../parse/bindings.js";
import { isMember, memberName, type Path } from "../parse/tree.js";
import { rootOf } from "../resolve/refinements.js";
import { quote } from "../text/tokens.js";
import { PACKAGE_TYPES } from "./type-syntax.js";

/** Whether the operand begins with the `Refinements` that a `using` statement needs no import for. */
export function isLibrary(operand: Path): boolean {
  const root = rootOf(operand);
  return root.text === "Refinements" && !findBinding(root, "Refinements");
}

/** `A.b` → `(typeof A)["b"]` */
export function typeOfOperand(wrapped: Path): string {
  const path = wrapped.inner();
  const { node } = path;
  if (isMember(node)) return `(${typeOfOperand(path.to(node.object))})[${quote(memberName(node) ?? "")}]`;
  return isLibrary(path) ? `typeof ${PACKAGE_TYPES}.Refinements` : `typeof ${path.text}`;
}
