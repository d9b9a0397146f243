// Turns the diagnostics of TypeScript 7, which are about check views, into problems in the source.
import { resolve } from "node:path";
import type { Types } from "../../check/checker.js";
import type { Range } from "../../text/positions.js";
import type { Place, Problem } from "../compiler.js";
import type { Report } from "../../text/code.js";
import { checkedOf, definersIn } from "../checked.js";
import { HINTED, withHint } from "../hints.js";
import { DECLARATION_FILE } from "../output-paths.js";
import { DIAGNOSTIC_CODES, placeDiagnostics } from "../place-diagnostics.js";
import type { ProjectFile } from "../project-file.js";
import type { Diagnostic } from "./session.js";

export class NativeProblems {
  /** @param placeOf gives the place of a range in a file that has no check view */
  constructor(
    private readonly types: Types,
    private readonly files: ReadonlyMap<string, ProjectFile>,
    private readonly placeOf: (filename: string, range: Range) => Place | undefined,
  ) {}

  get everyFileParses(): boolean {
    return [...this.files.values()].every(({ parses }) => parses);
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

  /**
   * Drops TypeScript's syntax errors in a file that has no check view, since it would report each `using` statement
   * there.
   */
  ofSyntax(diagnostics: readonly Diagnostic[]): Problem[] {
    return this.of(diagnostics.filter(({ fileName = "" }) => this.files.get(fileName)?.parses !== false));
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

  #ofView(file: ProjectFile, diagnostics: readonly Diagnostic[]): Problem[] {
    const hinted = diagnostics.map((each) => ({ ...each, ...this.#wording(each, file.text) }));
    const describe = ({ pos, end, message }: (typeof hinted)[number]) => ({ start: pos, end, message });
    return placeDiagnostics(file.opened, hinted, describe).map(({ diagnostic, range, code, message }) => ({
      place: { filename: resolve(file.filename), text: file.text, ...range },
      code,
      message,
      related: this.#related(diagnostic),
    }));
  }

  #ofSource(diagnostic: Diagnostic): Problem {
    const { fileName, pos: start, end } = diagnostic;
    const place = fileName ? this.placeOf(fileName, { start, end }) : undefined;
    return { place, ...this.#wording(diagnostic, place?.text), related: this.#related(diagnostic) };
  }

  /** @param text the source of the diagnostic's file */
  #wording(diagnostic: Diagnostic, text: string | undefined): Report {
    const { fileName: filename = "", code, pos: start, end } = diagnostic;
    const report = { code, message: flatten(diagnostic) };
    if (!text || !HINTED.includes(code) || DECLARATION_FILE.test(filename)) return report;
    const checked = checkedOf(this.types, { filename, text }, this.files.get(filename)?.opened, () =>
      definersIn(this.files),
    );
    return withHint(report, { start, end }, checked);
  }

  #related({ relatedInformation = [] }: Diagnostic): Problem[] {
    return relatedInformation.flatMap((each) => this.of([each]));
  }
}

/**
 * Sorts problems as tsc does, by file and then by position, with those that have no file first. It drops duplicates.
 */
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
