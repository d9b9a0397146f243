// The types that the signatures of several methods share. A user's declaration file names a type by the module that
// declares it, so these are declared in a public entry, `ts-refinements/library/types`, and never under support/.
// They must compile in a project that has no types for Node.

export type Nil = null | undefined;

/** What is left of `T` once nil and `""` are taken out. */
export type NonEmpty<T> = Exclude<T, Nil | "">;

/** The elements of `T` at the bottom of its nested arrays. The depth limit keeps a recursive type finite. */
export type Leaf<T, Levels extends unknown[] = []> = Levels["length"] extends 12
  ? Exclude<T, readonly unknown[]>
  : T extends readonly (infer Element)[]
    ? Leaf<Element, [...Levels, unknown]>
    : T extends { toAry(): readonly (infer Element)[] }
      ? Leaf<Element, [...Levels, unknown]>
      : T;

/** A `T`, or arrays of them at any depth. */
export type Nested<T> = T | readonly Nested<T>[] | { toAry(): readonly Nested<T>[] };

/** Ruby's `from..to`, or `from...until`, which leaves the end out. Either end may be missing. */
export type Range<End = number> =
  | { readonly from?: End | null; readonly to?: End | null; readonly until?: never; readonly length?: never }
  | { readonly from?: End | null; readonly until: End | null; readonly to?: never; readonly length?: never };

/** A range with both its ends. */
export type ClosedRange<End> = { readonly from: End; readonly to: End } | { readonly from: End; readonly until: End };

/** Ruby's `[from, length]`. */
export interface Span {
  readonly from: number;
  readonly length: number;
}

/** Literal text, or a regular expression whose flags `g` and `y` are ignored. */
export type Pattern = ToStr | RegExp;

/** A function is always taken as the predicate. Any other value matches the elements that equal it. */
export type ValueOrPredicate<T> = ((element: T) => unknown) | NoInfer<T> | null | undefined;

/** Each member that may differ, with the receiver's value and the other's. */
export type Differences<Mine, Theirs> = {
  -readonly [Key in keyof Mine]?: [
    mine: Mine[Key],
    theirs: (Theirs extends unknown ? (Key extends keyof Theirs ? Theirs[Key] : unknown) : never) | undefined,
  ];
};

/** `Value`, or a promise of it if the callback's `Result` is a promise. */
export type PromiseIfAsync<Result, Value> = Result extends PromiseLike<unknown> ? Promise<Value> : Value;

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- only this form survives in the declaration file
/** @ts-ignore Node's `Writable` where its types are installed, and `any` elsewhere. */
export type NodeWritable = import("node:stream").Writable;

/** What the library needs of one of Node's writable streams. */
export interface Stream {
  write(chunk: string): boolean;
  end(): unknown;
}

/** A `StringIO` from `ts-refinements/node`. */
export interface TextStream extends Stream {
  string(): string;
}

/** A `Console` of Node's, or the global `console`. */
export interface Logger {
  log(...data: unknown[]): void;
  error(...data: unknown[]): void;
  groupEnd(): void;
}

export type RereadArguments =
  [length?: number | null, options?: { buffer?: TextStream }] | [options: { buffer?: TextStream }];

/** The result of `reread`, which can be `undefined` only when a length is given. */
export type Reread<Args> = Args extends [] | [object] ? string : string | undefined;

/** What a method writes by its text, where Ruby interpolates it. A symbol's text is its description. */
export type Printable = string | symbol | number | bigint | boolean;

/** An array, or an object that converts itself to one, as by Ruby's `to_ary`. */
export type ToAry<T> = readonly T[] | { toAry(): readonly T[] };

/** A string, or an object that converts itself to one, as by Ruby's `to_str`. */
export type ToStr = string | { toStr(): string };

/** The hash that `T` is, or that it converts itself to, as by Ruby's `to_hash`. */
export type HashOf<T> = T extends { toHash(): infer Hash extends object } ? Hash : T;

/** What `toH()` gives, if `T` has that method. */
export type MembersOf<T> = T extends { toH(): infer Hash extends object } ? Hash : T;
