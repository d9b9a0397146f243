// A `using:` entry on a built-in container supplies the operations that consult its elements.
import type { Method, Part, Parts } from "../define/format.js";
import { asOrder, operator } from "./operators.js";
import { primitiveMethod, type Site } from "../format1/site.js";
import { PlainObject } from "../define/targets.js";
import type { Guard } from "../define/types.js";

/** Finds the function that handles an element, if any refinement does. */
type Find = (element: unknown) => Method | undefined;
type Equal = (left: unknown, right: unknown) => boolean;
type Entries = Record<PropertyKey, unknown>;

export function supplyOperations(part: Part, group: () => Parts): void {
  const inner = part.using ?? [];
  if (part.isStatic || inner.length === 0) return;

  const supply = (
    key: string,
    link: typeof operator,
    operations: (find: Find) => Record<string, Method> | undefined,
  ): void => {
    if (!inner.some(({ parts }) => parts.some(({ members }) => members[key]?.value))) return;

    // The group does not exist until this call returns.
    let sites: [Site, Site] | undefined;
    const find: Find = (element) => {
      sites ??= [link(key, inner), link(key, [group()])];
      return sites[0].find(element) ?? sites[1].find(element);
    };
    for (const [name, value] of Object.entries(operations(find) ?? {})) part.members[name] ??= { value };
  };

  supply("==", operator, (find) => equalityFor(part, equalBy(find)));
  if (part.target !== Array) return;
  supply("<=>", operator, sorting);
  supply("toString", primitiveMethod, joining);
}

function equalBy(find: Find): Equal {
  return (left, right) => {
    const equals = find(left);
    return equals ? Boolean(equals.call(left, right)) : left === right;
  };
}

function equalityFor({ target }: Part, equal: Equal): Record<string, Method> | undefined {
  if (target === Array) return { "==": containerEquality(Array.isArray, sameElements, equal), ...searching(equal) };
  if (target === Set) return { "==": containerEquality(isKindOf(Set), sameMembers, equal) };
  if (target === Map) return { "==": containerEquality(isKindOf(Map), sameEntries, equal) };

  // Not by identity, because `PlainObject` may come from another copy of the runtime.
  const isPlain = (target as Guard | null)?.isPlainObject;
  return isPlain ? { "==": containerEquality(PlainObject.guard, sameProperties, equal) } : undefined;
}

function containerEquality<Container extends object>(
  isContainer: (value: unknown) => value is Container,
  same: (left: Container, right: Container, equal: Equal) => boolean,
  equal: Equal,
): Method {
  const inProgress = new Map<object, Set<object>>();
  return function (this: Container, other: unknown) {
    if (!isContainer(other)) return false;

    // A pair that is met again while it is being compared is a like cycle.
    const partners = inProgress.get(this) ?? new Set();
    if (partners.has(other)) return true;
    inProgress.set(this, partners.add(other));
    try {
      return same(this, other, equal);
    } finally {
      partners.delete(other);
      if (partners.size === 0) inProgress.delete(this);
    }
  };
}

/** Recognises a `Set` or a `Map`, of any realm or behind a proxy. */
function isKindOf<Container>(Kind: new () => Container): (value: unknown) => value is Container {
  return (value): value is Container =>
    value instanceof Kind || Object.prototype.toString.call(value) === `[object ${Kind.name}]`;
}

function sameElements(left: unknown[], right: unknown[], equal: Equal): boolean {
  // `findIndex` visits holes, where `every` would skip them.
  return left.length === right.length && left.findIndex((element, index) => !equal(element, right[index])) < 0;
}

function sameMembers(left: Set<unknown>, right: Set<unknown>, equal: Equal): boolean {
  const covers = (from: Set<unknown>, to: Set<unknown>, members = [...to]): boolean =>
    [...from].every((one) => (to.has(one) && equal(one, one)) || members.some((other) => equal(one, other)));
  return left.size === right.size && covers(left, right) && covers(right, left);
}

function sameEntries(left: Map<unknown, unknown>, right: Map<unknown, unknown>, equal: Equal): boolean {
  return left.size === right.size && [...left].every(([key, value]) => right.has(key) && equal(value, right.get(key)));
}

function sameProperties(left: Entries, right: Entries, equal: Equal): boolean {
  const entries = (object: Entries): Map<unknown, unknown> => {
    const keys = Reflect.ownKeys(object).filter((key) => Object.prototype.propertyIsEnumerable.call(object, key));
    return new Map(keys.map((key) => [key, object[key]]));
  };
  return sameEntries(entries(left), entries(right), equal);
}

function searching(equal: Equal): Record<string, Method> {
  const relative = (index: unknown, { length }: unknown[]): number => {
    const whole = Math.trunc(index as number) || 0;
    return whole < 0 ? length + whole : whole;
  };
  const search = (list: unknown[], from: number, step: number, matches: (index: number) => boolean): number => {
    for (let index = from; index >= 0 && index < list.length; index += step) if (matches(index)) return index;
    return -1;
  };

  return {
    includes(this: unknown[], wanted: unknown, from?: number) {
      const matches = (index: number): boolean =>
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
