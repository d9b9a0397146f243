// Describes a refined member in the words that TypeScript has for a native one.
import { nodeAt, type Signature, type Type, type Types } from "../check/checker.js";
import type { RefinedMember } from "../typescript/active-members.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { memberSymbol, refinedCalls } from "./member-symbols.js";

/** What only an editor asks of a checker. */
interface Printing {
  typeToString(type: Type): string;
  signatureToString(signature: Signature, enclosing: undefined, flags: number): string;
}

/** This is `TypeFormatFlags.OmitThisParameter` in both APIs. A native method shows no `this` either. */
const WITHOUT_THIS = 1 << 25;

export interface Description {
  readonly detail: string;
  readonly signature: Signature | undefined;
}

/** @param called the signature to show, in place of the first */
export function describeMember(
  types: Types,
  name: string,
  { symbol, isMethod }: RefinedMember,
  called?: Signature,
): Description {
  const checker = types.checker as Types["checker"] & Printing;
  const type = checker.getTypeOfSymbol(symbol);
  const [first, ...overloads] = isMethod ? checker.getSignaturesOfType(type, 0) : [];
  const signature = called ?? first;
  const shown = signature
    ? checker.signatureToString(signature, undefined, WITHOUT_THIS)
    : `: ${checker.typeToString(type)}`;
  const more = overloads.length > 0 ? ` (+${overloads.length} overload${overloads.length > 1 ? "s" : ""})` : "";
  return { detail: `(${isMethod ? "method" : "property"}) ${name}${shown}${more}`, signature };
}

/**
 * Describes the overload that a call has resolved to, with its type arguments filled in. The check view names the member
 * in a type and not as a callee, so TypeScript's own hover has only the declaration.
 *
 * @param position the cursor in the source, and `offset` its place in the view
 * @returns `undefined` where that declaration says the same
 */
export function describeCall(
  types: Types,
  file: RefinedFile,
  position: number,
  offset: number,
): Description | undefined {
  const [query, token] =
    refinedCalls(file).findLast(([, { start, end }]) => start <= position && position <= end) ?? [];
  const isOnMember = query && file.view.text.lastIndexOf('"', offset) >= offset - (token!.end - token!.start) - 1;
  const symbol = isOnMember ? memberSymbol(types, file, query) : undefined;
  const declared = symbol ? types.checker.getSignaturesOfType(types.checker.getTypeOfSymbol(symbol), 0) : [];
  if (declared.length < 2 && !declared[0]?.typeParameters?.length) return undefined;

  let call = nodeAt(types, file.filename, { start: offset, end: offset + 1 });
  while (call && ((call.arguments ? call.expression : call.tag)?.end ?? 0) <= offset) call = call.parent;
  const signature = call && types.checker.getResolvedSignature(call);
  if (!signature) return undefined;
  const { detail } = describeMember(types, symbol!.name, { symbol: symbol!, isMethod: true }, signature);
  const isFunction = file.plan!.refined(query)!.arms[0]!.takesReceiver;
  return { detail: isFunction ? detail.replace("(method)", "function") : detail, signature };
}
