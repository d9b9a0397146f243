// A `using:` entry on a built-in container supplies the operations that consult its elements.
// These operations are made as a refinement is defined, and take the built-ins that they need at that time.
import {
  type ActiveList,
  type Member,
  type Method,
  type Operation,
  type Part,
  type Parts,
  RIGHT,
} from "../define/format.js";
import { activeParts } from "./active.js";
import { call, firstOf, newList } from "./builtins.js";
import { containerEquality, type Equal } from "./container-equality.js";
import { linkMethod, linkOperator, pathsFor } from "./link.js";
import type { Find } from "./operation.js";
import { answersOperator, askRight, asOrder, operatorCandidates, operatorDispatcher } from "./operators.js";

/** @param group the group that the part stands in, which does not exist until the part has been made */
export function supplyOperations(part: Part, group: (() => Parts) | undefined): void {
  const inner = part.using ?? [];
  if (part.isStatic || part.isRight || part.isPair) return;

  const isDefined = (key: string): boolean =>
    inner.some(({ parts }) => parts.some(({ members }) => members[key]?.value));
  const supply = (operations: Record<string, Method>): void => {
    for (const [name, value] of Object.entries(operations)) {
      part.members[name] ??= Object.setPrototypeOf({ value }, null) as Member;
    }
  };
  const own = (): Parts[] => [group?.() ?? { parts: [part] }];
  const finder = (key: string, link: typeof linkOperator): Find => {
    const findInner = link(key, inner).find;
    let findOwn: Find | undefined;
    return (element, other) => findInner(element, other) ?? (findOwn ??= link(key, own()).find)(element, other);
  };

  if (isDefined("==")) {
    const byRight = rightEquality(inner);
    let ownEqual: Operation | undefined;
    const byOwn: Operation = (left, right) => (ownEqual ??= equalityOr(own(), byRight))(left, right);
    // A container's own refinement cannot answer for a primitive, though another in its group might.
    const isLeftAlone = group ? () => false : (left: unknown) => typeof left !== "object" && typeof left !== "function";
    const refined = equalityOr(inner, (left, right) => (isLeftAlone(left) ? byRight : byOwn)(left, right));
    // A member is not shown a nullish value here, as it is not by a written `x == null`.
    const equal: Equal = (left, right) => (right == null && left != null ? false : refined(left, right));
    const equals = containerEquality(part, equal);
    if (equals) supply({ "==": equals });
    if (part.target === Array) supply(searching(equal));
  }
  if (part.target === Array && isDefined("<=>")) supply(sorting(finder("<=>", linkOperator)));
  if (part.target === Array && isDefined("toString")) supply(joining(finder("toString", linkMethod)));
}

const isSame: Operation = (left, right) => left === right;

/** The refined `==` of the left operand, and otherwise `fallback`. */
function equalityOr(active: ActiveList, fallback: Operation): Operation {
  const parts = activeParts(active, (part) => !part.isRight && answersOperator(part, "=="));
  return operatorDispatcher("==", parts, pathsFor("op", "equal", parts), fallback);
}

/** The `==` that `refine.right` gives the right operand, and otherwise `===`. */
function rightEquality(active: ActiveList): Operation {
  const candidates = operatorCandidates(
    activeParts(active, (part) => answersOperator(part, "==")),
    "==",
    RIGHT,
  );
  if (candidates.length === 0) return isSame;
  const refined = askRight(candidates, isSame);
  return (left, right) => (left == null ? left === right : refined(left, right));
}

function searching(equal: Equal): Record<string, Method> {
  const { max, min, trunc } = Math;
  const relative = (index: unknown, { length }: unknown[]): number => {
    const whole = trunc(index as number) || 0;
    return whole < 0 ? length + whole : whole;
  };
  const search = (list: unknown[], from: number, step: number, matches: (index: number) => unknown): number => {
    for (let index = from; index >= 0 && index < list.length; index += step) if (matches(index)) return index;
    return -1;
  };

  return {
    includes(this: unknown[], wanted: unknown, from?: number) {
      const matches = (index: number): unknown =>
        equal(this[index], wanted) || (wanted !== wanted && this[index] !== this[index]);
      return search(this, max(relative(from, this), 0), 1, matches) >= 0;
    },
    indexOf(this: unknown[], wanted: unknown, from?: number) {
      return search(this, max(relative(from, this), 0), 1, (index) => index in this && equal(this[index], wanted));
    },
    lastIndexOf(this: unknown[], wanted: unknown, ...from: unknown[]) {
      const start = min(from.length > 0 ? relative(from[0], this) : Infinity, this.length - 1);
      return search(this, start, -1, (index) => index in this && equal(this[index], wanted));
    },
  };
}

function sorting(find: Find): Record<string, Method> {
  // A member is not shown `null`, which sorts after every element that has a member.
  const orderBy = (element: unknown, other: unknown): number | undefined => {
    const isMissing = other === null && element !== null;
    if (isMissing) return !find(null, element) && find(element, element) ? -1 : undefined;
    const refined = find(element, other);
    return refined && asOrder(call(refined, element, other));
  };
  const compare = (left: unknown, right: unknown): number => {
    // The order of two elements must not depend on which of them the engine puts on the left.
    const forward = orderBy(left, right);
    if (forward !== undefined) return forward;
    const backward = orderBy(right, left);
    if (backward !== undefined) return -backward;
    // The native default order is that of the texts.
    const [first, second] = [`${left}`, `${right}`];
    return first < second ? -1 : first > second ? 1 : 0;
  };

  // The receiver's own method does the sorting, as it would with a comparator that the caller had passed.
  return {
    sort(this: unknown[], comparator = compare) {
      return this.sort(comparator);
    },
    toSorted(this: unknown[], comparator = compare) {
      return this.toSorted(comparator);
    },
  };
}

function joining(find: Find): Record<string, Method> {
  const inProgress = newList<unknown[]>();
  const nativeJoin = Array.prototype.join;
  const textOf = (element: unknown): unknown => {
    const refined = find(element);
    return refined ? call(refined, element) : element;
  };

  function join(this: unknown[], separator?: string): string {
    if (firstOf(inProgress, (each) => each === this)) return "";
    inProgress[inProgress.length] = this;
    try {
      const texts = newList<unknown>();
      for (let index = 0; index < this.length; index++) texts[index] = textOf(this[index]);
      return call(nativeJoin, texts, separator) as string;
    } finally {
      inProgress.length--;
    }
  }

  return {
    join,
    toString(this: unknown[]) {
      return call(join, this);
    },
  };
}
