// A site that a function of `refine.functions` answers is written as the plain call of that function.
import { type Call, type Member, type Path, rangeOf } from "../parse/tree.js";
import { closing, type Code, copy, joined, span } from "../text/code.js";
import { skipTrivia } from "../text/tokens.js";
import type { Callee } from "./casts.js";
import type { Plan } from "./plan.js";

/** `x.m<T>(a)` → `m<T>(x, a)`. A tagged template becomes the call that it stands for. */
export function functionCall({ code, receiver = "" }: Callee, member: Path<Member>, call: Path, plan: Plan): Code {
  const { text } = call.file;
  const { typeParameters } = call.node as Call;
  // The comments before the dot stay, since one of them may be a directive for TypeScript.
  const objectEnd = rangeOf(member.node.object).end;
  const comments = copy({ start: objectEnd, end: skipTrivia(text, objectEnd) });
  const head = [code, typeParameters ? plan.print(rangeOf(typeParameters)) : "", "(", receiver, comments];

  if (call.is("TaggedTemplateExpression")) {
    const { quasi } = call.node;
    const strings = span(rangeOf(quasi), plan.syntax.value("TemplateStringsArray"));
    const values = quasi.expressions.map((each) => {
      const value = plan.print(rangeOf(each));
      return each.type === "SequenceExpression" ? ["(", value, ")"] : value;
    });
    return [head, ", ", joined([strings, ...values], ", "), closing(call, ")")];
  }

  let opening = skipTrivia(text, typeParameters?.end ?? member.outer().end);
  if (text[opening] === "?") opening = skipTrivia(text, opening + "?.".length);
  // Signature help needs the comma even where no argument follows it yet.
  const comma = plan.editing || (call.node as Call).arguments.length > 0 ? ", " : "";
  return [head, span({ start: opening, end: opening + 1 }, comma), plan.print({ start: opening + 1, end: call.end })];
}
