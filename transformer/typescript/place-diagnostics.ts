// Carries TypeScript's diagnostics from a check view back to the source, for either API.
import type { ErrorCode } from "../parse/errors.js";
import { Lines, type Range } from "../text/positions.js";
import { VIEW_PREFIX } from "../check/type-syntax.js";
import type { RefinedFile } from "./refined-file.js";

/** The numbers under which compile errors are reported. TypeScript's own are far below. */
export const DIAGNOSTIC_CODES: Record<ErrorCode | "option", number> = {
  "unresolved-refinement": 990001,
  "dynamic-members": 990002,
  "unrefinable-operator": 990003,
  "misplaced-using": 990004,
  syntax: 990005,
  limit: 990006,
  option: 990007,
  "shared-member": 990008,
};

/** Such an error may be about a module that was not found, and nothing records where it was looked for. */
export function hasCompileError(problems: readonly { code: number }[]): boolean {
  const codes = Object.values(DIAGNOSTIC_CODES);
  return problems.some(({ code }) => codes.includes(code));
}

const UNUSED_EXPECTATION = 2578;
/** "Object is possibly 'null'", "… 'undefined'", "… both" and "Object is of type 'unknown'". */
const NAMED_FORMS: Partial<Record<number, number>> = { 2531: 18047, 2532: 18048, 2533: 18049, 2571: 18046 };
const GENERATED_NAME = new RegExp(`${VIEW_PREFIX}\\w*`, "g");

export function withoutGeneratedNames(message: string, file: RefinedFile): string {
  return message.replace(GENERATED_NAME, (name) => (file.text.includes(name) ? name : "refine(…)"));
}

/** TypeScript names a value that may be missing if it is written as a path, which `x.g` no longer is in the view. */
export function withSubjectNamed(code: number, message: string, subject: string): { code: number; message: string } {
  const isPath =
    subject.length < 100 && /^(?!this\b)[\p{ID_Start}$_][\p{ID_Continue}$]*(\??\.[\p{ID_Continue}$]+)+$/u.test(subject);
  const named = isPath && message.startsWith("Object is") ? NAMED_FORMS[code] : undefined;
  if (!named) return { code, message };
  return { code: named, message: message.replace("Object", () => `'${subject.replaceAll("?", "")}'`) };
}

/** Each diagnostic that is the user's, once, with its range in the source. */
export function placeDiagnostics<Diagnostic extends { readonly code: number }>(
  file: Pick<RefinedFile, "text" | "view">,
  diagnostics: readonly Diagnostic[],
  describe: (diagnostic: Diagnostic) => Range & { message: string },
): { diagnostic: Diagnostic; range: Range }[] {
  const seen = new Set<string>();
  const placed = diagnostics.flatMap((diagnostic) => {
    const described = describe(diagnostic);
    const range = file.view.toSource(described, diagnostic.code);
    // A call on a union is written once for each arm, so an error in its arguments comes several times.
    const key = `${range?.start} ${range?.end} ${diagnostic.code} ${described.message}`;
    return range && !seen.has(key) && seen.add(key) ? [{ diagnostic, range }] : [];
  });
  return placed.length > 0 && file.text.includes("@ts-") ? obeyDirectives(file.text, placed) : placed;
}

/** In the view, a call in a chain of several lines begins on the first, out of reach of a comment above its own. */
function obeyDirectives<Placed extends { diagnostic: { code: number }; range: Range }>(
  text: string,
  all: Placed[],
): Placed[] {
  const lines = new Lines(text);
  const lineOf = ({ range }: Placed): number => lines.locate(range.start).line;
  const directiveAbove = (line: number): number | undefined => {
    while (--line >= 0) {
      const content = text.slice(lines.starts[line], lines.starts[line + 1]).trim();
      if (/^\/[/*]+\s*@ts-(expect-error|ignore)/.test(content)) return line;
      if (content !== "" && !content.startsWith("//")) break;
    }
    return undefined;
  };

  // Errors of syntax are numbered below 2000, and no comment silences those.
  const isSilenceable = ({ diagnostic: { code } }: Placed): boolean => code >= 2000 && code !== UNUSED_EXPECTATION;
  const used = new Set(all.filter(isSilenceable).map((each) => directiveAbove(lineOf(each))));
  return all.filter((each) =>
    isSilenceable(each)
      ? directiveAbove(lineOf(each)) === undefined
      : each.diagnostic.code !== UNUSED_EXPECTATION || !used.has(lineOf(each)),
  );
}
