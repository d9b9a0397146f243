import type { PartAlias } from "./part-aliases.js";

/** A part that might answer at a site, and the member that it would answer with: `==` for `!=`, say. */
export interface Candidate {
  readonly alias: PartAlias;
  readonly member: string;
  readonly isAccessor: boolean;
}

/** One question for the type checker: which refinement, if any, answers for this receiver? */
export interface Query {
  /** No property can hide an `operator`, and an `index` is the one operator that needs its receiver to be there. */
  readonly kind: "method" | "accessor" | "operator" | "index";
  readonly name: string;
  /** Strongest first. */
  readonly candidates: readonly Candidate[];
  /** How a `?.` bears on it: just before the name, or earlier in the chain. */
  readonly optional?: "here" | "earlier";
  /** For `super`: the refinement that the lookup has left, and how many candidates are stronger than it. */
  readonly after?: { readonly alias: PartAlias; readonly stronger: number };
}

/** The candidates that answer with one and the same member for some of a receiver's union. */
export interface Arm {
  /** Indexes into the site's candidates. */
  readonly candidates: readonly number[];
  /** `supplied` comes from a `using:` entry, and `untyped` from a package without declarations. */
  readonly source: "written" | "supplied" | "untyped";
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
}

export const NATIVE: Answer = { arms: [], hasNative: true, hasOwn: false, mayStop: false, takesNil: false };

export function isSameAnswer(a: Answer | undefined, b: Answer): boolean {
  return a === b || (a !== undefined && JSON.stringify(a) === JSON.stringify(b));
}
