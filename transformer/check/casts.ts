// The casts that every kind of site is written with.
import { quote } from "../text/tokens.js";
import type { Range } from "../text/positions.js";
import { type Code, copy, joined, span, support } from "../text/code.js";
import type { Plan } from "./plan.js";
import type { Answer, Arm, Query } from "./queries.js";

/** "Possibly null", "possibly undefined" and "cannot be used here", in all their wordings. */
const NIL_RECEIVER = [2531, 2532, 2533, 18047, 18048, 18049, 18050];
/** `valueOf` is missing only from `never` and `void`, or hidden by a modifier or an index signature. */
const NO_VALUE_OF = [2339, 2341, 2445, 4111];
/** An assertion cannot narrow through a cast. */
const ASSERTION_TARGET = [2775, 2776];

const MOST_DOUBLINGS = 3;

/** Where a site is written. */
export interface Place {
  readonly query: Query;
  /** The member's name, or the operator. */
  readonly token: Range;
  /** What stands between the receiver and the name, comments included. */
  readonly dot?: Code;
}

/** `x.valueOf`. Every value has that property, so TypeScript takes `x` for `this`, and reports only a nullish `x`. */
export function anchor(receiver: Code, { token, dot = "." }: Place, { takesNil }: Answer): Code {
  const object = takesNil ? span(token, ["(", receiver, ")"], NIL_RECEIVER) : receiver;
  return [object, dot, span(token, "valueOf", NO_VALUE_OF)];
}

/** The same, where the member is called. A nullish `x` is reported once, and not again as a wrong `this`. */
export function callAnchor(receiver: Code, place: Place, answer: Answer, plan: Plan): Code {
  const reported = anchor(receiver, place, answer);
  if (!answer.mayBeMissing || !plan.analysis.file.isTypeScript) return reported;
  // Each such link doubles the text of the links before it.
  const { start, end } = plan.queries.get(place.query)!;
  const earlier = [...plan.queries].filter(
    ([query, range]) => range.start >= start && range.end < end && plan.answers.get(query)?.mayBeMissing,
  );
  if (earlier.length > MOST_DOUBLINGS) return reported;
  return ["(void ", reported, ", ", support(receiver), ")!", span(place.token, ".valueOf", NO_VALUE_OF)];
}

export function membersOf({ candidates, source }: Arm, query: Query): string {
  return source === "untyped" ? "any" : `${query.candidates[candidates[0]!]!.alias.type}["members"]`;
}

/** `(x.valueOf as unknown as Members["m"])`. TypeScript looks through the cast for the `this` of a call. */
export function callee(receiver: Code, place: Place, arm: Arm, answer: Answer, plan: Plan): Code {
  plan.tokens.set(place.query, place.token);
  const type = memberType(place, arm, plan);
  const cast = plan.syntax.cast(callAnchor(receiver, place, answer, plan), [
    type,
    answer.mayStop ? " | undefined" : "",
  ]);
  return span(place.token, cast, ASSERTION_TARGET);
}

