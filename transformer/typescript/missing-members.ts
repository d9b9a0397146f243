// Explains an error about a member or an operator that a type lacks, where refinements have something to do with it.
import { closest, distance } from "fastest-levenshtein";
import { type LinkedNode, nodeAt } from "../check/checker.js";
import type { Range } from "../text/positions.js";
import { activeMembers } from "./active-members.js";
import type { Checked } from "./checked.js";
import { type Offer, Offers } from "./offers.js";

/** "Property does not exist", and its forms that suggest a name, a library or a static member. */
const MISSING_PROPERTY = [2339, 2550, 2551, 2576];
/** The left or the right side of an arithmetic operation has the wrong type, or an index has. */
const WRONG_OPERAND = [2362, 2363, 2469, 2538, 7015];
/** The operator cannot be applied to the two types, or the type has no index signature. */
const WRONG_OPERATION = [2365, 2447, 7052, 7053];

/** The codes of the diagnostics that `explain` may know more about. */
export const MISSING_MEMBER = [...MISSING_PROPERTY, ...WRONG_OPERAND, ...WRONG_OPERATION];

export type Explanation =
  | { readonly kind: "method" | "accessor" | "operator"; readonly offers: readonly Offer[] }
  /** The member is active, and is used in a way that no refinement sees. */
  | {
      readonly kind: "uncalled" | "destructured";
      readonly name: string;
      readonly isMethod: boolean;
      readonly receiver: string;
    }
  | { readonly kind: "misspelt"; readonly name: string };

/**
 * @param range the diagnostic's place in the checked text
 * @param message its wording, in which TypeScript may have suggested a name already
 */
export function explain(code: number, range: Range, checked: Checked, message = ""): Explanation | undefined {
  const { types, filename, text, file } = checked;
  const node = nodeAt(types, filename, range);
  const offset = file ? file.view.toSource(range)?.start : range.start;
  if (!node?.parent || offset === undefined) return undefined;
  const offers = new Offers(checked, offset);
  if (!MISSING_PROPERTY.includes(code))
    return explainOperator(WRONG_OPERAND.includes(code) ? node.parent : node, checked, offers);

  const { parent } = node;
  const isAccess = parent.name === node && !!parent.expression;
  const owner = isAccess ? parent.expression : parent.parent?.elements ? parent.parent : undefined;
  if (!owner) return undefined;
  const [name, receiver] = [text.slice(range.start, range.end), types.typesOf([owner])[0]!];
  const isCall = isAccess && isCalled(parent, text);

  const own = /'([^']*)'\?/.exec(code === 2551 ? message : "")?.[1];
  const isNear = (other: string): boolean => other === name || (isAccess && isSlipFor(name, other));
  const active = activeMembers(types, file, offset, receiver, isNear);
  const member = active.get(name);
  if (member) {
    if (isAccess && (isCall || !member.isMethod)) return undefined;
    const from = isAccess
      ? file!.view.toSource({ start: owner.end - text.slice(owner.pos, owner.end).trimStart().length, end: owner.end })
      : undefined;
    const written = from && file!.text.slice(from.start, from.end);
    const shown = written && /^[\w$.]{1,40}$/.test(written) ? written : "value";
    return { kind: isAccess ? "uncalled" : "destructured", name, isMethod: member.isMethod, receiver: shown };
  }

  const inactive = isAccess ? offers.members(receiver, name).filter(({ isMethod }) => isCall || !isMethod) : [];
  if (inactive.length > 0)
    return { kind: inactive[0]!.isMethod ? "method" : "accessor", offers: inactive.map(({ offer }) => offer) };
  const meant = closest(name, [...active.keys()]) as string | undefined;
  return meant && (!own || distance(name, meant) < distance(name, own)) ? { kind: "misspelt", name: meant } : undefined;
}

/** TypeScript allows about as many edits in a native member's name. */
function isSlipFor(written: string, name: string): boolean {
  return name.length > 2 && distance(written.toLowerCase(), name.toLowerCase()) <= Math.floor(written.length * 0.4);
}

function explainOperator(node: LinkedNode, { types, text }: Checked, offers: Offers): Explanation | undefined {
  const { operatorToken: token, argumentExpression: key, parent } = node;
  const [left, right] = token ? [node.left, node.right] : [node.expression, key];
  if (!left || !right) return undefined;
  const operatorOf = ({ pos, end }: LinkedNode): string | undefined =>
    /[-+*/%<>=!&|^]+$/.exec(text.slice(pos, end).replace(/.*\*\//s, ""))?.[0];
  const isAssigned = parent?.left === node && operatorOf(parent.operatorToken!) === "=";
  const operator = token ? operatorOf(token) : isAssigned ? "[]=" : "[]";
  const [first, second] = types.typesOf([left, right]);
  const found = operator ? offers.operator(operator, first!, second!) : [];
  return found.length > 0 ? { kind: "operator", offers: found } : undefined;
}

function isCalled({ parent, pos }: LinkedNode, text: string): boolean {
  if (parent?.pos !== pos) return false;
  const isNonNullAssertion = parent.expression !== undefined && text[parent.end - 1] === "!";
  return isNonNullAssertion ? isCalled(parent, text) : (parent.arguments ?? parent.tag) !== undefined;
}
