// A refined operator is a call. Rules about JavaScript's own operators would judge its operands, or "fix" `==` to `===`
// and `map["a"]` to `map.a`. So its node gets a type of its own, which they do not listen to.
import { refinedCalls } from "../../editor/member-symbols.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import { type ForeignNode, isNode } from "../shared/stand-ins.js";
import type { Parsed } from "./parser.js";

const VISITOR_KEYS = {
  RefinedBinaryExpression: ["left", "right"],
  RefinedAssignmentExpression: ["left", "right"],
  RefinedUnaryExpression: ["argument"],
  RefinedMemberExpression: ["object", "property"],
};

/** @returns the visitor keys of the new types */
export function markRefinedOperators({ ast, visitorKeys }: Parsed, file: RefinedFile): typeof VISITOR_KEYS {
  const calls = refinedCalls(file).filter(([{ kind }]) => kind === "operator" || kind === "index");
  const starts = calls.map(([, { start }]) => start);
  const hasTokenIn = (start: number, end: number): boolean => starts.some((each) => start <= each && each < end);
  const edge = (node: unknown, side: 0 | 1): number => (node as ForeignNode).range![side];

  const isRefined = (node: ForeignNode): boolean => {
    switch (node.type) {
      case "BinaryExpression":
        return hasTokenIn(edge(node.left, 1), edge(node.right, 0));
      // Other rules need to see an assignment, and only `+=` has one about its operands.
      case "AssignmentExpression":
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
    if (isRefined(node)) node.type = `Refined${node.type}`;
  }
  return VISITOR_KEYS;
}
