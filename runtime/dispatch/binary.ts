// The dispatch that operators and accessors share: a receiver, one argument, and a native operation to fall back to.
import type { Method } from "../define/format.js";
import { call, collect, type List, outOfLine } from "./builtins.js";
import { anyOf, fastPaths, type Hiding, mayApplyTest, missedTest } from "./fast-paths.js";
import { type Candidate, lookup } from "./lookup.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- JavaScript's own operators take any value
export type Operation = (x: any, y?: any, value?: any) => unknown;

export interface Binary {
  readonly dispatch: Operation;
  readonly find: (receiver: unknown) => Method | undefined;
}

export function dispatchBinary(
  candidates: Readonly<List<Candidate>>,
  hiding: Hiding | undefined,
  native: Operation,
): Binary {
  const mayApply = anyOf(collect(candidates, mayApplyTest));
  const find = (x: unknown): Method | undefined => (mayApply(x) ? lookup(candidates, hiding?.name, x) : undefined);
  if (candidates.length === 0) return { dispatch: native, find };

  const paths = fastPaths(candidates, hiding);
  const { test: isPrimitive, member: primitive } = paths.primitive;
  const { test: isFirst, member: first } = paths.first;
  const { test: isSecond, member: second } = paths.second;

  // Nothing hides an operator, so a receiver that fails a candidate's test need not be tested for it again.
  const hasPath = (each: Candidate): boolean =>
    !hiding &&
    (each === paths.primitive.candidate || each === paths.first.candidate || each === paths.second.candidate);
  const needsLookup = anyOf(collect(candidates, (each) => (hasPath(each) ? missedTest(each) : mayApplyTest(each))));
  const byLookup = outOfLine<Operation>((x, y) => {
    const member = lookup(candidates, hiding?.name, x);
    return member ? call(member, x, y) : native(x, y);
  });

  const invoke = call;
  const rest: Operation = (x, y) => (needsLookup(x) ? invoke(byLookup[0], undefined, x, y) : native(x, y));
  // An engine inlines only so much code into one caller, so the usual case has a function that is no longer than it needs.
  const { test: isOnly, member: only } = paths.primitive.candidate ? paths.primitive : paths.first;
  if (candidates.length === 1) return { dispatch: (x, y) => (isOnly(x) ? invoke(only, x, y) : rest(x, y)), find };

  const dispatch: Operation = (x, y) => {
    if (isPrimitive(x)) return invoke(primitive, x, y);
    if (isFirst(x)) return invoke(first, x, y);
    return isSecond(x) ? invoke(second, x, y) : rest(x, y);
  };
  return { dispatch, find };
}
