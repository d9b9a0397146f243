// Rewords those of TypeScript's messages that mislead where refinements are the cause. Every checker and editor uses it.
import { nodeAt } from "../check/checker.js";
import { mayBeMistaken, firstArgumentTest } from "../check/plain-functions.js";
import type { Plan } from "../check/plan.js";
import type { Query } from "../check/queries.js";
import { TypeFacts } from "../check/type-facts.js";
import { isCall, type Node, rangeOf, unwrap } from "../parse/tree.js";
import type { Report } from "../text/code.js";
import type { Range } from "../text/positions.js";
import { explain, type Explanation, MISSING_MEMBER } from "./missing-members.js";
import type { Checked } from "./checked.js";
import type { Offer } from "./offers.js";

/** "Expected 2 arguments", "Expected at least 2 arguments" and "No overload expects 2 arguments". */
const WRONG_COUNT = [2554, 2555, 2575];
/** "Argument is not assignable" and "No overload matches". A call draws these where its last parameter is optional. */
const WRONG_ARGUMENT = [2345, 2769];

const [MISSPELT, POSSIBLY_NULL, POSSIBLY_UNDEFINED, POSSIBLY_EITHER] = [2551, 2531, 2532, 2533];
const MOST_OFFERS = 3;

/** The codes of the diagnostics that `withHint` may change. */
export const HINTED = [...MISSING_MEMBER, ...WRONG_COUNT, ...WRONG_ARGUMENT];

/**
 * Gives a diagnostic's code and message, changed or not. With a new code, the message stands alone, and the further
 * lines of the old one no longer apply.
 *
 * @param range the diagnostic's place in the checked text
 */
export function withHint({ code, message }: Report, range: Range, checked: Checked): Report {
  if (MISSING_MEMBER.includes(code)) {
    const explanation = explain(code, range, checked, message);
    if (explanation?.kind !== "misspelt")
      return { code, message: explanation ? appended(message, hintFor(explanation)) : message };
    const [sentence] = /^.*?'\.(?= Did you mean| Do you need|$)/m.exec(message) ?? [message];
    return { code: MISSPELT, message: `${sentence} Did you mean '${explanation.name}'?` };
  }
  const missing = WRONG_ARGUMENT.includes(code) ? missingOperand(range, checked) : undefined;
  return missing ?? { code, message: forCall(code, message, range, checked) };
}

function appended(message: string, hint: string): string {
  return message.includes(hint) ? message : message.replace(/$/m, () => ` ${hint}`);
}

function hintFor(explanation: Exclude<Explanation, { kind: "misspelt" }>): string {
  if ("offers" in explanation) {
    const named = ({ expression, specifier }: Offer): string =>
      `\`using ${expression};\`${specifier ? ` from "${specifier}"` : ""}`;
    const statements = explanation.offers.slice(0, MOST_OFFERS).map(named).join(" or ");
    return `It is a refined ${explanation.kind}: add ${statements} above this line.`;
  }
  const { kind, name, isMethod, receiver } = explanation;
  if (kind === "destructured") {
    return `It is a refined ${isMethod ? "method" : "accessor"}, which destructuring does not see. Write \`${receiver}.${name}${isMethod ? "()" : ""}\`.`;
  }
  return `It is a refined method, which exists only where it is called. Write \`${receiver}.${name}()\`, or \`() => ${receiver}.${name}()\` to pass it on.`;
}

/**
 * The check view passes an operand as an argument. If that may be missing, a native operator would have said so, and
 * not spoken of a parameter.
 */
function missingOperand(range: Range, { types, filename, file }: Checked): Report | undefined {
  const blamed = file?.view.toSource(range);
  const isBlamed = (operand: Node): boolean =>
    [operand, unwrap(operand)].some(({ start, end }) => start === blamed?.start && end === blamed?.end);
  const operations = [...(file?.plan?.operands.keys() ?? [])] as (Node & { left: Node; right: Node })[];
  const operation = operations.find(({ left, right }) => isBlamed(left) || isBlamed(right));
  const node = operation && file!.plan!.refinesOperator(operation) ? nodeAt(types, filename, range) : undefined;
  const parameter = node && types.checker.getContextualType(node);
  if (!parameter) return undefined;

  const facts = new TypeFacts(types);
  const refused = facts
    .alternativesOf(types.typesOf([node])[0]!)
    .filter((each) => facts.isNil(each) && !types.checker.isTypeAssignableTo(each, parameter));
  const isNull = refused.map(({ flags }) => (flags & types.TypeFlags.Null) !== 0);
  if (refused.length === 0) return undefined;
  if (!isNull.includes(true)) return { code: POSSIBLY_UNDEFINED, message: "Object is possibly 'undefined'." };
  if (!isNull.includes(false)) return { code: POSSIBLY_NULL, message: "Object is possibly 'null'." };
  return { code: POSSIBLY_EITHER, message: "Object is possibly 'null' or 'undefined'." };
}

function forCall(code: number, message: string, range: Range, { types, file }: Checked): string {
  const blamed = file?.view.toSource(range);
  const query = file?.plan && blamed && callAt(blamed, code, message, file.plan);
  if (!query) return message;

  const arm = file.plan.refined(query)!.arms[0]!;
  if (arm.rival && file.plan.answers.get(query)!.asksProperty) {
    return appended(
      message,
      `Where the receiver has no '${query.name}', the refined method of that name is called. Test for it first.`,
    );
  }
  if (arm.takesReceiver) return WRONG_COUNT.includes(code) ? withoutReceiverInCounts(message) : message;
  const { alias, member } = query.candidates[arm.candidates[0]!]!;
  if (!alias.firstParameters || !mayBeMistaken(alias.part, member) || hasTooMany(message)) return message;
  const [receiver, parameters] = file.markedTypes(types, [query, alias.firstParameters]).values();
  if (!firstArgumentTest(types, receiver!)(parameters!, member)) return message;

  const hint =
    `\`refine\` passes the receiver as \`this\`. If \`${member}\` takes it as its first argument,` +
    ` write \`refine.functions(${alias.part.targets[0]!.text}, …)\`.`;
  return appended(message, hint);
}

/** Finds the refined call whose arguments a diagnostic is about. */
function callAt(blamed: Range, code: number, message: string, plan: Plan): Query | undefined {
  const isAbout = (query: Query, token: Range): boolean => {
    if (token.start === blamed.start && token.end === blamed.end) return true;
    const call = plan.calls.get(query)?.node;
    const args = call && isCall(call) ? (call.arguments as Node[]).map(rangeOf) : [];
    if (WRONG_ARGUMENT.includes(code)) return args[0]?.start === blamed.start && args[0].end === blamed.end;
    // TypeScript marks the arguments that are too many, and otherwise the callee.
    return hasTooMany(message) && args.at(-1)?.end === blamed.end && args.some(({ start }) => start === blamed.start);
  };
  return [...plan.tokens].find(([query, token]) => plan.refined(query) && isAbout(query, token))?.[0];
}

function hasTooMany(message: string): boolean {
  const [, most, given] = /(\d+) arguments, but got (\d+)/.exec(message) ?? [];
  return Number(given) > Number(most);
}

/** The check view passes the receiver to a function as an argument, but the user does not count it as one. */
function withoutReceiverInCounts(message: string): string {
  // Where the function has no parameter even for the receiver, only the numbers as they are make sense.
  if (message.startsWith("Expected 0 arguments")) return message;
  return message.replace(/\d+/g, (count) => String(Math.max(0, Number(count) - 1)));
}
