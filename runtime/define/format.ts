// The shapes that compiled code contains, and that copies of the runtime pass to each other. Published packages depend
// on them (docs/format.md): fields may be added, and none may change its meaning.
import type { Target } from "./types.js";

export const FORMAT_VERSION = 2;

/** What the names of the members of `refine.right` begin with at run time, so that no older copy takes them for left ones. */
export const RIGHT = "right ";

/** A member's kind and name in one string, such as `"call trim"` or `"get size"`. Operators are calls, or `"right *"`. */
export type MemberKey = `${"call" | "get" | "set" | "right"} ${string}`;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- members declare receivers and parameters of their own
export type Method = (this: any, ...args: any[]) => unknown;

export interface Member {
  readonly value?: Method;
  readonly get?: Method;
  readonly set?: Method;
}

/** What one `refine` call made. */
export interface Part {
  readonly target: Target;
  readonly isStatic?: boolean;
  readonly isRight?: boolean;
  /** Has no prototype, so that any name is safe to look up. */
  readonly members: Record<string, Member>;
  readonly using?: readonly Parts[];
  readonly manifest?: Manifest;
  readonly probes?: Probes;
}

/** A refinement or a group as it is at run time. A later part wins over an earlier one. */
export interface Parts {
  readonly parts: readonly Part[];
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a probe takes whatever receiver a site has
export type Probe = (receiver: any) => unknown;

/** By a member's name, `(x) => x.name` and `(x) => "name" in x`. They are there for speed alone. */
export interface Probes {
  readonly read?: Readonly<Record<string, Probe>>;
  readonly has?: Readonly<Record<string, Probe>>;
}

/** A function that does what a site does: it takes the receiver, and then the site's other operands. */
export interface Dispatcher {
  (receiver: unknown, ...operands: unknown[]): unknown;
  /** The member's name, or the operator. */
  key: string;
  /** The refined function that wins for a receiver, or `undefined` for the native operation. */
  find: (receiver: unknown) => Method | undefined;
  /** For an assignment, the same for sloppy code. */
  sloppy?: Dispatcher;
  /** For a method of the library, the parts that define it. With these it can stand for its namespace as an operand. */
  parts?: readonly Part[];
}

/** The third argument that the compiler gives `refine`. It keeps the member list readable after any minifier. */
export interface Manifest extends Probes {
  readonly format: number;
  readonly package: string;
  /** The text of the target, for the fingerprint. Format 1 has none. */
  readonly target?: string;
  readonly members: readonly MemberKey[];
  /** The group that the call stands in, where supplied operations need it. */
  readonly group?: () => Parts;
  /** Throws if the members, which come from another file of the same package, are no longer those listed. */
  readonly check?: (part: Part) => void;
}

/**
 * What is active at a site, weakest first. `null` stands for a condition that is off. A function without `parts`, in
 * first place only, gives the operands that come before.
 */
export type Operands = readonly (Parts | null | EarlierOperands)[];
export type EarlierOperands = (() => Operands) & { readonly parts?: undefined };
