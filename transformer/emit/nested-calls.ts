// `a.f().g()` and `a + b + c` lean left, so the helpers that they become all open where `a` starts. A spine is split
// into segments, joined by a variable, at each `?.` before a site, and wherever the calls would nest too deeply.
import { CompileError } from "../parse/errors.js";
import type { Path } from "../parse/tree.js";
import type { Context } from "./context.js";

/** Parsers run out of stack on calls nested a few hundred deep, though they read a chain of any length. */
const DEEPEST_NESTING = 32;

const LONGEST_SPINE = 20_000;

/** Stops at a length that no host could compile, before the work on it has used up the heap. */
export function checkLength(spine: Path, length: number): void {
  if (length <= LONGEST_SPINE) return;
  const reason = `This expression chains more than ${LONGEST_SPINE} operations.`;
  throw new CompileError("limit", spine.file, spine, reason, "Break it into several statements.");
}

/** One operation on everything to its left. */
export interface Step {
  /** Where the part to its left ends. */
  readonly at: number;
  /** For a step that is rewritten: the text to put before that part, and the token that it stands for. */
  readonly opener?: { readonly text: string; readonly origin: number };
  /** The step is `?.`, and the rest must be skipped if the part to its left is nullish. */
  readonly isGuarded?: boolean;
}

/**
 * Writes the openers of `steps`, innermost first. Where it splits, `a?.f().g()` becomes
 * `((t = a) == null ? void 0 : g(f(t))`, and the caller must add the last parenthesis.
 *
 * @param isDeleted the spine is the operand of a `delete`, whose keyword the caller removes if there is a guard
 * @returns whether it split
 */
export function openSpine(spine: Path, steps: readonly Step[], context: Context, isDeleted = false): boolean {
  const segments: { first: Step | undefined; openers: NonNullable<Step["opener"]>[] }[] = [
    { first: undefined, openers: [] },
  ];
  for (const step of steps) {
    const isFull = segments.at(-1)!.openers.length >= DEEPEST_NESTING && step.opener;
    if (step.isGuarded || isFull) segments.push({ first: step, openers: [] });
    if (step.opener) segments.at(-1)!.openers.push(step.opener);
  }

  const { edits } = context;
  const scratch = segments.length > 1 ? context.scratch(spine) : "";
  const hasGuards = steps.some(({ isGuarded }) => isGuarded);
  segments.forEach(({ first, openers }, index) => {
    const isLast = index === segments.length - 1;
    const at = first?.at ?? spine.start;
    let lead = first ? "" : scratch && "(";
    if (first && !hasGuards) lead = ", ";
    if (first && hasGuards) {
      const skipped = isDeleted ? " ? true : delete " : " ? void 0 : ";
      lead = (first.isGuarded ? ") == null" : ", false)") + (isLast ? skipped : " || ");
    }
    if (!isLast) lead += `${hasGuards ? "(" : ""}${scratch} = `;

    edits.open(at, lead);
    for (const { text, origin } of openers.reverse()) edits.open(at, text, origin);
    if (first) edits.open(at, scratch);
  });
  return segments.length > 1;
}
