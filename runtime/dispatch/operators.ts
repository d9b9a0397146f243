import { type Dispatcher, type Method, type Operands, type Part, RIGHT } from "../define/format.js";
import type { Guard } from "../define/types.js";
import { assignSloppily, assignStrictly } from "./accessors.js";
import { dispatchBinary, type Operation } from "./binary.js";
import { apply, call, collect, firstOf, type List, outOfLine, TypeErrorClass } from "./builtins.js";
import { asDispatcher } from "./dispatcher.js";
import { anyOf, fastPaths, mayApplyTest } from "./fast-paths.js";
import { type Candidate, candidate, lookup } from "./lookup.js";
import { NATIVE_OPERATORS, ON_NUMBERS } from "./native-operators.js";
import { activeParts } from "./operands.js";

/** `dispatcher(x, y)` does `x + y`, say, and `dispatcher(x, key, value)` does `x[key] = value`. */
export function linkOperator(key: string, operands: Operands): Dispatcher {
  const parts = activeParts(operands, (part) => memberFor(part, key, "") ?? memberFor(part, key, RIGHT));
  const left = operatorCandidates(parts, key);
  if (key === "[]=") return linkIndexSetter(left);

  const right = operatorCandidates(parts, key, RIGHT);
  const { dispatch, find } = dispatchBinary(left, undefined, askRight(right, key));
  const onNumbers = !firstOf(left, mayTakeNumbers) && !firstOf(right, mayTakeNumbers) && ON_NUMBERS[key];
  if (onNumbers) return asDispatcher(onNumbers(dispatch), key, find);
  return asDispatcher(left.length > 0 ? dispatch : (x, y) => dispatch(x, y), key, find);
}

/** The left operand's refined operator, and otherwise `fallback`. */
export function operatorOr(key: string, operands: Operands, fallback: Operation): Operation {
  const parts = activeParts(operands, (part) => memberFor(part, key, ""));
  return dispatchBinary(operatorCandidates(parts, key), undefined, fallback).dispatch;
}

/** The operation for a left operand that no refinement answers for: the right operand's, and then JavaScript's own. */
export function askRight(right: List<Candidate>, key: string): Operation {
  const native = NATIVE_OPERATORS[key]!;
  if (right.length === 0) return native;
  const { dispatch } = dispatchBinary(right, undefined, (y, x) => native(x, y));
  return (x, y) => dispatch(y, x);
}

/** @param side `RIGHT` for the members of `refine.right` */
export function operatorCandidates(parts: Readonly<List<Part>>, key: string, side = ""): List<Candidate> {
  return collect(parts, (part) => {
    const member = memberFor(part, key, side);
    return member && candidate(part, member);
  });
}

export function asOrder(order: unknown): number {
  if (typeof order === "number" && order === order) return order;
  throw new TypeErrorClass(`The values have no order: <=> gave ${typeof order === "number" ? order : typeof order}.`);
}

/** The member with that key, or else the one that it follows: `!=` follows `==`, and the orderings follow `<=>`. */
function memberFor({ members }: Part, key: string, side: string): Method | undefined {
  const own = members[side + key]?.value;
  if (own) return key === "-@" || key === "+@" || key === "~" ? withoutArguments(own) : own;

  const invoke = call;
  const equals = key === "!=" && members[`${side}==`]?.value;
  if (equals) {
    return function (other) {
      "use strict";
      return !invoke(equals, this, other);
    };
  }

  const compare = (key === "<" || key === "<=" || key === ">" || key === ">=") && members[`${side}<=>`]?.value;
  if (!compare) return undefined;
  const ordering = NATIVE_OPERATORS[key]!;
  return function (other) {
    "use strict";
    const order = invoke(compare, this, other);
    return ordering(typeof order === "number" && order === order ? order : asOrder(order), 0);
  };
}

function withoutArguments(member: Method): Method {
  return function () {
    "use strict";
    return apply(member, this, []);
  };
}

function mayTakeNumbers(each: Candidate): boolean {
  return !(each.part.target as Guard | null)?.isPlainObject && mayApplyTest(each)(0);
}

function linkIndexSetter(candidates: List<Candidate>): Dispatcher {
  const mayApply = anyOf(collect(candidates, mayApplyTest));
  const find = (x: unknown): Method | undefined => (mayApply(x) ? lookup(candidates, undefined, x) : undefined);
  const { test: isFirst, member: first } = fastPaths(candidates, undefined).first;
  const invoke = call;

  const assignBy = (native: Operation): Dispatcher => {
    const byLookup = outOfLine<Operation>((x, key, value) => {
      const member = lookup(candidates, undefined, x);
      return member ? call(member, x, key, value) : native(x, key, value);
    });
    const dispatch: Operation = (x, key, value) => {
      if (!mayApply(x)) native(x, key, value);
      else if (typeof x === "object" && isFirst(x)) invoke(first, x, key, value);
      else invoke(byLookup[0], undefined, x, key, value);
      return value;
    };
    return asDispatcher(dispatch, "[]=", find);
  };
  const dispatcher = assignBy(assignStrictly);
  dispatcher.sloppy = assignBy(assignSloppily);
  return dispatcher;
}
