// What one `using` activates, and over which text.
import type * as t from "@babel/types";
import { findBinding, isUndefined } from "../parse/bindings.js";
import { CompileError } from "../parse/errors.js";
import type { Range } from "../text/positions.js";
import { isLoop, isMember, memberName, type Path } from "../parse/tree.js";
import { type Refinement, type RefinementReader, rootOf } from "../resolve/refinements.js";
import { NAME_A_CONST, quoted, unknown, type Value } from "../resolve/values.js";
import type { Activation, Using } from "./activations.js";

/** `Refinements.String` means the same in every file that does not bind the name. */
const libraryOperands = new Map<string, Refinement>();

/** The `using` that a call of the imported function makes. */
export function readCallForm(call: Path<t.CallExpression>, reader: RefinementReader): Using {
  const path = call.outer().parent!;
  const isDecorator = path.is("Decorator") && path.parent!.node.type.startsWith("Class");
  if (!isDecorator && !path.is("ExpressionStatement")) {
    const hint = "Write `using(A);` as a statement of its own, with any condition inside: `using(flag && A);`.";
    throw new CompileError("misplaced-using", call.file, call, "`using(…)` has no value.", hint);
  }
  const expressions = call.node.arguments.map((argument) => call.to(argument));
  return readUsing(path, expressions, reader, false);
}

export function readUsing(path: Path, expressions: Path[], reader: RefinementReader, isStatementForm: boolean): Using {
  const { range, isUnderIf } = scopeOf(path);
  const activations = expressions.flatMap((listed) =>
    alternativesOf(listed).map((expression): Activation => {
      const refinement = resolveOperand(expression, reader, isStatementForm);
      const isConditional = isUnderIf || expression.node !== listed.inner().node;
      return { kind: "using", expression, refinement, ranges: [range], isConditional };
    }),
  );
  return { path, expressions, activations };
}

function scopeOf(path: Path): { range: Range; isUnderIf: boolean } {
  let container = path.parent!;
  let isUnderIf = false;
  for (; container.is("IfStatement", "LabeledStatement"); container = container.parent!) {
    isUnderIf ||= container.is("IfStatement");
  }
  if (isLoop(container.node) || container.is("WithStatement")) {
    const reason = "`using` is the whole body here, so it would have nothing to apply to.";
    throw new CompileError("misplaced-using", path.file, path, reason, "Put braces around the body.");
  }
  const { end } = container.is("SwitchCase") ? container.parent! : container;
  return { range: { start: path.end, end }, isUnderIf };
}

/** The refinements that an expression can choose between: `A` in `flag && A`, and both in `flag ? A : B`. */
function alternativesOf(wrapped: Path): Path[] {
  const path = wrapped.inner();
  const { node } = path;
  if (node.type === "LogicalExpression" && node.operator === "&&") return alternativesOf(path.to(node.right));
  if (node.type !== "ConditionalExpression") return [path];

  const isNothing = (branch: Path): boolean => branch.is("NullLiteral", "BooleanLiteral") || isUndefined(branch);
  return [node.consequent, node.alternate]
    .flatMap((branch) => alternativesOf(path.to(branch)))
    .filter((each) => !isNothing(each));
}

function resolveOperand(expression: Path, reader: RefinementReader, isStatementForm: boolean): Refinement {
  const root = rootOf(expression);
  if (!root.is("Identifier")) {
    const reason = `${quoted(expression)} is ${root.is("CallExpression") ? "a call, and " : ""}not a name or a dotted path.`;
    return reader.resolve(expression, unknown(reason, NAME_A_CONST, expression));
  }
  if (!isStatementForm || root.node.name !== "Refinements" || findBinding(root, "Refinements")) {
    return reader.resolve(expression);
  }

  const known = libraryOperands.get(expression.text);
  if (known) return known;

  const { evaluator } = reader;
  const valueOf = (path: Path): Value => {
    const { node } = path;
    if (!isMember(node)) return evaluator.member({ kind: "package" }, "Refinements");
    const owner = path.to(node.object).inner();
    return evaluator.explainedMember(valueOf(owner), owner, memberName(node) ?? "", path.to(node.property));
  };
  const refinement = reader.resolve(expression, valueOf(expression));
  libraryOperands.set(expression.text, refinement);
  return refinement;
}
