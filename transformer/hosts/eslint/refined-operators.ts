// A refined operator is a call. Rules about JavaScript's own operators would judge its operands, or "fix" `==` to `===`
// and `map["a"]` to `map.a`. So its node gets a type of its own, which they do not listen to.
import type { Answer } from "../../check/queries.js";
import { refinedCalls } from "../../editor/member-symbols.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import { type ForeignNode, isNode } from "../../parse/list-form.js";
import type { Parsed } from "./parser.js";

interface Scopes {
  readonly scopes: readonly { readonly references: readonly { readonly identifier: unknown }[] }[];
}

const VISITOR_KEYS = {
  RefinedBinaryExpression: ["left", "right"],
  RefinedAssignmentExpression: ["left", "right"],
  RefinedUnaryExpression: ["argument"],
  RefinedMemberExpression: ["object", "property"],
};

/** @returns the visitor keys of the new types */
export function markRefinedOperators(
  { ast, visitorKeys, scopeManager }: Parsed,
  file: RefinedFile,
): typeof VISITOR_KEYS {
  const calls = refinedCalls(file).filter(([{ kind }]) => kind === "operator" || kind === "index");
  const starts = calls.map(([, { start }]) => start);
  const hasTokenIn = (start: number, end: number): boolean => starts.some((each) => start <= each && each < end);
  const edge = (node: unknown, side: 0 | 1): number => (node as ForeignNode).range![side];

  const inPlace = inPlaceTokens(file);
  const isInPlace = (node: ForeignNode): boolean =>
    node.type === "AssignmentExpression" && inPlace.some((at) => edge(node.left, 1) <= at && at < edge(node.right, 0));
  const unassigned = new Set<unknown>();

  const isRefined = (node: ForeignNode): boolean => {
    switch (node.type) {
      case "BinaryExpression":
        return hasTokenIn(edge(node.left, 1), edge(node.right, 0));
      // Most rules need to see an assignment as one, and only `+=` has a rule about its operands. An operator that
      // works in place assigns nothing, so it is always marked.
      case "AssignmentExpression":
        if (isInPlace(node)) return true;
        return node.operator === "+=" && hasTokenIn(edge(node.left, 1), edge(node.right, 0));
      case "UnaryExpression":
        return /^[-+~]$/.test(node.operator as string) && hasTokenIn(edge(node, 0), edge(node, 0) + 1);
      case "MemberExpression": {
        const isNamed = node.computed && !node.optional && typeof (node.property as ForeignNode).value === "string";
        return !!isNamed && hasTokenIn(edge(node.object, 1), edge(node.property, 0));
      }
      default:
        return false;
    }
  };

  const pending: ForeignNode[] = calls.length > 0 ? [ast] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const key of visitorKeys?.[node.type] ?? [])
      for (const child of [node[key]].flat()) if (isNode(child)) pending.push(child);
    if (isInPlace(node)) unassigned.add(withoutAssertions(node.left as ForeignNode));
    if (isRefined(node)) node.type = `Refined${node.type}`;
  }
  if (unassigned.size > 0) markAsRead(scopeManager as Scopes, unassigned);
  return VISITOR_KEYS;
}

/** Where each operator begins that works in place for all the types of its operands, and so never assigns. */
function inPlaceTokens({ plan }: RefinedFile): number[] {
  const isWhole = (answer: Answer): boolean => answer.arms.length > 0 && !answer.hasNative;
  return [...(plan?.operands.values() ?? [])].flatMap(({ inPlace }) => {
    const answer = plan!.refined(inPlace);
    const answers = answer?.byOperand?.map((each) => each.answer) ?? (answer ? [answer] : []);
    return answers.length > 0 && answers.every(isWhole) ? (plan!.tokens.get(inPlace!)?.start ?? []) : [];
  });
}

function withoutAssertions(node: ForeignNode): ForeignNode {
  return /^TS(?:NonNull|As|Satisfies)Expression$/.test(node.type)
    ? withoutAssertions(node.expression as ForeignNode)
    : node;
}

/** Rules such as `no-const-assign` learn of an assignment from the references of a scope, and not from its node. */
function markAsRead({ scopes }: Scopes, identifiers: ReadonlySet<unknown>): void {
  const [yes, no] = [() => true, () => false];
  for (const reference of scopes.flatMap(({ references }) => references)) {
    if (!identifiers.has(reference.identifier)) continue;
    Object.assign(reference, { isReadOnly: yes, isWrite: no, isReadWrite: no, writeExpr: undefined });
  }
}
