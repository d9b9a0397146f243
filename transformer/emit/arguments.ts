// What an expression needs in order to mean the same where a rewrite moves it.
import { findBinding } from "../parse/bindings.js";
import { type Path, unwrap } from "../parse/tree.js";
import { closing, type Code } from "../text/code.js";

/** Keeps an expression whole where it becomes one argument among others. */
export function asOneArgument(path: Path, code: Code): Code {
  return path.is("SequenceExpression") || mayOpenTypeArguments(path) ? ["(", code, closing(path, ")")] : code;
}

/** To TypeScript and Flow, `f(a < b, c > (d))` is a call of `a` with type arguments. */
export function mayOpenTypeArguments(path: Path): boolean {
  const isBare = path.is("BinaryExpression", "LogicalExpression", "ConditionalExpression", "AssignmentExpression");
  return isBare && path.file.text.slice(Math.max(path.start, path.end - 200), path.end).includes("<");
}

/** Stops an anonymous function or class from taking the name of the variable that it is about to be put in. */
export function asAnonymous(path: Path, code: Code): Code {
  const isNameable = /^(Function|ArrowFunction|Class)Expression$/.test(unwrap(path.node).type);
  return isNameable ? ["(0, ", code, closing(path, ")")] : code;
}

/** Whether evaluating it twice has no effect. A name that the file does not declare could be a global getter. */
export function isPlain(path: Path): boolean {
  if (path.is("Identifier")) return findBinding(path, path.node.name) !== undefined;
  return path.is("NumericLiteral", "ThisExpression");
}
