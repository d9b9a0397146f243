// The type checker of the check views, wrapped so that it takes the nodes of the source.
import type TS from "typescript";
import type { Query } from "../../check/queries.js";
import { memberSymbol, refinedCalls } from "../../editor/member-symbols.js";
import type { Snapshot } from "../../editor/service/workspace.js";
import { typesOf } from "../../typescript/program/api.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import type { NodePairs } from "../../typescript/program/node-pairs.js";
import { hideReceivers } from "./function-signatures.js";

export type Methods = Record<string, (...args: unknown[]) => unknown>;

const TAKES_CALL = /^getResolvedSignature|^getContextualTypeForArgumentAtIndex$/;

export function pairedChecker(
  { ts, program }: Snapshot,
  file: RefinedFile,
  pairs: NodePairs,
  offsetOf: (offset: number) => number,
): TS.TypeChecker {
  const [checker, types] = [program.getTypeChecker(), typesOf(ts, program)];
  const isOwnNode = (value: unknown): value is TS.Node =>
    (value as TS.Node | undefined)?.getSourceFile?.() === pairs.tree;

  const paired = { ...checker };
  for (const [name, method] of Object.entries(checker as unknown as Methods)) {
    if (typeof method !== "function") continue;
    const toView = (node: TS.Node) => (TAKES_CALL.test(name) ? pairs.toCall(node) : pairs.toView(node));
    (paired as unknown as Methods)[name] = (...args) => {
      const mapped = args.map((each) => (isOwnNode(each) ? toView(each) : each));
      if (mapped.every((each, index) => each !== undefined || args[index] === undefined)) return method(...mapped);
      // The nodes of a `using` statement's list form have no counterpart in the check view, so nothing is known of
      // them.
      return name.startsWith("getType") ? checker.getUnknownType() : undefined;
    };
  }

  // In the check view a guard replaces each `?.`. So the later links have lost the `undefined` of an optional chain
  // that is cut short, and get it back here.
  const { getTypeAtLocation } = paired;
  const mayStop = (last: TS.Node): boolean => {
    for (let link = last; ts.isOptionalChain(link); link = link.expression) {
      const before = "questionDotToken" in link && link.questionDotToken && getTypeAtLocation(link.expression);
      if (before && checker.getNonNullableType(before) !== before) return true;
    }
    return false;
  };
  paired.getTypeAtLocation = (node) => {
    const type = getTypeAtLocation(node);
    return isOwnNode(node) && mayStop(node) ? checker.getNullableType(type, ts.TypeFlags.Undefined) : type;
  };

  // The check view calls a refined method through a cast, which has no symbol.
  const methods = new Map(refinedCalls(file).map(([query, { end }]) => [end, query]));
  const { getSymbolAtLocation } = paired;
  paired.getSymbolAtLocation = (node) => {
    const isName = isOwnNode(node) && (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node));
    const query = isName ? methods.get(offsetOf(node.end)) : undefined;
    if (query?.kind !== "method") return getSymbolAtLocation(node);
    return memberSymbol(types, file, query) as TS.Symbol | undefined;
  };

  // A rule asks the receiver's type for a property, to learn whether a `?.` after it is needed.
  const { getTypeOfPropertyOfType } = checker as unknown as Methods;
  (paired as unknown as Methods).getTypeOfPropertyOfType = (owner, name) => {
    const isFor = (query: Query): boolean => {
      const receiver = file.markedTypes(types, [query]).get(query) as unknown as TS.Type;
      return receiver === owner || (receiver.isUnion() && receiver.types.includes(owner as TS.Type));
    };
    const { plan } = file;
    const query = [...(plan?.queries.keys() ?? [])].find(
      (each) => each.name === name && plan!.refined(each) && isFor(each),
    );
    const isNil = (owner as TS.Type).flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Null);
    const member = query && !isNil ? (memberSymbol(types, file, query) as TS.Symbol | undefined) : undefined;
    return member ? checker.getTypeOfSymbol(member) : getTypeOfPropertyOfType!(owner, name);
  };
  hideReceivers(paired, { ts, checker, file, pairs, mayStop });
  return paired;
}
