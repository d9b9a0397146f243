// The check view is the rewritten text of a file that TypeScript checks. These are the signatures that it calls,
// through `Refinement["~view"]`. That text never runs, so none of them has a body.

type Nil = null | undefined;

interface Part {
  readonly members: unknown;
  readonly kind: unknown;
  readonly accepts: unknown;
}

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

/** The member of the first part that accepts `X`. A part for a guard or for `Object` yields to a property of `X`. */
type Likeliest<X, Name, Parts> = Parts extends [infer First extends Part, ...infer Rest]
  ? X extends First["accepts"]
    ? [First["kind"], Name] extends ["plain" | "guard" | "object", keyof X]
      ? Likeliest<X, Name, Rest>
      : Property<First["members"], Name, Native<X, Name>>
    : Likeliest<X, Name, Rest>
  : Native<X, Name>;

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

  /** A callback that returns the value. Unlike an arrow function, it keeps what is narrowed in the value. */
  constant<Value>(value: Value): () => Value;

  readonly never: never;

  /** What a getter's body returns. */
  result<Result>(body: (this: never) => Result): Result;

  /** The owner of one accessor, with the type that the accessor has for a certain receiver. */
  retyped<Owner, Value>(owner: Owner, value: Value): { [Name in keyof Owner]: Value };

  /** A value, less what the tests on its stand-in have ruled out. */
  narrowed<Value, Known>(value: Value, standIn: Known): Value & Known;

  /** The native operators, which `super` reaches when no other refinement defines the operator. */
  operators<X>(receiver: X): NativeOperators<X>;

  /** The result of a derived comparison, such as `!=` from `==`, or `<` from `<=>`. */
  test(basis: unknown): boolean;

  /** The result of `++` or `--`. */
  step<X extends number | bigint>(value: X): Numeric<X>;

  /** The value of an assignment: its right side, whatever the refined setter returns. */
  last<Value>(write: unknown, value: Value): Value;
}
