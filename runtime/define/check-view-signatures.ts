// The check view is the rewritten text of a file that TypeScript checks. These are the signatures that it calls,
// through `Refinement["~view"]`. That text never runs, so none of them has a body.

type Nil = null | undefined;

interface Part {
  readonly members: unknown;
  readonly kind: unknown;
  readonly accepts: unknown;
}

/** Any value. The primitives are listed so that a literal keeps its own type. */
type Literal = string | number | bigint | boolean | NonNullable<unknown> | Nil | void;

type Numeric<X> = X extends bigint ? bigint : number;
type Arithmetic = "-" | "*" | "/" | "%" | "**" | "<<" | ">>" | ">>>" | "&" | "|" | "^";

/** JavaScript's own operators, as methods of their left operand. */
type NativeOperators<X> = Record<Arithmetic, (right: Numeric<X>) => Numeric<X>> &
  Record<"==" | "!=" | "<" | "<=" | ">" | ">=", (right: unknown) => boolean> &
  Record<"-@" | "~", () => Numeric<X>> & {
    "+"<Right>(right: Right): X extends number | bigint ? (Right extends string ? string : Numeric<X>) : string;
    "+@"(): number;
    "<=>"(right: unknown): -1 | 0 | 1 | undefined;
    "[]"<Key>(key: Key): Key extends keyof X ? X[Key] : unknown;
    "[]="<Value>(key: unknown, value: Value): Value;
  };

type Property<Owner, Name, Otherwise> = Name extends keyof Owner ? Owner[Name] : Otherwise;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- `unknown` would spoil the guesses for the rest of the chain
type Native<X, Name> = Property<X, Name, Property<NativeOperators<X>, Name, any>>;

/** The check view adds this to the type of a part of `refine.functions`. */
type OfFunctions = { readonly takesReceiver: true };

type WithoutReceiver<Member> = Member extends (receiver: never, ...args: infer Args) => infer Result
  ? (...args: Args) => Result
  : Member;

/**
 * The member of the first part that accepts `X`. A part for a guard, for `Object` or of functions gives way to a
 * property of `X`, and a pair becomes one overload before those of the parts that follow it.
 */
type Likeliest<X, Name, Parts> = Parts extends [infer First extends Part, ...infer Rest]
  ? X extends First["accepts"]
    ? [First, Name] extends [{ readonly kind: "plain" | "guard" | "object" } | OfFunctions, keyof X]
      ? Likeliest<X, Name, Rest>
      : First extends OfFunctions
        ? WithoutReceiver<Property<First["members"], Name, Native<X, Name>>>
        : First extends { readonly other: unknown }
          ? Property<First["members"], Name, unknown> & Likeliest<X, Name, Rest>
          : Property<First["members"], Name, Native<X, Name>>
    : Likeliest<X, Name, Rest>
  : Native<X, Name>;

type First<Args> = Args extends readonly [] ? never : Args extends readonly unknown[] ? Args[0] : never;

/** TypeScript infers from overloads only one by one, so this reads the last ten. A type parameter is its constraint. */
type FirstOfOverloads<Member> = Member extends {
  (...args: infer A0): void;
  (...args: infer A1): void;
  (...args: infer A2): void;
  (...args: infer A3): void;
  (...args: infer A4): void;
  (...args: infer A5): void;
  (...args: infer A6): void;
  (...args: infer A7): void;
  (...args: infer A8): void;
  (...args: infer A9): void;
}
  ? First<A0 | A1 | A2 | A3 | A4 | A5 | A6 | A7 | A8 | A9>
  : never;

/** A function without overloads gives its one signature for both of these, and is spared the slower type above. */
type FirstParameter<Member> = Member extends { (...args: infer A): void; (...args: infer B): void }
  ? [A, B] extends [B, A]
    ? First<A>
    : FirstOfOverloads<Member>
  : never;

/** What each member accepts as its first argument. Completion offers a function by that. */
export type FirstParameters<Members> = { [Name in keyof Members]: FirstParameter<Members[Name]> };

/** A predicate on `this` can be written only in a method. */
interface Predicates<This, Args extends unknown[], Narrowed> {
  guard(this: This, ...args: Args): this is Narrowed;
  assertion(this: This, ...args: Args): asserts this is Narrowed;
}

