// The rules for every kind of site write it with these casts and calls.
import type { Path } from "../parse/tree.js";
import { quote, skipTrivia } from "../text/tokens.js";
import type { Range } from "../text/positions.js";
import { type Code, copy, joined, type Report, span, support, test, withoutTests } from "../text/code.js";
import { isContinued } from "./call-chain.js";
import type { Plan } from "./plan.js";
import type { Answer, Arm, OperandCase, Query } from "./queries.js";

/** These are the codes of "possibly null", "possibly undefined" and "cannot be used here", in all their wordings. */
const NIL_RECEIVER = [2531, 2532, 2533, 18047, 18048, 18049, 18050];
/**
 * The `valueOf` that the view adds draws these codes on `never` and `void`, and under a modifier or an index signature.
 */
const NO_VALUE_OF = [2339, 2341, 2445, 4111];
/**
 * TypeScript reports these codes for an assertion that is called through a cast. `guards.ts` adds a call that narrows.
 */
const ASSERTION_TARGET = [2775, 2776];

/** This says where in the source a site is written. */
export interface Place {
  readonly query: Query;
  /** The range of the member's name, or of the operator. */
  readonly token: Range;
  /** The text between the receiver and the name, comments included. */
  readonly dot?: Code;
  /** The whole site, where it may be a link of an optional chain. */
  readonly link?: Path;
}

/** `x.valueOf`. Every value has that property, so TypeScript takes `x` for `this`, and reports only a nullish `x`. */
export function anchor(receiver: Code, { token, dot = "." }: Place, { takesNil }: Answer): Code {
  const object = takesNil ? span(token, ["(", receiver, ")"], NIL_RECEIVER) : receiver;
  return [object, dot, span(token, "valueOf", NO_VALUE_OF)];
}

/** Writes `x.valueOf` for a member that is called. A nullish `x` is reported once, and not again as a wrong `this`. */
export function callAnchor(receiver: Code, place: Place, answer: Answer, plan: Plan): Code {
  const reported = anchor(receiver, place, answer);
  if (!plan.analysis.file.isTypeScript || !answer.mayBeMissing) return reported;
  return [afterTest(reported, support(withoutTests(receiver))), "!", span(place.token, ".valueOf", NO_VALUE_OF)];
}

/** `(void x.valueOf, value)`, in which the access reports a receiver that may be missing. */
function afterTest(access: Code, value: Code): Code {
  return ["(", test(["void ", access, ", "]), value, ")"];
}

export function membersOf({ candidates, source, isReadonly }: Arm, query: Query): string {
  if (source === "untyped") return "any";
  const members = `${query.candidates[candidates[0]!]!.alias.type}["members"]`;
  return isReadonly ? `Readonly<${members}>` : members;
}

/** The expression that the view calls for a site. */
export interface Callee {
  readonly code: Code;
  /** The first argument, for a function of `refine.functions`. */
  readonly receiver?: Code;
}

/**
 * `(x.valueOf as unknown as Members["m"])`. TypeScript looks through the cast for the `this` of a call. A function of
 * `refine.functions` is called as it is declared, which keeps its generics, its overloads and its guards.
 */
export function callee(receiver: Code, place: Place, arm: Arm, answer: Answer, plan: Plan): Callee {
  plan.tokens.set(place.query, place.token);
  const type = memberType(place, arm, plan);
  if (!arm.takesReceiver) {
    const cast = plan.syntax.cast(callAnchor(receiver, place, answer, plan), [
      type,
      answer.mayStop ? " | undefined" : "",
    ]);
    return { code: span(place.token, cast, ASSERTION_TARGET) };
  }

  const value = plan.syntax.value(type);
  const access = answer.mayBeMissing ? anchor(receiver, place, answer) : accessForCompletion(place, arm, plan);
  const code = span(place.token, access ? afterTest(access, value) : value, ASSERTION_TARGET);
  plan.functionCallees.add(code);
  return { code, receiver: answer.mayBeMissing ? plan.syntax.present(withoutTests(receiver)) : receiver };
}

/**
 * The call of a function has no dot, and an editor needs one at which TypeScript lists the receiver's own members.
 * Only a name or a path is written again before it. Any other receiver might be long, so the target's type serves.
 */
function accessForCompletion({ query, token }: Place, arm: Arm, plan: Plan): Code | undefined {
  if (!plan.editing || query.kind !== "method") return undefined;
  const { text } = plan.analysis.file;
  const { start, end } = plan.queries.get(query)!;
  const next = skipTrivia(text, end);
  const dot = text[next] === "?" ? next + 1 : next;
  if (text[dot] !== "." || dot >= token.start) return undefined;
  const isPath = /^(?!super\b)[\p{ID_Start}$_][\p{ID_Continue}$.]*$/u.test(text.slice(start, end));
  const isPlain = isPath && ![...plan.queries.values()].some((each) => each.start === start && each.end < end);
  const { alias } = query.candidates[arm.candidates[0]!]!;
  const object = isPlain ? text.slice(start, end) : plan.syntax.value(`${alias.type}["receiver"]`);
  return support([plan.syntax.present(object), copy({ start: dot, end: dot + 1 }), "valueOf"]);
}

