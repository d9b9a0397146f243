// The shapes that compiled code contains, and that copies of the runtime pass to each other. Published packages depend
// on them (docs/format.md): fields may be added, and none may change its meaning.
import type { Target } from "./types.js";

export const FORMAT_VERSION = 1;

/** How many classes a site offers, and so how many a helper may test for in line. */
export const INLINE_CLASSES = 3;

/** A member's kind and name in one string, such as `"call trim"` or `"get size"`. Operators are calls. */
export type MemberKey = `${"call" | "get" | "set"} ${string}`;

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
  /** Has no prototype, so that any name is safe to look up. */
  readonly members: Record<string, Member>;
  readonly using?: readonly Parts[];
  readonly manifest?: Manifest;
}

/** A refinement or a group as it is at run time. A later part wins over an earlier one. */
export interface Parts {
  readonly parts: readonly Part[];
}

/** The third argument that the compiler gives `refine`. It keeps the member list readable after any minifier. */
export interface Manifest {
  readonly format: number;
  readonly package: string;
  readonly members: readonly MemberKey[];
  /** The group that the call stands in, where supplied operations need it. */
  readonly group?: () => Parts;
  /** This file and the one that holds its members, when that is another file of the same package. */
  readonly files?: readonly [string, string];
}

/**
 * What is active at a site, weakest first. `null` stands for a condition that is off. A function, in first place only,
 * gives the operands that come before.
 */
export type Operands = readonly (Parts | null | (() => Operands))[];
