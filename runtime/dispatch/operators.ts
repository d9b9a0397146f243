import {
  type Dispatcher,
  type MakeDispatcher,
  type Method,
  type Operation,
  type Part,
  RIGHT,
} from "../define/format.js";
import type { Target } from "../define/types.js";
import { inBothModes } from "./accessors.js";
import { call, create, type List, TypeErrorClass, uncurry } from "./builtins.js";
import { mayCoverTest, never, primitiveOf } from "./coverage.js";
import { asDispatcher, type Candidate, candidatesIn, lookup, type Pair } from "./lookup.js";
import { inPlaceOnly, NATIVE_OPERATORS } from "./native-operators.js";
import { type Invoke, type OperationPaths, operationPaths, withNone, withOne, withTwo } from "./operation.js";
import { withPrototype } from "./realms.js";

/**
 * What the dispatcher of `+=` gives where no member changes the receiver in place. Compiled code calls it with the
 * ordinary assignment as its argument, and `?.` skips both where the dispatcher gave `undefined`.
 */
export const assign = (): void => {};

/**
 * `dispatcher(x, y)` does `x + y`, say, and `dispatcher(x, key, value)` does `x[key] = value`.
 *
 * @param fallback the operation for a left operand that no part answers for, where that is not the language's own
 */
export function operatorDispatcher(
  key: string,
  parts: Readonly<List<Part>>,
  make: MakeDispatcher,
  fallback?: Operation,
): Dispatcher {
  const left = operatorCandidates(parts, key);
  const native = NATIVE_OPERATORS[key]!;
  if (key === "[]=") {
    return inBothModes(key, (write) => {
      const paths = operationPaths(left, undefined, withTwo, () => write);
      const dispatch = make(paths);
      return { dispatch: (x, index, value) => (dispatch(x, index, value), value), find: paths.find };
    });
  }

  const right = operatorCandidates(fallback ? [] : parts, key, RIGHT);
  const invoke =
    native === inPlaceOnly ? withoutResult : key === "-@" || key === "+@" || key === "~" ? withNone : withOne;
  const otherwise = (compiled = native): Operation =>
    fallback ?? (native === inPlaceOnly ? () => assign : askRight(right, compiled));
  const paths = operationPaths(left, undefined, invoke, otherwise, rightPaths(right, native));
  return asDispatcher(make(paths), key, paths.find);
}

const withoutResult: Invoke = (member, x, y) => void call(member, x, y);

/** The operation for a left operand that no refinement answers for: the right operand's, and then JavaScript's own. */
export function askRight(right: List<Candidate>, native: Operation): Operation {
  if (right.length === 0) return native;
  const dispatch = rightPaths(right, native).rest();
  return (x, y) => dispatch(y, x);
}

function rightPaths(right: List<Candidate>, native: Operation): OperationPaths {
  return operationPaths(right, undefined, withOne, () => (y, x) => native(x, y));
}

export function answersOperator(part: Part, key: string): unknown {
  return memberFor(part, key, part.isRight ? RIGHT : "");
}

/** @param side `RIGHT` for the members of `refine.right` */
export function operatorCandidates(parts: Readonly<List<Part>>, key: string, side = ""): List<Candidate> {
  return candidatesIn(parts, (part) => {
    const member = memberFor(part, key, side);
    return member && { ...member, pair: part.isPair ? pairWith(part.other as Target) : undefined };
  });
}

function pairWith(target: Target): Pair {
  const candidates = candidatesIn([{ target, members: {} }], () => ({ method: assign }));
  const mayCover = mayCoverTest(candidates);
  const { Class, anyRealm } = candidates[0]!;
  const type = primitiveOf(candidates[0]!) ?? "object";
  const covers = (y: unknown): boolean => mayCover(y) && !!lookup(candidates, undefined, y);
  const coversOnlyInstances = Class && !anyRealm && candidates.length === 1;
  return {
    type,
    covers,
    path: { Other: withPrototype(Class ? Class.prototype : {}), covers: coversOnlyInstances ? never : covers },
    isApartFrom: (other) =>
      type !== "object" && other?.path.covers === never && !covers(create(other.path.Other.prototype)),
  };
}

export function asOrder(order: unknown): number {
  if (typeof order === "number" && order === order) return order;
  throw new TypeErrorClass(`The values have no order: <=> gave ${typeof order === "number" ? order : typeof order}.`);
}

/** The member with that key, or else the one that it follows: `!=` follows `==`, and the orderings follow `<=>`. */
function memberFor(part: Part, key: string, side: string): { method: Method; direct: Operation } | undefined {
  "use strict";
  const { members } = part;
  const isOrdering = key === "<" || key === "<=" || key === ">" || key === ">=";
  const own = members[side + key];
  const member = own?.value
    ? own
    : key === "!="
      ? members[`${side}==`]
      : isOrdering
        ? members[`${side}<=>`]
        : undefined;
  if (!member?.value) return undefined;

  const basis: Operation = member.direct ?? uncurry(member.value);
  const native = NATIVE_OPERATORS[key]!;
  if (member === own) {
    return { method: member.value, direct: native === inPlaceOnly ? (x, y) => void basis(x, y) : basis };
  }
  const direct: Operation = !isOrdering
    ? (x, y) => !basis(x, y)
    : (x, y) => {
        const order = basis(x, y);
        return native(typeof order === "number" && order === order ? order : asOrder(order), 0);
      };
  function method(this: unknown, other: unknown): unknown {
    return direct(this, other);
  }
  return { method, direct };
}