export function callOf({ code, receiver }: Callee, args: Code = "", typeArguments: Code = ""): Code {
  return [code, typeArguments, "(", receiver ? [receiver, ", "] : "", args, ")"];
}

/** Gives the callee as one expression, for a member whose call the user has not written yet. */
export function valueOfCallee({ code, receiver }: Callee, { syntax }: Plan): Code {
  return receiver ? [syntax.helpers, ".bound(", code, ", ", receiver, ")"] : code;
}

function memberType({ query, token }: Place, arm: Arm, plan: Plan): Code {
  if (arm.source !== "written") return arm.source === "untyped" ? "any" : "((other: unknown) => boolean)";
  const { alias, member } = query.candidates[arm.candidates[0]!]!;
  // An editor needs the member's name at the site, to lead from there to the member. A build uses an alias of the
  // member's type, which is much quicker to check.
  if (!plan.editing || /["\\]|\*\//.test(member)) return plan.aliases.memberAlias(alias, member);
  const isSpelledOut = plan.analysis.file.text.slice(token.start, token.end) === member;
  return [membersOf(arm, query), "[", span(token, ['"', isSpelledOut ? copy(token) : member, '"']), "]"];
}

/**
 * Whether the site is written as a choice among branches. A function needs one wherever an optional chain may stop,
 * because its receiver is an argument, and an argument cannot stop the call.
 */
export function isSplit({ arms, hasNative, mayStop }: Answer): boolean {
  return arms.length > 1 || hasNative || (mayStop && !!arms[0]?.takesReceiver);
}

/**
 * Writes the call of the member that answers. A union with several answers gets a branch for each arm, as in `(either ?
 * refined(only(x)) : native(rest(x)))`.
 */
export function dispatch(
  receiver: Code,
  place: Place,
  answer: Answer,
  plan: Plan,
  forms: { refined: (callee: Callee, arm: Arm) => Code; native: (receiver: Code) => Code },
): Code {
  const { arms, hasNative, mayStop } = answer;
  if (!isSplit(answer)) {
    const only = callee(receiver, place, arms[0]!, answer, plan);
    return forms.refined({ ...only, code: [only.code, mayStop ? "?." : ""] }, arms[0]!);
  }

  // The branches drop every `undefined`, and the receiver may have one of its own that no earlier `?.` excuses.
  const isTested = mayStop && place.query.optional === "earlier" && !!arms[0]!.takesReceiver;
  const repeated = isTested ? withoutTests(receiver) : receiver;
  const branches = arms.map((arm) => {
    const narrowed = refinedPart(repeated, arm, place.query, answer, plan);
    return forms.refined(callee(narrowed, { ...place, dot: "." }, arm, { ...answer, mayStop: false }, plan), arm);
  });
  if (hasNative) branches.push(forms.native(nativePart(repeated, place.query, answer, plan)));
  if (isTested) branches[0] = afterTest(anchor(receiver, place, answer), branches[0]!);
  return mayStop ? oneOfOrStopped(branches, place.link, plan) : oneOf(branches, plan);
}

/**
 * A choice among the branches and the `undefined` of an optional chain that stops. Parentheses end an optional chain,
 * so where more links follow, the choice is written as the start of a new one.
 */
export function oneOfOrStopped(branches: readonly Code[], link: Path | undefined, plan: Plan): Code {
  if (!link || !isContinued(link)) return oneOf([...branches, "void 0"], plan);
  return [oneOf([[plan.syntax.helpers, ".constant(", oneOf(branches, plan), ")"], "void 0"], plan), "?.()"];
}

/** Narrows the receiver to those of its types that one arm answers for. */
export function refinedPart(receiver: Code, arm: Arm, query: Query, answer: Answer, plan: Plan): Code {
  const { alias } = query.candidates[arm.candidates[0]!]!;
  if (arm.rival === "subtype") return plan.syntax.value(`${alias.type}["receiver"]`);
  const earlier = answer.arms.slice(0, answer.arms.indexOf(arm));
  const skipped = arm.rival
    ? "never"
    : union([...accepted(certain(earlier), query), ...(answer.hasOwn ? [withOwn(query)] : [])]);
  const filter = plan.syntax.value(`[${union(accepted([arm], query))}, ${skipped}]`);
  const candidate = answer.hasTypeParameter ? narrowedBy(receiver, filter, "!", plan) : receiver;
  return [plan.syntax.helpers, ".only(", candidate, ", ", filter, ")"];
}

/** Narrows the receiver to those of its types that no refinement answers for. */
export function nativePart(receiver: Code, query: Query, answer: Answer, plan: Plan): Code {
  const { syntax } = plan;
  const answered = answer.overlapsArms ? [] : accepted(certain(answer.arms), query);
  const taken = union([...answered, ...(answer.mayStop ? ["null", "undefined"] : [])]);
  const keepsOwn = answer.hasOwn || answer.mayFallBack;
  const filter = syntax.value(`[${taken}, ${keepsOwn ? withOwn(query) : "never"}]`);
  const candidate = answer.hasTypeParameter && !keepsOwn ? narrowedBy(receiver, filter, "", plan) : receiver;
  return [syntax.helpers, ".rest(", candidate, ", ", filter, ")"];
}

/** Narrows the right operand to those of its types that the same pairs cover. */
export function coveredPart(
  operand: Code,
  { covering, passedOver }: OperandCase,
  query: Query,
  { syntax }: Plan,
): Code {
  const accepts = (index: number): string => `${query.candidates[index]!.alias.type}["other"]["accepts"]`;
  const filter = `[${covering.map(accepts).join(" & ") || "unknown"}, ${union(passedOver.map(accepts))}]`;
  return [syntax.helpers, ".only(", operand, ", ", syntax.value(filter), ")"];
}

/**
 * `Extract` and `Exclude` cannot tell what a type parameter is, so this narrows by a guard, which sees its constraint.
 */
function narrowedBy(receiver: Code, filter: Code, negation: "!" | "", { syntax }: Plan): Code {
  const test = [negation, syntax.helpers, ".isTaken(value, ", filter, ")"];
  return ["(", support(["(value) => { if (", test, ") throw 0; return value; }"]), ")(", receiver, ")"];
}

/**
 * Writes an expression that TypeScript rejects, for a fault that it cannot see for itself. Its error is reported at
 * `origin` in the given words, so a comment can suppress it as it can any type error.
 */
export function refusal(origin: Range, reports: Report): Code {
  return [{ ...span(origin, "0"), reports }, "()"];
}

export function oneOf(branches: readonly Code[], { syntax }: Plan): Code {
  const tested = branches.map((branch, index) =>
    index < branches.length - 1 ? [syntax.helpers, ".either ? ", branch] : branch,
  );
  return ["(", joined(tested, " : "), ")"];
}

/**
 * Writes `guess(x, "m", parts)["~m"]` for a site that has no answer yet. That gives the sites which depend on it nearly
 * the right types in the first pass.
 */
export function guess(receiver: Code, query: Query, { syntax }: Plan): Code {
  const candidates = query.candidates.slice(query.after?.stronger);
  const types = candidates.map(
    ({ alias }) => alias.type + (alias.part.form === "functions" ? " & { takesReceiver: true }" : ""),
  );
  const parts = syntax.value(`[${types.join(", ")}]`);
  const access = `${query.optional ? "?." : ""}[${quote(`~${query.name}`)}]`;
  return ["(", syntax.helpers, ".guess(", receiver, `, ${quote(query.name)}, `, parts, "))", access];
}

/**
 * Writes the callee of a site that has no answer yet, where a function may answer. Each candidate becomes an overload
 * that takes the receiver first, which keeps the type parameters that `guess` would lose.
 */
export function guessedFunction(receiver: Code, query: Query, plan: Plan): Callee {
  const { syntax, aliases } = plan;
  const overloads = query.candidates.slice(query.after?.stronger).map(({ alias, member }): Code => {
    const value = syntax.value(aliases.memberAlias(alias, member));
    if (alias.part.form === "functions") return value;
    return [syntax.helpers, ".unbound(", value, ", ", syntax.value(`${alias.type}["accepts"]`), ")"];
  });
  return {
    code: overloads.reduceRight((rest, first) => [syntax.helpers, ".overloaded(", first, ", ", rest, ")"]),
    receiver: query.optional ? syntax.present(receiver) : receiver,
  };
}

function accepted(arms: readonly Arm[], query: Query): string[] {
  return arms.flatMap(({ candidates }) =>
    candidates.map((index) => `${query.candidates[index]!.alias.type}["accepts"]`),
  );
}

/** A rival only may answer, so it takes none of the receiver's types away from the other branches. */
function certain(arms: readonly Arm[]): Arm[] {
  return arms.filter(({ rival }) => !rival);
}

function withOwn({ name, kind }: Query): string {
  return `{ ${quote(name)}: ${kind === "method" ? "Function" : "unknown"} }`;
}

function union(types: readonly string[]): string {
  return types.join(" | ") || "never";
}
