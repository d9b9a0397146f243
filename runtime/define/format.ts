// The shapes that compiled code contains, and that copies of the runtime pass to each other. Published packages depend
// on them (docs/format.md): fields may be added, and none may change its meaning.
import type { Target } from "./types.js";

export const FORMAT_VERSION = 3;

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
  /** For `refine.functions`, the function itself, which takes the receiver first. */
  readonly direct?: Method;
  /** Whether the member comes from a whole module under `refine.functions`, and so hides no method of the receiver. */
  readonly yields?: boolean;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- JavaScript's own operators take any value
export type Operation = (x: any, y?: any, z?: any) => unknown;

/** The name after `refine.` in a call, or `""` for `refine` itself. */
export type Form = "" | "static" | "right" | "pair" | "functions";

/** A `refine` call without its members. All the parts that are made from one call share this array. */
export type Origin = readonly [form: Form, target: unknown, other?: unknown];

/** What one `refine` call made. */
export interface Part {
  readonly target: Target;
  readonly isStatic?: boolean;
  readonly isRight?: boolean;
  /** For `refine.pair`, whose `other` is the target that must cover the right operand. */
  readonly isPair?: boolean;
  readonly other?: Target;
  /** The parts that an older copy of the runtime made have no origin. */
  readonly origin?: Origin;
  /** The record has no prototype, so that any name is safe to look up. */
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

/** By a member's name, `(x) => x.name` and `(x) => "name" in x`. Format 2 has them, for speed alone. */
export interface Probes {
  readonly read?: Readonly<Record<string, Probe>>;
  readonly has?: Readonly<Record<string, Probe>>;
}

/** The names of a refinement's tables of dispatchers. */
export type Access = "call" | "get" | "set" | "op";

/** What the compiled tests of a dispatcher take their classes and members from, by way of `dispatch/paths.ts`. */
export interface Paths {
  /** The function for the receivers that pass no test. It is asked for last, and may be given the native operation. */
  rest(native?: Operation): Method;
}

export type MakeDispatcher = (paths: Paths) => Method;

/** A function that does what a site does: it takes the receiver, and then the site's other operands. */
export interface Dispatcher {
  (receiver: unknown, ...operands: unknown[]): unknown;
  /** The member's name, or the operator. */
  key: string;
  /** The refined function that wins for a receiver, or `undefined` for the native operation. */
  find: (receiver: unknown, rightOperand?: unknown) => Method | undefined;
  /** For an assignment, the dispatcher for sloppy code. */
  sloppy?: Dispatcher;
  /** For the dispatcher of one split member, the parts that define it. With these it can stand for its refinement. */
  parts?: readonly Part[];
}

/** The last argument that the compiler gives `refine`. It keeps the member list readable after any minifier. */
export interface Manifest extends Probes {
  readonly format: number;
  readonly package: string;
  /** The text of the target, for the fingerprint. Format 1 has none. */
  readonly target?: string;
  readonly members: readonly MemberKey[];
  /** For `refine.functions`, if some names come from a whole module, the names that are written out. */
  readonly written?: readonly string[];
  /** The compiled tests, by table and by the dispatcher's name. */
  readonly paths?: Readonly<Partial<Record<Access, Readonly<Record<string, MakeDispatcher>>>>>;
  /** For a call whose members are split, what their parts are made from. */
  readonly origin?: Origin;
  /** The group that the call stands in, where supplied operations need it. */
  readonly group?: () => Parts;
  /** Throws if the members, which come from another file of the same package, are no longer those listed. */
  readonly check?: (part: Part) => void;
}

/**
 * What is active at a site, weakest first. `null` stands for a condition that is off. A function without `parts`, in
 * first place only, gives the refinements that come before.
 */
export type ActiveList = readonly (Parts | null | EarlierActive)[];
export type EarlierActive = (() => ActiveList) & { readonly parts?: undefined };
