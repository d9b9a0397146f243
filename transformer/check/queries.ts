import type { Node } from "../parse/tree.js";
import type { Report } from "../text/code.js";
import type { Condition } from "./conditions.js";
import type { PartAlias } from "./part-aliases.js";

/** A part that might answer at a site, and the member that it would answer with: `==` for `!=`, say. */
export interface Candidate {
  readonly alias: PartAlias;
  readonly member: string;
  readonly isAccessor: boolean;
  /** Where a conditional `using` is active, the ways in which the part may have been activated. */
  readonly conditions?: readonly Condition[];
}

export function isBundled({ alias }: Candidate): boolean {
  return alias.part.call.file.isBundled === true;
}

/** Whether an expression is a `new` that still has the type of its class, and so is no instance of a subclass. */
export function isExact(node: Node): boolean {
  return node.type === "ParenthesizedExpression" ? isExact(node.expression) : node.type === "NewExpression";
}

/** One question for the type checker: which refinement, if any, answers for this receiver? */
export interface Query {
  /**
   * No property of the receiver can hide an `operator`. An `index` is the one operator whose receiver must not be
   * nullish. The last three are no sites, and have a class as their receiver. A `target` asks how many type parameters
   * it has, an `override` whether the first candidate's member conflicts with another, and a `subclass` whether a
   * member of a class conflicts with any candidate's.
   */
  readonly kind: "method" | "accessor" | "operator" | "index" | "target" | "override" | "subclass";
  readonly name: string;
  /** The strongest candidate comes first. */
  readonly candidates: readonly Candidate[];
  /** Where a `?.` may stop the optional chain: just before the name, or at an earlier link. */
  readonly optional?: "here" | "earlier";
  /** For `super`: the refinement that the lookup has left, and how many candidates are stronger than it. */
  readonly after?: { readonly alias: PartAlias; readonly stronger: number };
  /** The marker of a second value that the answer depends on: the key of an `index`, or the right operand of a pair. */
  readonly key?: object;
  /** Whether the call is a statement of its own, and so may be an assertion. */
  readonly isStatement?: boolean;
  /** Whether an `index` is called, in which case a method under its key hides the refined `[]`. */
  readonly isCallee?: boolean;
  /** Whether an `accessor` or an `index` is assigned to. */
  readonly isAssigned?: boolean;
  /** Whether the receiver, and whether a pair's right operand, is known to be no instance of a subclass. */
  readonly isExact?: boolean;
  readonly isKeyExact?: boolean;
  /** The marker of the plain access `x.m`. The view has it only once an answer `asksProperty`. */
  readonly property?: object;
  /** The markers of what stands before each earlier `?.`, or those of the classes that may be subclasses. */
  readonly others?: readonly object[];
}

/** The queries of a binary operator. The right operand's counts only where no refinement answers for the left. */
export interface Operands {
  readonly left: Query | undefined;
  readonly right: Query | undefined;
  /** For `a += b`, the query for a member that changes `a` in place, which comes before the other two. */
  readonly inPlace?: Query;
}

/**
 * An arm holds the candidates that answer with one and the same member, for some alternatives of the receiver's type.
 */
export interface Arm {
  /** These are indexes into the query's candidates. */
  readonly candidates: readonly number[];
  /** `supplied` comes from a `using:` entry, and `untyped` from a package without declarations. */
  readonly source: "written" | "supplied" | "untyped";
  /** What a call does to the code after it. `flow` is an assertion about an argument, or a call that never returns. */
  readonly effect?: "guard" | "assertion" | "flow";
  /** The member's result narrows its receiver. A function does that by itself, and so needs no `effect`. */
  readonly isGuard?: true;
  /** The member is a function of `refine.functions`, whose first argument is the receiver. */
  readonly takesReceiver?: true;
  /** The accessor's type depends on the receiver's type arguments. */
  readonly isGeneric?: true;
  /** The site assigns to a receiver whose type is read-only. */
  readonly isReadonly?: true;
  /**
   * The member may answer in place of another, and has a type that the other's does not cover. It is that of a
   * `subtype` of the receiver's type, or the `fallback` of an optional property or of a conditional `using`.
   */
  readonly rival?: "subtype" | "fallback";
}

export interface Answer {
  /** The arm for the narrowest target comes first. A site without any arm stays as it is. */
  readonly arms: readonly Arm[];
  /** Whether no refinement answers for some alternative of the receiver's type. */
  readonly hasNative: boolean;
  /** Whether a refinement applies to some alternative, but a property of that alternative wins. */
  readonly hasOwn: boolean;
  /** Whether the native branch needs types that an arm accepts too: a lookalike's, or that of a member that may be off. */
  readonly overlapsArms?: true;
  /** Whether the conditions of the `using`s may leave an operator without a member for this operand. */
  readonly mayBeOff?: true;
  /** Whether a property of the receiver answers while a conditional `using` is off. */
  readonly mayFallBack?: true;
  /** Whether the answer depends on what the code has found out about an optional property of the receiver. */
  readonly asksProperty?: true;
  /** What an `override` or a `subclass` query has found. */
  readonly conflict?: Report;
  /** Whether a `?.` may stop the optional chain before the member is reached. */
  readonly mayStop: boolean;
  /** Whether a refinement of `null` answers. */
  readonly takesNil: boolean;
  /** Whether a union that has several answers has a type parameter among its alternatives. */
  readonly hasTypeParameter?: true;
  /** Whether the receiver may be `null` or `undefined` where nothing allows it, which is an error. */
  readonly mayBeMissing?: true;
  /** The receiver is a `const enum`, which TypeScript replaces with the member's value. */
  readonly isConstEnum?: true;
  /** The number of type parameters that a `target` query has found. It is absent if there are none. */
  readonly typeParameters?: number;
  /** The separate answers, where `refine.pair` gives different ones to the alternatives of the right operand. */
  readonly byOperand?: readonly OperandCase[];
}

/** The answer for those of the right operand's types that the same pairs cover. The numbers index the candidates. */
export interface OperandCase {
  readonly covering: readonly number[];
  readonly passedOver: readonly number[];
  readonly answer: Answer;
}

/** Names the method that gives a generic accessor's type, as in `"get head"<T>(this: readonly T[]): T`. */
export function genericFormOf(accessor: string): string {
  return `get ${accessor}`;
}

export const NATIVE: Answer = { arms: [], hasNative: true, hasOwn: false, mayStop: false, takesNil: false };

export function isSameAnswer(a: Answer | undefined, b: Answer): boolean {
  return a === b || (a !== undefined && JSON.stringify(a) === JSON.stringify(b));
}
