// Turns the diagnostics of TypeScript 7, which are about check views, into problems in the source.
import { resolve } from "node:path";
import type { Types } from "../../check/checker.js";
import type { Range } from "../../text/positions.js";
import type { Place, Problem } from "../compiler.js";
import { MISSING_PROPERTY, missingUsingHint, missingUsings } from "../missing-using.js";
import { DECLARATION_FILE } from "../output-paths.js";
import { DIAGNOSTIC_CODES, placeDiagnostics, withoutGeneratedNames, withSubjectNamed } from "../place-diagnostics.js";
import type { RefinedFile } from "../refined-file.js";
import type { Diagnostic } from "./session.js";

export class NativeProblems {
  /** @param placeOf the place of a range in a file that has no check view */
  constructor(
    private readonly types: Types,
    private readonly files: ReadonlyMap<string, RefinedFile>,
    private readonly placeOf: (filename: string, range: Range) => Place | undefined,
  ) {}

  get everyFileParses(): boolean {
    return [...this.files.values()].every(({ plan }) => plan);
  }

  compileErrors(): Problem[] {
    return [...this.files.values()].flatMap(({ errors }) =>
      errors.map(({ file, range, code, message }) => {
        const own = [...this.files.values()].find(({ filename }) => resolve(filename) === file);
        const place = own ? { filename: file, text: own.text, ...range } : this.placeOf(file, range);
        return { place, code: DIAGNOSTIC_CODES[code], message };
      }),
    );
  }

  /** A file that does not parse has no view, and TypeScript would report each of its `using` statements too. */
  ofSyntax(diagnostics: readonly Diagnostic[]): Problem[] {
    return this.of(
      diagnostics.filter(({ fileName = "" }) => !this.files.has(fileName) || this.files.get(fileName)!.plan),
    );
  }

  of(diagnostics: readonly Diagnostic[]): Problem[] {
    const byFile = new Map<string | undefined, Diagnostic[]>();
    for (const each of diagnostics) {
      if (!byFile.has(each.fileName)) byFile.set(each.fileName, []);
      byFile.get(each.fileName)!.push(each);
    }
    return [...byFile].flatMap(([name, list]) => {
      const file = this.files.get(name ?? "");
      return file ? this.#ofView(file, list) : list.map((each) => this.#ofSource(each));
    });
  }

  #ofView(file: RefinedFile, diagnostics: readonly Diagnostic[]): Problem[] {
    const describe = (each: Diagnostic) => ({ start: each.pos, end: each.end, message: flatten(each) });
    return placeDiagnostics(file, diagnostics, describe).map(({ diagnostic, range }) => {
      const problem = this.#problem(diagnostic, { filename: resolve(file.filename), text: file.text, ...range });
      const message = withoutGeneratedNames(problem.message, file);
      return { ...problem, ...withSubjectNamed(problem.code, message, file.text.slice(range.start, range.end)) };
    });
  }

  #ofSource(diagnostic: Diagnostic): Problem {
    const { fileName, pos: start, end } = diagnostic;
    return this.#problem(diagnostic, fileName ? this.placeOf(fileName, { start, end }) : undefined);
  }

  #problem(diagnostic: Diagnostic, place: Place | undefined): Problem {
    const { fileName = "", code, pos: start, end, text, relatedInformation = [] } = diagnostic;
    const mayLackUsing = place && MISSING_PROPERTY.includes(code) && !DECLARATION_FILE.test(fileName);
    const checkedText = mayLackUsing ? (this.files.get(fileName)?.view.text ?? place.text) : undefined;
    const operands = checkedText ? missingUsings(this.types, fileName, checkedText, { start, end }) : [];
    const hinted = operands.length > 0 ? { ...diagnostic, text: `${text} ${missingUsingHint(operands)}` } : diagnostic;
    return { place, code, message: flatten(hinted), related: relatedInformation.flatMap((each) => this.of([each])) };
  }
}

/** In tsc's order: by file, with those that have none first, and then by position. Each occurs once. */
export function sortProblems(problems: readonly Problem[]): Problem[] {
  const keyOf = ({ place, code, message }: Problem): (string | number)[] => [
    place?.filename ?? "",
    place?.start ?? 0,
    place?.end ?? 0,
    code,
    message,
  ];
  const compare = (a: Problem, b: Problem): number => {
    const [left, right] = [keyOf(a), keyOf(b)];
    const index = left.findIndex((value, each) => value !== right[each]);
    return index < 0 ? 0 : left[index]! < right[index]! ? -1 : 1;
  };
  return problems.toSorted(compare).filter((each, index, all) => index === 0 || compare(all[index - 1]!, each) !== 0);
}

function flatten({ text, messageChain = [] }: Diagnostic, depth = 1): string {
  return text + messageChain.map((next) => `\n${"  ".repeat(depth)}${flatten(next, depth + 1)}`).join("");
}
