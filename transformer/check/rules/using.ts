import { isInList, type Path, rangeOf, type UsingStatement } from "../../parse/tree.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { rootOf } from "../../resolve/refinements.js";
import type { UsingSite } from "../../sites/site.js";
import { copy, joined, support } from "../../text/code.js";
import { EMIT_GUARD } from "../emit-guard.js";
import { isLibrary, typeOfExpression } from "../expression-types.js";
import type { Plan } from "../plan.js";

/** `using flag && A;` → `{ void [flag && (() => A)]; }`, and after the statement an alias for each part of `A`. */
export function planUsing({ path, using }: UsingSite, plan: Plan): void {
  if (!using) return planFaultyUsing(path, plan);
  const { expressions: expressions, activations } = using;
  const statement = path.closest(isInList)!;
  plan.rewrite(statement, "statement", () => [
    plan.print(statement),
    support(`; ${EMIT_GUARD}`),
    activations.map((activation) =>
      plan.aliases.declare(activation, typeOfExpression(activation.expression, plan.syntax)),
    ),
  ]);

  // TypeScript cannot parse `() => @using(A) class {}` without parentheses. The source may still say it, since the run
  // view has no decorator left.
  const owner = path.parent!;
  if (owner.is("ClassExpression")) plan.rewrite(owner, "expression", () => ["(", plan.print(owner), ")"]);

  // The call form is checked as the call that it is.
  const startsWithKeyword = expressions[0]?.start === path.start;
  if (!path.is("UsingStatement") && !startsWithKeyword) return;

  for (const { expression: expression } of activations) {
    plan.rewrite(expression, "expression", () => {
      if (!isLibrary(expression)) return ["(() => ", copy(expression), ")"];
      const root = rootOf(expression);
      const type = [`typeof ${plan.syntax.packageTypes}.`, copy({ start: root.start, end: expression.end })];
      return [
        "(() => ",
        plan.syntax.value(root.start === expression.start ? type : typeOfExpression(expression, plan.syntax)),
        ")",
      ];
    });
  }
  if (startsWithKeyword) plan.rewrite({ start: path.start, end: path.start + KEYWORD.length }, "expression", () => "");
  plan.rewrite(path, "expression", () => {
    const list = joined(
      expressions.map((expression) => plan.print(expression)),
      ", ",
    );
    return [path.parent!.is("ClassBody") ? "static " : "", "{ void [", list, "]; }"];
  });
}

/** A `using` with a compile error still has to parse, and to keep its imports in use. */
function planFaultyUsing(path: Path<UsingStatement>, plan: Plan): void {
  const list = joined(
    path.node.expressions.map((expression) => copy(rangeOf(expression))),
    ", ",
  );
  plan.rewrite(path, "expression", () =>
    support([path.parent!.is("ClassBody") ? "static " : "", "{ void (() => [", list, "]); }"]),
  );
}
