import { type Node, type Path, rangeOf } from "../parse/tree.js";
import type { Context } from "./context.js";

/** Visits statements or class members, and keeps them apart where the source left that to a line break. */
export function rewriteList(owner: Path, items: readonly Node[], context: Context, before?: Node): void {
  const { edits } = context;
  const { text } = owner.file;
  let previous = before && rangeOf(before);
  for (const item of items) {
    const { start } = rangeOf(item);
    context.visit(owner.to(item));

    if (previous && text[previous.end - 1] !== ";") {
      const opener = edits.openerAt(start);
      // `a++` ended a statement whatever followed, and the call that it has become does not.
      const nowContinues = opener
        ? opener.startsWith("(")
        : edits.isClosedAt(previous.end) && "([`+-*/<".includes(text[start]!);
      if (nowContinues) edits.support(start, ";", "statement");
    }
    previous = rangeOf(item);
  }
}

/** `new x.g.h()` → `new (get(x).h)()`, and likewise after `@`: the helper's parentheses would end the operand early. */
export function rewriteTightOperand(path: Path, context: Context): void {
  const turn = context.edits.reserve();
  context.visit(path);
  if (context.edits.openerAt(path.start)) context.edits.wrap(path, "(", ")", path.start, turn);
}
