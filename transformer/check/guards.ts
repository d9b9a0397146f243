// Makes a refined guard or assertion narrow. TypeScript narrows nothing through the cast that a call is written with,
// so the view adds a second call, in a form that does narrow.
import { type Call, type Member, type Path, rangeOf } from "../parse/tree.js";
import { type Code, joined, span, support, withoutMarkers } from "../text/code.js";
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
  const receiver = plan.print(rangeOf(member.node.object));

  // An assertion has to be called by a name that has a type annotation, and the view of a JavaScript file declares
  // none.
  if (effect !== "guard" && !member.file.isTypeScript) return undefined;
  if (effect === "flow") {
    return [
      plan.aliases.narrowingVariable(aliasOf(arms[0]!), "call", typeOf(arms[0]!)),
      typeArguments,
      "(",
      arms[0]!.takesReceiver ? [receiver, ", "] : "",
      rest,
    ];
  }
  // Each test after the first sees a receiver that the earlier ones have narrowed, which is not the site's receiver.
  const args = [typeArguments, "(", receiver, ", ", rest];
  const tests = arms.map((arm, index) => [
    [helpers, `.${effect}(`, plan.syntax.value(typeOf(arm)), ")"],
    index === 0 ? args : withoutMarkers(args),
  ]);
  return effect === "guard" ? joined(tests, " || ") : [helpers, ".assert(", joined(tests, " || "), ")"];
}

/** Joins a call and its narrowing form with a comma, since TypeScript honours an assertion on either side of one. */
export function withEffect(call: Path, checked: Code, effect: Code, { arms }: Answer): Code {
  // TypeScript does not narrow by an `||` that follows a comma, so several guards are joined to the call with `&&`.
  const isAlternation = arms.length > 1 && arms[0]!.effect === "guard";
  if (isAlternation) return ["((", span(call, checked), " || true) && ", support(["(", effect, ")"]), ")"];
  return ["(", span(call, checked), ", ", support(effect), ")"];
}