function memberType({ query, token }: Place, arm: Arm, plan: Plan): Code {
  if (arm.source !== "written") return arm.source === "untyped" ? "any" : "((other: unknown) => boolean)";
  const { alias, member } = query.candidates[arm.candidates[0]!]!;
  // Written at the site, the name leads the editor to the member. Elsewhere an alias is much quicker to check.
  if (!plan.editing || /["\\]|\*\//.test(member)) return plan.aliases.memberAlias(alias, member);
  const isSpelledOut = plan.analysis.file.text.slice(token.start, token.end) === member;
  return [membersOf(arm, query), "[", span(token, ['"', isSpelledOut ? copy(token) : member, '"']), "]"];
}

export function isSplit({ arms, hasNative }: Answer): boolean {
  return arms.length > 1 || hasNative;
}

/**
 * A call of the member that answers. For a union with several answers it is
 * `(either ? refined(only(x)) : native(rest(x)))`, an arm for each.
 */
export function dispatch(
  receiver: Code,
  place: Place,
  answer: Answer,
  plan: Plan,
  forms: { refined: (callee: Code, arm: Arm) => Code; native: (receiver: Code) => Code },
): Code {
  const { arms, hasNative, mayStop } = answer;
  if (!isSplit(answer)) {
    return forms.refined([callee(receiver, place, arms[0]!, answer, plan), mayStop ? "?." : ""], arms[0]!);
  }

  const branches = arms.map((arm) => {
    const narrowed = refinedPart(receiver, arm, place.query, answer, plan);
    return forms.refined(callee(narrowed, { ...place, dot: "." }, arm, { ...answer, mayStop: false }, plan), arm);
  });
  if (hasNative) branches.push(forms.native(nativePart(receiver, place.query, answer, plan)));
  if (mayStop) branches.push("void 0");
  return oneOf(branches, plan);
}

/** The receiver, as those of its types that one arm answers for. */
export function refinedPart(receiver: Code, arm: Arm, query: Query, answer: Answer, plan: Plan): Code {
  const earlier = answer.arms.slice(0, answer.arms.indexOf(arm));
  const skipped = union([...accepted(earlier, query), ...own(query, answer)]);
  const filter = plan.syntax.value(`[${union(accepted([arm], query))}, ${skipped}]`);
  const candidate = answer.hasTypeParameter ? narrowedBy(receiver, filter, "!", plan) : receiver;
  return [plan.syntax.helpers, ".only(", candidate, ", ", filter, ")"];
}

/** The receiver, as those of its types that no refinement answers for. */
export function nativePart(receiver: Code, query: Query, answer: Answer, plan: Plan): Code {
  const { syntax } = plan;
  const taken = union([...accepted(answer.arms, query), ...(answer.mayStop ? ["null", "undefined"] : [])]);
  const filter = syntax.value(`[${taken}, ${union(own(query, answer))}]`);
  const candidate = answer.hasTypeParameter && !answer.hasOwn ? narrowedBy(receiver, filter, "", plan) : receiver;
  return [syntax.helpers, ".rest(", candidate, ", ", filter, ")"];
}

/** `Extract` and `Exclude` cannot tell what a type parameter is, but narrowing goes by its constraint. */
function narrowedBy(receiver: Code, filter: Code, negation: "!" | "", { syntax }: Plan): Code {
  const test = [negation, syntax.helpers, ".isTaken(value, ", filter, ")"];
  return ["(", support(["(value) => { if (", test, ") throw 0; return value; }"]), ")(", receiver, ")"];
}

export function oneOf(branches: readonly Code[], { syntax }: Plan): Code {
  const tested = branches.map((branch, index) =>
    index < branches.length - 1 ? [syntax.helpers, ".either ? ", branch] : branch,
  );
  return ["(", joined(tested, " : "), ")"];
}

/** The first pass's `guess(x, "m", parts)["~m"]`, which gives the sites that follow nearly the right types. */
export function guess(receiver: Code, query: Query, { syntax }: Plan): Code {
  const candidates = query.candidates.slice(query.after?.stronger);
  const parts = syntax.value(`[${candidates.map(({ alias }) => alias.type).join(", ")}]`);
  const access = `${query.optional ? "?." : ""}[${quote(`~${query.name}`)}]`;
  return ["(", syntax.helpers, ".guess(", receiver, `, ${quote(query.name)}, `, parts, "))", access];
}

function accepted(arms: readonly Arm[], query: Query): string[] {
  return arms.flatMap(({ candidates }) =>
    candidates.map((index) => `${query.candidates[index]!.alias.type}["accepts"]`),
  );
}

function own({ name, kind }: Query, { hasOwn }: Answer): string[] {
  return hasOwn ? [`{ ${quote(name)}: ${kind === "method" ? "Function" : "unknown"} }`] : [];
}

function union(types: readonly string[]): string {
  return types.join(" | ") || "never";
}
