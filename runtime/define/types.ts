import type { CheckView } from "./check-view-signatures.js";

/** Any class, abstract or with a private constructor too, and `Symbol` and `BigInt`, which `new` rejects. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- a construct signature would leave those out
export type Class = Function & { readonly prototype: unknown };

/** A target that picks its receivers by a test: `PlainObject`, or the result of `when`. */
export interface Guard<Receiver = unknown> {
  readonly guard: (value: unknown) => value is Receiver;
  readonly isPlainObject?: boolean;
}

export type Target = Class | Guard | null;

type Same<A, B> = [A, B] extends [B, A] ? true : false;

/** The built-in classes whose `prototype` is not the type that their members should see, and the kind of each. */
type BuiltIn =
  | [StringConstructor, string, "primitive"]
  | [NumberConstructor, number, "primitive"]
  | [BooleanConstructor, boolean, "primitive"]
  | [BigIntConstructor, bigint, "primitive"]
  | [SymbolConstructor, symbol, "primitive"]
  | [ArrayConstructor, unknown[], "container"]
  | [MapConstructor, Map<unknown, unknown>, "container"]
  | [SetConstructor, Set<unknown>, "container"]
  | [PromiseConstructor, Promise<unknown>, "class"]
  | [FunctionConstructor, FunctionConstructor["prototype"], "function"]
  | [ObjectConstructor, NonNullable<unknown>, "object"];

type BuiltInEntry<T, Entry = BuiltIn> = Entry extends BuiltIn
  ? Same<T, Entry[0]> extends true
    ? Entry
    : never
  : never;

/** The values of a target. TypeScript gives a generic class's `prototype` the type arguments `any`. */
export type ValueOf<T> = T extends null
  ? null | undefined
  : T extends Guard<infer Receiver>
    ? Receiver
    : [BuiltInEntry<T>] extends [never]
      ? InstanceOf<T>
      : BuiltInEntry<T>[1];

/** A constructor that is declared only by its signature, as in big.js and zod, has every function's `prototype: any`. */
type InstanceOf<T> = T extends { readonly prototype: infer Prototype }
  ? unknown extends Prototype
    ? ConstructedBy<T, Prototype>
    : Prototype
  : never;

/**
 * Inference keeps one instance type of a generic or overloaded constructor. The target must cover them all, so it then goes
 * by the names of their properties.
 */
type ConstructedBy<T, Any> = T extends new (...args: infer Args) => infer Instance
  ? (new (...args: Args) => Instance) & ((...args: unknown[]) => never) & Pick<T, keyof T> extends T
    ? Instance
    : { [Key in keyof Instance]: Any }
  : Any;

/** The type of `this` in a refinement of `T`. A generic class has its parameters' constraints, or `unknown`. */
export type ReceiverOf<T> = [BuiltInEntry<T>] extends [never]
  ? T extends abstract new (...args: never) => infer Instance
    ? Same<Instance, ValueOf<T>> extends true
      ? Instance
      : ValueOf<T>
    : ValueOf<T>
  : ValueOf<T>;

/** How a target picks its receivers, which decides its place in the lookup order. */
export type TargetKind = BuiltIn[2] | "static" | "plain" | "guard" | "nil";

export type KindOf<T> = T extends null
  ? "nil"
  : T extends Guard
    ? T extends { readonly isPlainObject: true }
      ? "plain"
      : "guard"
    : [BuiltInEntry<T>] extends [never]
      ? "class"
      : BuiltInEntry<T>[2];

type Boxed<Primitive> = Extract<BuiltIn, [unknown, Primitive, "primitive"]>[0]["prototype"];

type ReadonlyForm<Container> = Container extends unknown[]
  ? readonly unknown[]
  : Container extends Map<unknown, unknown>
    ? ReadonlyMap<unknown, unknown>
    : ReadonlySet<unknown>;

/** A subclass may have another constructor. No class but `Object` itself inherits the statics of `Object`. */
type Subclass<C> = C extends ObjectConstructor ? never : abstract new (...args: never) => ValueOf<C>;

type Accepted<Receiver, Kind> = Kind extends "primitive"
  ? Receiver | Boxed<Receiver>
  : Kind extends "container"
    ? ReadonlyForm<Receiver>
    : Kind extends "static"
      ? Receiver | Subclass<Receiver>
      : Kind extends "plain"
        ? object
        : Receiver;

/** What one `refine` call adds, as the type checker sees it. */
export interface PartType<Receiver = unknown, Members = unknown, Kind = TargetKind> {
  readonly receiver: Receiver;
  readonly members: Members;
  readonly kind: Kind;
  /** The types of the values that it may apply to. */
  readonly accepts: Accepted<Receiver, Kind>;
}

/** What one `refine.pair` call adds. `other` says which right operands it answers for. */
export interface PairType<Receiver, Members, Kind, Other, OtherKind> extends PartType<Receiver, Members, Kind> {
  readonly other: PartType<Other, unknown, OtherKind>;
}

/** TypeScript lets a method's parameter be narrower than this, as a member for `number[]` needs under the target `Array`. */
type PairMember<Right> = { member(other: ReceiverOf<Right>): void }["member"];

/** The members of `refine.pair`, as far as they are known before they are written: each takes the right operand. */
export type PairMembers<Right> = Record<string, PairMember<Right> | AnyRefinement | readonly AnyRefinement[]>;

/** What `refine` and `refinement` return, and `using` activates. Neither property has a value at run time. */
export interface Refinement<Types = unknown> {
  /** Carries the member types into declaration files: a `PartType`, or for a group a tuple of its arguments' types. */
  readonly "~types": Types;
  readonly "~view": CheckView;
}

/** A refinement from any copy of the package. TypeScript cannot see that the `"~view"` of two copies is the same. */
export type AnyRefinement = Pick<Refinement, "~types">;

/**
 * The type of `refine(target, members)`, `refine.right` and `refine.functions`, for where it must be written out.
 *
 * @example
 * export const Loud: RefinementOf<typeof String, { shout(): string }> = refine(String, { shout() { return this + "!"; } });
 */
export type RefinementOf<T extends Target, Members> = Refinement<PartType<ValueOf<T>, Members, KindOf<T>>>;

/** The type of `refine.static(target, members)`. */
export type StaticRefinementOf<T extends Class, Members> = Refinement<PartType<T, Members, "static">>;

/** The type of `refine.pair(left, right, members)`. */
export type PairOf<Left extends Target, Right extends Target, Members> = Refinement<
  PairType<ValueOf<Left>, Members, KindOf<Left>, ValueOf<Right>, KindOf<Right>>
>;

/** The type of `refinement(a, b)` is `GroupOf<[typeof a, typeof b]>`. */
export type GroupOf<Group extends readonly AnyRefinement[]> = Refinement<{
  -readonly [Index in keyof Group]: Group[Index]["~types"];
}>;