type Test<This, Args extends unknown[], Narrowed> = (
  receiver: This | NoInfer<Narrowed>,
  ...args: Args
) => receiver is Narrowed;

export interface CheckView {
  /** A condition of unknown value: `either ? a : b` has the union of both types. */
  readonly either: boolean;

  /** The receiver with its likeliest member as `~name`, for the first pass, when no receiver's type is known yet. */
  guess<X, Name extends string, Parts>(
    receiver: X,
    name: Name,
    parts: Parts,
  ): (NonNullable<X> & Record<`~${Name}`, Likeliest<NonNullable<X>, Name, Parts>>) | Extract<X, Nil>;

  /** Narrows a union to the types that one refinement applies to. */
  only<const X, Taken, Skipped>(receiver: X, filter: [Taken, Skipped]): Extract<Exclude<X, Skipped>, Taken>;

  /** Narrows a union to the types that no refinement applies to. */
  rest<const X, Taken, Kept>(
    receiver: X,
    filter: [Taken, Kept],
  ): Exclude<X, Taken> | ([Kept] extends [never] ? never : Extract<X, Kept>);

  /** Whether a value is among the types that a filter takes. Unlike `Extract`, this sees through a type parameter. */
  isTaken<Taken>(value: unknown, filter: [Taken, unknown]): value is Taken;

  /** A member that returns `this is T`, as a function of its receiver. TypeScript does not narrow through a cast. */
  guard<This, Args extends unknown[], Narrowed>(
    member: Predicates<This, Args, Narrowed>["guard"],
  ): Test<This, Args, Narrowed>;

  /** The same, for `asserts this is T`. */
  assertion<This, Args extends unknown[], Narrowed>(
    member: Predicates<This, Args, Narrowed>["assertion"],
  ): Test<This, Args, Narrowed>;

  assert(condition: unknown): asserts condition;

  /** A function of `refine.functions` with its first argument filled in, for a call that is not written yet. */
  bound<X, Args extends unknown[], Result>(
    callee: (receiver: X, ...args: Args) => Result,
    receiver: X,
  ): (...args: Args) => Result;

  /** A method as a function that takes its receiver first. */
  unbound<X, Accepted, Args extends unknown[], Result>(
    member: (this: X, ...args: Args) => Result,
    accepted: Accepted,
  ): (receiver: X & Accepted, ...args: Args) => Result;

  /** A function with the overloads of both. */
  overloaded<Stronger, Weaker>(stronger: Stronger, weaker: Weaker): Stronger & Weaker;

  /** `{ ...earlier, ...later }`, with a type that names both and copies neither. */
  merged<Earlier, Later>(earlier: Earlier, later: Later): Omit<Earlier, keyof Later> & Later;

  /** `value!`, which a JavaScript file cannot write. */
  present<Value>(value: Value): NonNullable<Value>;

  /** A callback that returns the value. Unlike an arrow function, it keeps what is narrowed in the value. */
  constant<Value>(value: Value): () => Value;

  readonly never: never;

  /** What a getter's body returns. */
  result<Result>(body: (this: never) => Result): Result;

  /** The owner of one accessor, with the type that the accessor has for a certain receiver. */
  retyped<Owner, Value>(owner: Owner, value: Value): { [Name in keyof Owner]: Value };

  /** Gives a narrowing variable the type of an accessor's owner, and keeps what is narrowed in its properties. */
  holds<Owner>(variable: unknown, owner: Owner): asserts variable is Owner;

  /** The native operators, which `super` reaches when no other refinement defines the operator. */
  operators<X>(receiver: X): NativeOperators<X>;

  /** An operation whose operands are checked from left to right, whichever of them is the receiver. */
  inOrder<Left extends Literal, Right extends Literal, Result>(
    left: Left,
    right: Right,
    operation: (left: Left, right: Right) => Result,
  ): Result;

  /** The result of a derived comparison, such as `!=` from `==`, or `<` from `<=>`. */
  test(basis: unknown): boolean;

  /** The result of `++` or `--`. */
  step<X extends number | bigint>(value: X): Numeric<X>;

  /** Something for a pattern or a loop to assign to, which takes what a refined `[]=` does. */
  target<Key, Value>(write: (key: Key, value: Value) => unknown, key: NoInfer<Key>): { value: Value };

  /** The value of an assignment: its right side, whatever the refined setter returns. */
  last<Value>(write: unknown, value: Value): Value;
}
