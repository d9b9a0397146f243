// Signatures that the check view calls. Only TypeScript ever reads that text, so none of them has a body.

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

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a guess that fails must not make later ones wrong
type Native<X, Name> = Property<X, Name, Property<NativeOperators<X>, Name, any>>;

type Likeliest<X, Name, Parts> = Parts extends [infer First extends Part, ...infer Rest]
  ? X extends First["accepts"]
    ? [First["kind"], Name] extends ["plain" | "guard" | "object", keyof X]
      ? Likeliest<X, Name, Rest>
      : Property<First["members"], Name, Native<X, Name>>
    : Likeliest<X, Name, Rest>
  : Native<X, Name>;

export interface CheckView {
  /** A condition of which nothing is known. */
  readonly either: boolean;

  /** The receiver with its likeliest member as `~name`, for the first pass, when no receiver's type is known yet. */
  guess<X, Name extends string, Parts>(
    receiver: X,
    name: Name,
    parts: Parts,
  ): (NonNullable<X> & Record<`~${Name}`, Likeliest<NonNullable<X>, Name, Parts>>) | Extract<X, Nil>;

  /** The share of a union that one refinement answers for. */
  only<const X, Taken, Skipped>(receiver: X, filter: [Taken, Skipped]): Extract<Exclude<X, Skipped>, Taken>;

  /** The share that none answers for. */
  rest<const X, Taken, Kept>(receiver: X, filter: [Taken, Kept]): Exclude<X, Taken> | Extract<X, Kept>;

  /** Where `super` ends, for an operator. */
  operators<X>(receiver: X): NativeOperators<X>;

  /** A comparison that follows from another. */
  test(basis: unknown): boolean;

  /** `++` and `--` */
  step<X extends number | bigint>(value: X): Numeric<X>;

  /** The value of an assignment. */
  last<Value>(write: unknown, value: Value): Value;
}
