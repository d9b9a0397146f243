import { isInList, type Path, rangeOf, type UsingStatement } from "../../parse/tree.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { rootOf } from "../../resolve/refinements.js";
import type { UsingSite } from "../../sites/site.js";
import { copy, joined, support } from "../../text/code.js";
import { isLibrary, typeOfOperand } from "../operand-types.js";
import type { Plan } from "../plan.js";
import { PACKAGE_TYPES } from "../type-syntax.js";

/** `using flag && A;` → `{ void [flag && (() => A)]; }`, and after the statement an alias for each part of `A`. */
export function planUsing({ path, using }: UsingSite, plan: Plan): void {
  if (!using) return planFaultyUsing(path, plan);
  const { operands, activations } = using;
  const statement = path.closest(isInList)!;
  plan.rewrite(statement, "statement", () => [
    plan.print(statement),
    support(";"),
    activations.map((activation) => plan.aliases.declare(activation, typeOfOperand(activation.operand))),
  ]);

  // TypeScript cannot read `() => @using(A) class {}`, and the run view has no decorator left.
  const owner = path.parent!;
  if (owner.is("ClassExpression")) plan.rewrite(owner, "expression", () => ["(", plan.print(owner), ")"]);

  // The call form is checked as the call that it is.
  const startsWithKeyword = operands[0]?.start === path.start;
  if (!path.is("UsingStatement") && !startsWithKeyword) return;

  for (const { operand } of activations) {
    plan.rewrite(operand, "expression", () => {
      if (!isLibrary(operand)) return ["(() => ", copy(operand), ")"];
      const root = rootOf(operand);
      const type = [`typeof ${PACKAGE_TYPES}.`, copy({ start: root.start, end: operand.end })];
      return ["(() => ", plan.syntax.value(root.start === operand.start ? type : typeOfOperand(operand)), ")"];
    });
  }
  if (startsWithKeyword) plan.rewrite({ start: path.start, end: path.start + KEYWORD.length }, "expression", () => "");
  plan.rewrite(path, "expression", () => {
    const list = joined(
      operands.map((operand) => plan.print(operand)),
      ", ",
    );
    return [path.parent!.is("ClassBody") ? "static " : "", "{ void [", list, "]; }"];
  });
}

/** A `using` with a compile error still has to parse, and to keep its imports in use. */
function planFaultyUsing(path: Path<UsingStatement>, plan: Plan): void {
  const list = joined(
    path.node.operands.map((operand) => copy(rangeOf(operand))),
    ", ",
  );
  plan.rewrite(path, "expression", () =>
    support([path.parent!.is("ClassBody") ? "static " : "", "{ void (() => [", list, "]); }"]),
  );
}
