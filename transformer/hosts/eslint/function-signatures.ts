// Rules match a call's arguments with its callee's parameters by position. A function of `refine.functions` has the
// receiver as its first parameter, which is no argument in the source, so rules are shown its signatures without it.
import type TS from "typescript";
import type { NodePairs } from "../../typescript/program/node-pairs.js";
import { passesReceiver } from "../../editor/signatures.js";
import type { TypeScript } from "../../typescript/program/api.js";
import type { RefinedFile } from "../../typescript/refined-file.js";

interface Context {
  readonly ts: TypeScript;
  /** The checker of the check views. */
  readonly checker: TS.TypeChecker;
  readonly file: RefinedFile;
  readonly pairs: NodePairs;
  /** Whether an optional chain may stop before a link of the source. */
  readonly mayStop: (link: TS.Node) => boolean;
}

/** Changes the methods of `paired`, the checker that takes the nodes of the source. */
export function hideReceivers(paired: TS.TypeChecker, { ts, checker, file, pairs, mayStop }: Context): void {
  const functionCallOf = (node: TS.Node | undefined): TS.CallExpression | undefined => {
    const isCall = node && (ts.isCallExpression(node) || ts.isTaggedTemplateExpression(node));
    const call = isCall && node.getSourceFile() === pairs.tree ? pairs.toCall(node) : undefined;
    return call && ts.isCallExpression(call) && passesReceiver(file, call.expression.end) ? call : undefined;
  };
  const withoutReceiver = (signature: TS.Signature): TS.Signature => {
    const first = signature.parameters[0]?.valueDeclaration;
    if (first && ts.isParameter(first) && first.dotDotDotToken) return signature;
    return Object.create(signature, { parameters: { value: signature.parameters.slice(1) } }) as TS.Signature;
  };
  const signatures = new WeakMap<TS.Type, TS.Signature[]>();
  const asMethod = (type: TS.Type): TS.Type => {
    if (type.isUnion()) return Object.create(type, { types: { value: type.types.map(asMethod) } }) as TS.Type;
    if (type.getCallSignatures().length === 0) return type;
    const own = type.getCallSignatures().map(withoutReceiver);
    const method = Object.create(type, { getCallSignatures: { value: () => own } }) as TS.Type;
    signatures.set(method, own);
    return method;
  };

  const { getResolvedSignature, getSignaturesOfType, getTypeAtLocation } = paired;
  paired.getResolvedSignature = (node, ...rest) => {
    const signature = getResolvedSignature(node, ...rest);
    return signature && functionCallOf(node) ? withoutReceiver(signature) : signature;
  };
  paired.getSignaturesOfType = (type, kind) =>
    (kind === ts.SignatureKind.Call && signatures.get(type)) || getSignaturesOfType(type, kind);
  paired.getTypeAtLocation = (node) => {
    let callee = node;
    while (callee.parent && ts.isParenthesizedExpression(callee.parent)) callee = callee.parent;
    const { expression, tag } = (callee.parent ?? {}) as { expression?: TS.Node; tag?: TS.Node };
    const call = (expression ?? tag) === callee ? functionCallOf(callee.parent) : undefined;
    if (!call) return getTypeAtLocation(node);
    const type = checker.getTypeAtLocation(call.expression);
    return asMethod(mayStop(node) ? checker.getNullableType(type, ts.TypeFlags.Undefined) : type);
  };

  // This method is not in TypeScript's declarations, but typescript-eslint calls it.
  const internal = paired as { getContextualTypeForArgumentAtIndex?(call: TS.Node, index: number): unknown };
  const atIndex = internal.getContextualTypeForArgumentAtIndex;
  internal.getContextualTypeForArgumentAtIndex =
    atIndex && ((call, index) => atIndex(call, functionCallOf(call) ? index + 1 : index));
}
