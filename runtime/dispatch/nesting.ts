// A `using:` entry on a built-in container supplies the operations that consult its elements.
import type { Method, Part, Parts } from "../define/format.js";
import type { Operation } from "./binary.js";
import { containerEquality, type Equal } from "./container-equality.js";
import { linkMethod } from "./methods.js";
import { asOrder, linkOperator, operatorOr } from "./operators.js";

/** Finds the function that handles an element, if any refinement does. */
type Find = (element: unknown) => Method | undefined;

/** @param group the group that the part stands in, which does not exist until the part has been made */
export function supplyOperations(part: Part, group: (() => Parts) | undefined): void {
  const inner = part.using ?? [];
  if (part.isStatic || part.isRight) return;

  const isDefined = (key: string): boolean =>
    inner.some(({ parts }) => parts.some(({ members }) => members[key]?.value));
  const supply = (operations: Record<string, Method>): void => {
    for (const [name, value] of Object.entries(operations)) {
      part.members[name] ??= { value, get: undefined, set: undefined };
    }
  };
  const own = (): Parts[] => [group?.() ?? { parts: [part] }];
  const finder = (key: string, link: typeof linkOperator): Find => {
    const findInner = link(key, inner).find;
    let findOwn: Find | undefined;
    return (element) => findInner(element) ?? (findOwn ??= link(key, own()).find)(element);
  };

  if (isDefined("==")) {
    let ownEqual: Operation | undefined;
    const byOwn: Operation = (left, right) => (ownEqual ??= operatorOr("==", own(), isSame))(left, right);
    // A container's own refinement cannot answer for a primitive, though another in its group might.
    const isLeftAlone = group ? () => false : (left: unknown) => typeof left !== "object" && typeof left !== "function";
    const equal = operatorOr("==", inner, (left, right) => (isLeftAlone(left) ? left === right : byOwn(left, right)));
    const equals = containerEquality(part, equal);
    if (equals) supply({ "==": equals });
    if (part.target === Array) supply(searching(equal));
  }
  if (part.target === Array && isDefined("<=>")) supply(sorting(finder("<=>", linkOperator)));
  if (part.target === Array && isDefined("toString")) supply(joining(finder("toString", linkMethod)));
}

const isSame: Operation = (left, right) => left === right;

function searching(equal: Equal): Record<string, Method> {
  const relative = (index: unknown, { length }: unknown[]): number => {
    const whole = Math.trunc(index as number) || 0;
    return whole < 0 ? length + whole : whole;
  };
  const search = (list: unknown[], from: number, step: number, matches: (index: number) => unknown): number => {
    for (let index = from; index >= 0 && index < list.length; index += step) if (matches(index)) return index;
    return -1;
  };

  return {
    includes(this: unknown[], wanted: unknown, from?: number) {
      const matches = (index: number): unknown =>
        equal(this[index], wanted) || (Number.isNaN(wanted) && Number.isNaN(this[index]));
      return search(this, Math.max(relative(from, this), 0), 1, matches) >= 0;
    },
    indexOf(this: unknown[], wanted: unknown, from?: number) {
      return search(this, Math.max(relative(from, this), 0), 1, (index) => index in this && equal(this[index], wanted));
    },
    lastIndexOf(this: unknown[], wanted: unknown, ...from: unknown[]) {
      const start = Math.min(from.length > 0 ? relative(from[0], this) : Infinity, this.length - 1);
      return search(this, start, -1, (index) => index in this && equal(this[index], wanted));
    },
  };
}

function sorting(find: Find): Record<string, Method> {
  const compare = (left: unknown, right: unknown): number => {
    const refined = find(left);
    if (refined) return asOrder(refined.call(left, right));
    // The native default order is that of the texts.
    const [first, second] = [`${left}`, `${right}`];
    return first < second ? -1 : first > second ? 1 : 0;
  };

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
  const inProgress = new Set<unknown>();
  const textOf = (element: unknown): unknown => {
    const refined = find(element);
    return refined ? refined.call(element) : element;
  };

  function join(this: unknown[], separator?: string): string {
    if (inProgress.has(this)) return "";
    inProgress.add(this);
    try {
      return Array.from(this, textOf).join(separator);
    } finally {
      inProgress.delete(this);
    }
  }

  return {
    join,
    toString(this: unknown[]) {
      return join.call(this);
    },
  };
}
