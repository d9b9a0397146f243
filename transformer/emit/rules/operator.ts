import type * as t from "@babel/types";
import { skipTrivia } from "../../text/tokens.js";
import { type Path, rangeOf } from "../../parse/tree.js";
import { binaryKey, unaryKey } from "../../sites/operators.js";
import { keepAsOneArgument, mayOpenTypeArguments } from "../arguments.js";
import type { Context } from "../context.js";
import type { Helper } from "../helpers.js";
import { checkLength, openSpine, type Step } from "../nested-calls.js";

/** `a + b + c` → `add(add(a, b), c)`. The operands stay in place, so each runs once and in order. */
export function rewriteBinary(top: Path<t.BinaryExpression>, context: Context): void {
  const { edits } = context;
  const links: { path: Path<t.BinaryExpression>; helper: Helper | undefined }[] = [];
  let base: Path = top;
  for (; base.is("BinaryExpression"); base = base.to(base.node.left)) {
    checkLength(top, links.length);
    links.push({ path: base, helper: operatorHelper(binaryKey(base), rangeOf(base.node.right).start, context) });
  }
  links.reverse();

  if (links.some(({ helper }) => helper)) {
    // An operand that is itself rewritten is a call, and whole already.
    const needsParentheses = (index: number): boolean =>
      index > 0 && !links[index - 1]!.helper && mayOpenTypeArguments(links[index - 1]!.path);
    const steps = links.map(({ path, helper }, index): Step => {
      const at = rangeOf(path.node.left).end;
      const text = `${helper?.name}(${needsParentheses(index) ? "(" : ""}`;
      return { at, opener: helper && { text, origin: skipTrivia(path.file.text, at) } };
    });
    if (openSpine(top, steps, context)) edits.close(top, ")");

    links.forEach(({ path, helper }, index) => {
      if (!helper) return;
      edits.replace(
        rangeOf(path.node.left).end,
        rangeOf(path.node.right).start,
        needsParentheses(index) ? "), " : ", ",
      );
      edits.close(path, ")");
    });
  }

  context.visit(base);
  for (const { path } of links) context.visit(path.to(path.node.right));
}

/** `-a` → `negate(a)` */
export function rewriteUnary(path: Path<t.UnaryExpression>, context: Context): void {
  const helper = operatorHelper(unaryKey(path.node), path.start, context);
  if (helper) {
    context.edits.wrap(path, `${helper.name}(`, ")");
    context.edits.replace(path.start, path.start + 1, "");
  }
  context.visit(path.to(path.node.argument));
}

/** `${x}` → `${text(x)}` */
export function rewriteTemplate(path: Path<t.TemplateLiteral>, context: Context): void {
  for (const value of path.node.expressions.map((expression) => path.to(expression))) {
    const chain = context.timeline.find("call", "toString", value.start);
    if (chain) context.edits.wrap(value, `${context.helpers.interpolation(chain).name}(`, ")");
    if (chain) keepAsOneArgument(value, context);
    context.visit(value);
  }
}

export function operatorHelper(
  key: string | undefined,
  offset: number,
  { helpers, timeline }: Context,
): Helper | undefined {
  const chain = key === undefined ? undefined : timeline.find("call", key, offset);
  return chain && helpers.operator(chain, key!);
}
