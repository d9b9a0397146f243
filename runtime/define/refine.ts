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

const definer = (form: Form) => (target: unknown, members: unknown, manifest?: Manifest) =>
  define(form, target, members, manifest);

export const refine = /* @__PURE__ */ Object.assign(/* @__PURE__ */ definer("instance"), {
  static: /* @__PURE__ */ definer("static"),
  right: /* @__PURE__ */ definer("right"),
}) as unknown as Refine;

/** Groups refinements and other groups, for one `using` to activate. A later part wins over an earlier one. */
export function refinement<const Group extends readonly Refinement[]>(
  ...group: Group
): Refinement<{ -readonly [Index in keyof Group]: Group[Index]["~types"] }>;
export function refinement(...group: unknown[]): unknown {
  const parts = group.flatMap((member) => asRefinement(member, "refinement() takes refinements").parts);
  // A part that is listed twice keeps its later position, since later parts win.
  return withDispatchers([...new Set(parts.reverse())].reverse());
}

function define(form: Form, target: unknown, source: unknown, manifest: Manifest | undefined): Parts {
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
  const part: Part = {
    target: withoutFakeDate(target as Target),
    isStatic,
    isRight,
    members: isRight ? asRightMembers(members) : members,
    using,
    manifest,
    probes: manifest,
  };

  manifest?.check?.(part);
  supplyOperations(part, manifest?.group);
  return withDispatchers([part]);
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
