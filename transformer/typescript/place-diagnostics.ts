// Carries TypeScript's diagnostics from a check view back to the source, for either API.
import type { ErrorCode } from "../parse/errors.js";
import type { ParsedFile } from "../parse/tree.js";
import { Lines, type Range } from "../text/positions.js";
import { VIEW_PREFIX } from "../check/type-syntax.js";
import type { RefinedFile } from "./refined-file.js";

/** Compile errors are reported under these numbers, which are far above TypeScript's own. */
export const DIAGNOSTIC_CODES: Record<ErrorCode | "option", number> = {
  "unresolved-refinement": 990001,
  "dynamic-members": 990002,
  "unrefinable-operator": 990003,
  "misplaced-using": 990004,
  syntax: 990005,
  limit: 990006,
  option: 990007,
  "shared-member": 990008,
  "old-runtime": 990009,
};

/**
 * A result with a compile error must not be reused. The error may be about a module that was not found, and nothing
 * records where it was looked for.
 */
export function hasCompileError(problems: readonly { code: number }[]): boolean {
  const codes = Object.values(DIAGNOSTIC_CODES);
  return problems.some(({ code }) => codes.includes(code));
}

const UNUSED_EXPECTATION = 2578;
/**
 * This maps "Object is possibly 'null'" and its three relatives to the codes of the same messages with a name in them.
 */
const NAMED_FORMS: Partial<Record<number, number>> = { 2531: 18047, 2532: 18048, 2533: 18049, 2571: 18046 };
const GENERATED_NAME = new RegExp(`${VIEW_PREFIX}\\w*`, "g");

export function withoutGeneratedNames(message: string, source: string): string {
  return message.replace(GENERATED_NAME, (name) => (source.includes(name) ? name : "refine(…)"));
}

/**
 * TypeScript names a value that may be missing if it is written as a path such as `x.g`. The check view no longer has
 * that path where `g` is refined, so the name is put back from the source.
 */
function withSubjectNamed(code: number, message: string, subject: string): { code: number; message: string } {
  const isPath =
    subject.length < 100 && /^(?!this\b)[\p{ID_Start}$_][\p{ID_Continue}$]*(\??\.[\p{ID_Continue}$]+)*$/u.test(subject);
  const named = isPath && message.startsWith("Object is") ? NAMED_FORMS[code] : undefined;
  if (!named) return { code, message };
  return { code: named, message: message.replace("Object", () => `'${subject.replaceAll("?", "")}'`) };
}

/** A diagnostic with its range in the source, and with the code and the message that TypeScript would give it there. */
export interface Placed<Diagnostic> {
  readonly diagnostic: Diagnostic;
  readonly range: Range;
  readonly code: number;
  readonly message: string;
}

/** Drops the diagnostics that are about generated text, and gives each of the others once. */
export function placeDiagnostics<Diagnostic extends { readonly code: number }>(
  { text, view, plan }: Pick<RefinedFile, "text" | "view" | "plan">,
  diagnostics: readonly Diagnostic[],
  describe: (diagnostic: Diagnostic) => Range & { message: string },
): Placed<Diagnostic>[] {
  const seen = new Set<string>();
  const placed = diagnostics.flatMap((diagnostic) => {
    const described = describe(diagnostic);
    const range = view.toSource(described, diagnostic.code);
    const { code, message: wording } = view.reportAt(described) ?? { ...described, code: diagnostic.code };
    // A call on a union is written once for each arm, so an error in its arguments comes several times.
    const key = `${range?.start} ${range?.end} ${code} ${wording}`;
    if (!range || seen.has(key)) return [];
    seen.add(key);
    const message = withoutGeneratedNames(wording, text);
    return { diagnostic, range, ...withSubjectNamed(code, message, text.slice(range.start, range.end)) };
  });
  return plan && placed.length > 0 && text.includes("@ts-") ? obeyDirectives(plan.analysis.file, placed) : placed;
}

/**
 * In the check view, every call of a chain of calls begins on the chain's first line. TypeScript therefore does not
 * apply a `@ts-expect-error` or a `@ts-ignore` above a later line, and this function does.
 */
function obeyDirectives<Diagnostic>({ text, comments }: ParsedFile, all: Placed<Diagnostic>[]): Placed<Diagnostic>[] {
  const lines = new Lines(text);
  const lineOf = ({ range }: Placed<Diagnostic>): number => lines.locate(range.start).line;
  const commented = new Set(comments.map(({ start }) => lines.locate(start).line));
  const directiveAbove = (line: number): number | undefined => {
    while (--line >= 0) {
      const content = text.slice(lines.starts[line], lines.starts[line + 1]).trim();
      if (commented.has(line) && /^\/[/*]+\s*@ts-(expect-error|ignore)/.test(content)) return line;
      if (content !== "" && !content.startsWith("//")) break;
    }
    return undefined;
  };

  // Errors of syntax are numbered below 2000, and no comment silences those.
  const isSilenceable = ({ code }: Placed<Diagnostic>): boolean => code >= 2000 && code !== UNUSED_EXPECTATION;
  const used = new Set(all.filter(isSilenceable).map((each) => directiveAbove(lineOf(each))));
  return all.filter((each) =>
    isSilenceable(each)
      ? directiveAbove(lineOf(each)) === undefined
      : each.code !== UNUSED_EXPECTATION || !used.has(lineOf(each)),
  );
}
