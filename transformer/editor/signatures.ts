// The check view passes the receiver to a function of `refine.functions` as an argument, which the user never writes.
import { nodeAt, type Types } from "../check/checker.js";
import type { RefinedFile } from "../typescript/refined-file.js";

type Viewed = Pick<RefinedFile, "filename" | "plan" | "view">;

/** Whether a call of the check view, whose callee ends at this offset, has the receiver as its first argument. */
export function passesReceiver({ plan, view }: Viewed, calleeEnd: number): boolean {
  return view.spans.some(({ end, span }) => end === calleeEnd && plan!.functionCallees.has(span));
}

/**
 * Gives the offset in the view at which to ask for signature help, and whether the call there has the receiver as its
 * first argument. A cursor in a receiver is in no arguments of that call, so it moves out in front of the call.
 */
export function signatureSpot(types: Types, file: Viewed, offset: number): { offset: number; hasReceiver: boolean } {
  const innermost = nodeAt(types, file.filename, { start: offset, end: offset + 1 });
  for (let node = innermost; node; node = node.parent) {
    if (!node.arguments || offset <= node.expression!.end) continue;
    if (!passesReceiver(file, node.expression!.end)) break;
    if (offset > node.arguments[0]!.end) return { offset, hasReceiver: true };
    offset = node.pos;
  }
  return { offset, hasReceiver: false };
}

/** Removes the first parameter from a signature as TypeScript prints it. A rest parameter takes the others too, and stays. */
export function withoutFirstParameter(signature: string, first: string | undefined): string {
  if (first === undefined || first.startsWith("...")) return signature;
  const start = signature.indexOf(`(${first}`) + 1;
  return start > 0 ? signature.slice(0, start) + signature.slice(start + first.length).replace(/^, /, "") : signature;
}
