// `a.f().g()` and `a + b + c` lean left, so the calls that they become all open where `a` starts: `g(f(a))`. They are
// split into segments, joined by a variable, at each `?.` before a site and wherever the calls would nest too deeply.
import { CompileError } from "../parse/errors.js";
import type { Path } from "../parse/tree.js";
import type { Code } from "../text/code.js";
import type { FileContext } from "./file-context.js";

/** Parsers run out of stack on calls nested a few hundred deep, though they read a chain of any length. */
const DEEPEST_NESTING = 32;

const LONGEST_CHAIN = 20_000;

/** Stops at a length that no host could compile, before the work on it has used up the heap. */
export function checkLength(chain: Path, length: number): void {
  if (length <= LONGEST_CHAIN) return;
  const reason = `This expression chains more than ${LONGEST_CHAIN} operations.`;
  throw new CompileError("limit", chain.file, chain, reason, "Break it into several statements.");
}

/** One operation on everything to its left. */
export interface Step {
  /** For a step that is rewritten, what goes before the part to its left. */
  readonly before?: Code;
  /** What goes after that part. */
  readonly after: () => Code;
  /** The step is `?.`, and the rest must be skipped if the part to its left is nullish. */
  readonly isGuarded?: boolean;
}

export interface NestedCalls {
  /** If so, the code has an opening parenthesis that the caller must close. */
  readonly isSplit: boolean;
  readonly print: (base: Code) => Code;
}

/**
 * Nests `steps`, innermost first. Where it splits, `a?.f().g()` becomes `((t = a) == null ? void 0 : g(f(t))`.
 *
 * @param isDeleted the chain is the operand of a `delete`, whose keyword the caller removes if there is a guard
 */
export function nestCalls(chain: Path, steps: readonly Step[], context: FileContext, isDeleted = false): NestedCalls {
  const segments: Step[][] = [[]];
  let depth = 0;
  for (const step of steps) {
    if (step.isGuarded || (step.before && depth >= DEEPEST_NESTING)) [depth] = [0, segments.push([])];
    if (step.before) depth++;
    segments.at(-1)!.push(step);
  }

  const isSplit = segments.length > 1;
  const scratch = isSplit ? context.scratch(chain) : "";
  const hasGuards = steps.some(({ isGuarded }) => isGuarded);
  const leadOf = (index: number): string => {
    const isLast = index === segments.length - 1;
    const save = isLast ? "" : `${hasGuards ? "(" : ""}${scratch} = `;
    if (index === 0) return (isSplit ? "(" : "") + save;
    if (!hasGuards) return `, ${save}`;
    const skip = isDeleted ? " ? true : delete " : " ? void 0 : ";
    return (segments[index]![0]!.isGuarded ? ") == null" : ", false)") + (isLast ? skip : " || ") + save;
  };

  const print = (base: Code): Code =>
    segments.map((segment, index) => [
      leadOf(index),
      segment.map(({ before }) => before ?? "").reverse(),
      index === 0 ? base : scratch,
      segment.map(({ after }) => after()),
    ]);
  return { isSplit, print };
}
