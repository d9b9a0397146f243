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
  const operands = call.node.arguments.map((argument) => call.to(argument));
  return readUsing(path, operands, reader, false);
}

export function readUsing(path: Path, operands: Path[], reader: RefinementReader, isStatementForm: boolean): Using {
  const { range, isUnderIf } = scopeOf(path);
  const activations = operands.flatMap((listed) =>
    alternativesOf(listed).map((operand): Activation => {
      const refinement = resolveOperand(operand, reader, isStatementForm);
      const isConditional = isUnderIf || operand.node !== listed.inner().node;
      return { kind: "using", operand, refinement, ranges: [range], isConditional };
    }),
  );
  return { path, operands, activations };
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

/** The operands that an expression can choose between: `A` in `flag && A`, and both in `flag ? A : B`. */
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

function resolveOperand(operand: Path, reader: RefinementReader, isStatementForm: boolean): Refinement {
  const root = rootOf(operand);
  if (!root.is("Identifier")) {
    const reason = `${quoted(operand)} is ${root.is("CallExpression") ? "a call, and " : ""}not a name or a dotted path.`;
    return reader.resolve(operand, unknown(reason, NAME_A_CONST, operand));
  }
  if (!isStatementForm || root.node.name !== "Refinements" || findBinding(root, "Refinements")) {
    return reader.resolve(operand);
  }

  const known = libraryOperands.get(operand.text);
  if (known) return known;

  const { evaluator } = reader;
  const valueOf = (path: Path): Value => {
    const { node } = path;
    if (!isMember(node)) return evaluator.member({ kind: "package" }, "Refinements");
    const owner = path.to(node.object).inner();
    return evaluator.explainedMember(valueOf(owner), owner, memberName(node) ?? "", path.to(node.property));
  };
  const refinement = reader.resolve(operand, valueOf(operand));
  libraryOperands.set(operand.text, refinement);
  return refinement;
}
