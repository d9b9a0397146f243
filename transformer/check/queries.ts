import type { PartAlias } from "./part-aliases.js";

/** A part that might answer at a site, and the member that it would answer with: `==` for `!=`, say. */
export interface Candidate {
  readonly alias: PartAlias;
  readonly member: string;
  readonly isAccessor: boolean;
}

export function isBundled({ alias }: Candidate): boolean {
  return alias.part.call.file.isBundled === true;
}

/** One question for the type checker: which refinement, if any, answers for this receiver? */
export interface Query {
  /**
   * No property can hide an `operator`, and an `index` is the one operator that needs its receiver to be there.
   * `target` is no site: it asks how many type parameters the class in a `refine` call has.
   */
  readonly kind: "method" | "accessor" | "operator" | "index" | "target";
  readonly name: string;
  /** Strongest first. */
  readonly candidates: readonly Candidate[];
  /** How a `?.` bears on it: just before the name, or earlier in the chain. */
  readonly optional?: "here" | "earlier";
  /** For `super`: the refinement that the lookup has left, and how many candidates are stronger than it. */
  readonly after?: { readonly alias: PartAlias; readonly stronger: number };
  /** For an `index`: the probe of its key. */
  readonly key?: object;
  /** The call is a statement of its own, and so may be an assertion. */
  readonly isStatement?: boolean;
}

/** The queries of a binary operator. The right operand's counts only where no refinement answers for the left. */
export interface Operands {
  readonly left: Query | undefined;
  readonly right: Query | undefined;
}

/** The candidates that answer with one and the same member for some of a receiver's union. */
export interface Arm {
  /** Indexes into the site's candidates. */
  readonly candidates: readonly number[];
  /** `supplied` comes from a `using:` entry, and `untyped` from a package without declarations. */
  readonly source: "written" | "supplied" | "untyped";
  /** What a call does to the code after it. `flow` is an assertion about an argument, or a call that never returns. */
  readonly effect?: "guard" | "assertion" | "flow";
  /** The accessor's type depends on the receiver's type arguments. */
  readonly isGeneric?: true;
}

export interface Answer {
  /** The narrowest first. Without any, the site stays as it is. */
  readonly arms: readonly Arm[];
  /** Whether some of the union is left to JavaScript. */
  readonly hasNative: boolean;
  /** Whether some of that is a target, whose own property wins. */
  readonly hasOwn: boolean;
  /** Whether a `?.` may cut the chain short. */
  readonly mayStop: boolean;
  /** Whether a refinement of `null` answers. */
  readonly takesNil: boolean;
  /** Whether a union that has several answers has a type parameter among its alternatives. */
  readonly hasTypeParameter?: true;
  /** Whether the receiver may be `null` or `undefined` where nothing allows it, which is an error. */
  readonly mayBeMissing?: true;
  /** The receiver is a `const enum`, which TypeScript replaces with the member's value. */
  readonly isConstEnum?: true;
  /** The answer to a `target` query, unless it is 0. */
  readonly typeParameters?: number;
}

/** The method that gives a generic accessor's type: `"get head"<T>(this: readonly T[]): T`. */
export function genericFormOf(accessor: string): string {
  return `get ${accessor}`;
}

export const NATIVE: Answer = { arms: [], hasNative: true, hasOwn: false, mayStop: false, takesNil: false };

export function isSameAnswer(a: Answer | undefined, b: Answer): boolean {
  return a === b || (a !== undefined && JSON.stringify(a) === JSON.stringify(b));
}
