import { supplyOperations } from "../dispatch/nesting.js";
import type { Manifest, Part, Parts } from "./format.js";
import { asRightMembers, readMembers } from "./members.js";
import { withDispatchers } from "./tables.js";
import { withoutFakeDate } from "./targets.js";
import type { Class, Guard, KindOf, PartType, ReceiverOf, Refinement, Target, ValueOf } from "./types.js";

export interface Refine {
  /**
   * Defines methods, accessors and operators for a target. They exist only where a `using` activates them.
   *
   * @example
   * const Shout = refine(String, { shout() { return this.toUpperCase() + "!"; } });
   */
  <T extends Target, Members extends object>(
    target: T,
    members: Members & ThisType<ReceiverOf<T>>,
  ): Refinement<PartType<ValueOf<T>, Members, KindOf<T>>>;

  /**
   * Defines static members for a class and its subclasses.
   *
   * @example
   * const Clock = refine.static(Date, { epoch() { return new this(0); } });
   */
  static<T extends Class, Members extends object>(
    target: T,
    members: Members & ThisType<T>,
  ): Refinement<PartType<T, Members, "static">>;

  /**
   * Defines binary operators for a target that is the right operand. `this` is that operand, the parameter is the left
   * one, and the result is that of `left * this`. It is asked only when no refinement answers for the left operand.
   *
   * @example
   * const Scaling = refine.right(Vector, { "*"(left: number) { return new Vector(left * this.x, left * this.y); } });
   */
  right<T extends Target, Members extends object>(
    target: T,
    members: Members & ThisType<ReceiverOf<T>>,
  ): Refinement<PartType<ValueOf<T>, Members, KindOf<T>>>;
}

type Form = "instance" | "static" | "right";

/** @param supply adds the operations that a part's `using:` entry supplies */
function refineWith(supply: typeof supplyOperations): Refine {
  const definer = (form: Form) => (target: unknown, members: unknown, manifest?: Manifest) => {
    const part = partOf(form, target, members, manifest);
    manifest?.check?.(part);
    supply(part, manifest?.group);
    return withDispatchers([part]);
  };
  return Object.assign(definer("instance"), {
    static: definer("static"),
    right: definer("right"),
  }) as unknown as Refine;
}

export const refine = /* @__PURE__ */ refineWith(supplyOperations);

/** For compiled code, which imports it in place of `refine` where it has no `using:` entry, to keep a bundle small. */
export const refineWithoutNesting = /* @__PURE__ */ refineWith(({ using }) => {
  if (using?.length) throw new TypeError("A `using` entry needs refine(), not refineWithoutNesting().");
});

/** Groups refinements and other groups, for one `using` to activate. A later part wins over an earlier one. */
export function refinement<const Group extends readonly Refinement[]>(
  ...group: Group
): Refinement<{ -readonly [Index in keyof Group]: Group[Index]["~types"] }>;
export function refinement(...group: unknown[]): unknown {
  const parts = group.flatMap((member) => asRefinement(member, "refinement() takes refinements").parts);
  // A part that is listed twice keeps its later position, since later parts win.
  return withDispatchers([...new Set(parts.reverse())].reverse());
}

function partOf(form: Form, target: unknown, source: unknown, manifest: Manifest | undefined): Part {
  const [isStatic, isRight] = [form === "static", form === "right"];
  if (isStatic && typeof target !== "function") {
    throw new TypeError(`refine.static() takes a class, but got ${describe(target)}.`);
  }
  if (!isStatic && !isTarget(target)) {
    throw new TypeError(`refine() takes a class, PlainObject, when(guard) or null, but got ${describe(target)}.`);
  }
  if (typeof source !== "object" || source === null) {
    throw new TypeError(`refine() takes an object of members, but got ${describe(source)}.`);
  }

  const members = readMembers(source, manifest);
  const entry = "using" in members ? [] : ((source as { using?: unknown }).using ?? []);
  const using = [entry].flat().map((inner) => asRefinement(inner, "A `using` entry takes refinements"));
  return {
    target: withoutFakeDate(target as Target),
    isStatic,
    isRight,
    members: isRight ? asRightMembers(members) : members,
    using,
    manifest,
    probes: manifest,
  };
}

function isTarget(value: unknown): boolean {
  if (typeof value === "function") return Object(value.prototype) === value.prototype;
  return value === null || typeof (value as Guard | undefined)?.guard === "function";
}

function asRefinement(value: unknown, expectation: string): Parts {
  if (Array.isArray((value as Parts | undefined)?.parts)) return value as Parts;
  throw new TypeError(`${expectation}, but got ${describe(value)}.`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return `the function ${value.name || "(anonymous)"}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}
