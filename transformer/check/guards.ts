// A refined guard or assertion. TypeScript narrows nothing through the cast that a call is written with, so a second
// call follows it, in a form that does narrow.
import { type Call, type Member, type Path, rangeOf } from "../parse/tree.js";
import { type Code, joined, span, support } from "../text/code.js";
import type { Plan } from "./plan.js";
import type { Answer, Arm, Query } from "./queries.js";

/** `x.isText(a)` → `guard(Members["isText"])(x, a)`, or nothing if the call narrows nothing. */
export function effectOf(
  member: Path<Member>,
  call: Path<Call>,
  query: Query,
  answer: Answer,
  plan: Plan,
): Code | undefined {
  const { arms, hasNative, mayStop } = answer;
  const { effect } = arms[0]!;
  if (!effect || hasNative || mayStop || arms.some((arm) => arm.effect !== effect)) return undefined;

  const { helpers } = plan.syntax;
  const [first] = call.node.arguments;
  const typeArguments = call.node.typeParameters ? plan.print(rangeOf(call.node.typeParameters)) : "";
  const rest = first ? plan.print({ start: first.start!, end: call.end }) : ")";
  const aliasOf = (arm: Arm) => query.candidates[arm.candidates[0]!]!.alias;
  const typeOf = (arm: Arm): string => plan.aliases.memberAlias(aliasOf(arm), query.name);
  const receiver = plan.standIns.get(member.node.object)?.known() ?? plan.print(rangeOf(member.node.object));

  // An assertion has to be called by a name that has a type annotation, which JavaScript's view has not.
  if (effect !== "guard" && !member.file.isTypeScript) return undefined;
  if (effect === "flow") {
    return [plan.aliases.standIn(aliasOf(arms[0]!), "call", typeOf(arms[0]!)), typeArguments, "(", rest];
  }
  const tests = arms.map((arm) => [
    [helpers, `.${effect}(`, plan.syntax.value(typeOf(arm)), ")"],
    [typeArguments, "(", receiver, ", ", rest],
  ]);
  return effect === "guard" ? joined(tests, " || ") : [helpers, ".assert(", joined(tests, " || "), ")"];
}

/** TypeScript takes each side of a comma for a statement, where an assertion is concerned. */
export function withEffect(call: Path, checked: Code, effect: Code, { arms }: Answer): Code {
  // It does not look for an `||` after a comma.
  const isAlternation = arms.length > 1 && arms[0]!.effect === "guard";
  if (isAlternation) return ["((", span(call, checked), " || true) && ", support(["(", effect, ")"]), ")"];
  return ["(", span(call, checked), ", ", support(effect), ")"];
}
