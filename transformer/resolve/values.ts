import type * as t from "@babel/types";
import { closest, distance } from "fastest-levenshtein";
import type { Form } from "../../runtime/define/format.js";
import type { ParsedFile, Path } from "../parse/tree.js";

/** The functions of the main entry that the compiler acts on. */
export const INTRINSICS = ["refine", "refinement", "when", "using", "send", "binding", "activeRefinements"] as const;
export type Intrinsic = (typeof INTRINSICS)[number] | `refine.${Exclude<Form, "">}`;

/** The functions that are properties of `refine`. */
export const FORMS = ["static", "right", "pair", "functions"] as const;

/** The name under which compiled code may import `refine`. */
export const WITHOUT_NESTING = "refineWithoutNesting";

/** What an expression is known to be, without running it. */
export type Value =
  | Unknown
  | { readonly kind: "refinement"; readonly call: Path<t.CallExpression>; readonly maker: Intrinsic }
  | { readonly kind: "object"; readonly path: Path<t.ObjectExpression> }
  | { readonly kind: "array"; readonly path: Path<t.ArrayExpression> }
  | { readonly kind: "function" | "class"; readonly path: Path }
  | { readonly kind: "module"; readonly file: ParsedFile }
  | { readonly kind: "namespace"; readonly entries: ReadonlyMap<string, Path> }
  | { readonly kind: "package" }
  | { readonly kind: "intrinsic"; readonly name: Intrinsic }
  | { readonly kind: "global"; readonly name: string }
  | { readonly kind: "string"; readonly text: string }
  | { readonly kind: "guard"; readonly isPlainObject: boolean; readonly call?: Path<t.CallExpression> }
  | { readonly kind: "enum"; readonly path: Path<t.TSEnumDeclaration> }
  | { readonly kind: "null" | "literal" };

export interface Unknown {
  readonly kind: "unknown";
  readonly reason: string;
  readonly hint: string;
  /** The smallest part of the code that is to blame. */
  readonly at?: Path;
  /** Whether the name does not exist at all, as against having a value that cannot be known. */
  readonly isMissing?: boolean;
}

export function isPrimitiveClass(value: Value | undefined): boolean {
  return value?.kind === "global" && /^(?:String|Number|BigInt|Boolean|Symbol)$/.test(value.name);
}

export const NAME_A_CONST = "Name a `const` or an import that holds the result of `refine(…)` or `refinement(…)`.";

export function unknown(reason: string, hint = NAME_A_CONST, at?: Path): Unknown {
  return { kind: "unknown", reason, hint, at };
}

/** The code of `path` as a message quotes it. */
export function quoted(path: Path): string {
  const text = path.file.text.slice(path.start, Math.min(path.end, path.start + 61)).replace(/\s+/g, " ");
  return `\`${text.length > 60 ? `${text.slice(0, 60)}…` : text}\``;
}

/** The candidate that `name` is most likely a slip for. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const alike = candidates.filter((candidate) => candidate !== name && Math.abs(candidate.length - name.length) < 8);
  if (name.length > 100) return undefined;
  const isNear = (other: string): boolean =>
    distance(name.toLowerCase(), other.toLowerCase()) <= Math.max(2, name.length / 3);
  const near = alike.filter(isNear);
  return near.length > 0 ? closest(name, near) : undefined;
}
