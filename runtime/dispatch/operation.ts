// The dispatch that operators and accessors share: a fixed number of arguments, and a native operation to fall back to.
import type { Method, Operation } from "../define/format.js";
import { call, collect, firstOf, type List, outOfLine } from "./builtins.js";
import { mayCoverTest } from "./coverage.js";
import { type Candidate, lookup } from "./lookup.js";
import type { OpenPaths } from "./paths.js";

/** Finds the refined function that wins for a receiver. Only `refine.pair` goes by the second parameter. */
export type Find = (receiver: unknown, other?: unknown) => Method | undefined;

export interface OperationPaths extends OpenPaths {
  readonly find: Find;
}

/** The candidates that are left once the pairs which do not cover the right operand are passed over. */
export function forOperand(candidates: Readonly<List<Candidate>>, other: unknown): List<Candidate> {
  return collect(candidates, (each) => (!each.pair || each.pair.covers(other)) && each);
}

/** Calls a member with exactly as many arguments as its site has. */
export type Invoke = (member: Method, x: unknown, y: unknown, z: unknown) => unknown;
export const withNone: Invoke = (member, x) => call(member, x);
export const withOne: Invoke = (member, x, y) => call(member, x, y);
export const withTwo: Invoke = (member, x, y, z) => call(member, x, y, z);

/**
 * @param name the property that can hide a member
 * @param otherwise gives the operation for a receiver that no candidate answers for, from the compiled native one
 */
export function operationPaths(
  candidates: Readonly<List<Candidate>>,
  name: string | undefined,
  invoke: Invoke,
  otherwise: (compiled: Operation | undefined) => Operation,
  right?: OpenPaths,
): OperationPaths {
  const mayCover = mayCoverTest(candidates);
  const hasPairs = firstOf(candidates, ({ pair }) => pair);
  const find: Find = (x, y) =>
    mayCover(x) ? lookup(hasPairs ? forOperand(candidates, y) : candidates, name, x) : undefined;

  const rest = (compiled?: Operation): Operation => {
    const native = otherwise(compiled);
    const byLookup = outOfLine<Operation>((x, y, z) => {
      const member = find(x, y);
      return member ? invoke(member, x, y, z) : native(x, y, z);
    });
    // No property hides an operator, so the path of a user's class has already taken every receiver that it covers.
    const isAnswered = (each: Candidate): boolean =>
      name === undefined && !!each.Class && !each.anyRealm && !each.pair && !firstOf(paths.open, (one) => one === each);
    const needsLookup = mayCoverTest(collect(candidates, (each) => !isAnswered(each) && each));
    const apart = call;
    return (paths.fallback = (x, y, z) => (needsLookup(x) ? apart(byLookup[0], undefined, x, y, z) : native(x, y, z)));
  };
  const paths: OperationPaths = { name, candidates, open: candidates, rest, right, find };
  return paths;
}
