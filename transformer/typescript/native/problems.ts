import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Types } from "../../check/checker.js";
import { DIAGNOSTIC_CODES, placeDiagnostics, withoutGeneratedNames } from "../place-diagnostics.js";
import type { RefinedFile } from "../refined-file.js";
import { MISSING_PROPERTY, missingUsingHint, missingUsings } from "../missing-using.js";
import { Lines } from "../../text/positions.js";
import type { Problem } from "../compiler.js";
import { decodeLeniently } from "../../system/decode.js";

/** What TypeScript 7 reports. */
interface Diagnostic {
  readonly fileName?: string;
  readonly pos: number;
  readonly end: number;
  readonly startPosition?: { readonly line: number; readonly character: number };
  readonly code: number;
  readonly text: string;
  readonly messageChain?: readonly Diagnostic[];
}

/** A file as TypeScript reads it, which takes any bytes for text. */
export function sourceText(filename: string): string {
  return decodeLeniently(readFileSync(filename));
}

/** Turns the diagnostics of TypeScript 7 on the check views into problems in the source. */
export class NativeProblems {
  constructor(
    private readonly types: Types,
    private readonly files: ReadonlyMap<string, RefinedFile>,
  ) {}

  get parses(): boolean {
    return [...this.files.values()].every(({ plan }) => plan);
  }

  compileErrors(): Problem[] {
    const errors = new Map(
      [...this.files.values()].flatMap(({ errors }) => errors.map((each) => [each.message, each])),
    );
    return [...errors.values()].map(({ file, line, column, code, message }) => ({
      place: { filename: file, line, column },
      code: DIAGNOSTIC_CODES[code],
      message,
    }));
  }

  /** To TypeScript, the `using` statements of a file that does not parse are errors too. */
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
    const lines = new Lines(file.text);
    const placed = placeDiagnostics(file, diagnostics, (each) => ({
      start: each.pos,
      end: each.end,
      message: flatten(each),
    }));
    return placed
      .sort((a, b) => a.range.start - b.range.start)
      .map(({ diagnostic, range }) => {
        const { line, column } = lines.locate(range.start);
        const message = withoutGeneratedNames(
          this.#message(diagnostic, () => file.view.text),
          file,
        );
        return {
          place: { filename: resolve(file.filename), line: line + 1, column: column + 1 },
          code: diagnostic.code,
          message,
        };
      });
  }

  #ofSource(diagnostic: Diagnostic): Problem {
    const { fileName, startPosition: at, code } = diagnostic;
    const place =
      fileName && at ? { filename: resolve(fileName), line: at.line + 1, column: at.character + 1 } : undefined;
    return { place, code, message: this.#message(diagnostic, () => sourceText(fileName!)) };
  }

  #message(diagnostic: Diagnostic, textOfFile: () => string): string {
    const { fileName, code, pos: start, end, text } = diagnostic;
    const mayLackUsing = fileName && MISSING_PROPERTY.includes(code) && !fileName.endsWith(".d.ts");
    const operands = mayLackUsing ? missingUsings(this.types, fileName, textOfFile(), { start, end }) : [];
    return flatten(operands.length > 0 ? { ...diagnostic, text: `${text} ${missingUsingHint(operands)}` } : diagnostic);
  }
}

function flatten({ text, messageChain = [] }: Diagnostic, depth = 1): string {
  return text + messageChain.map((next) => `\n${"  ".repeat(depth)}${flatten(next, depth + 1)}`).join("");
}
