import type TS from "typescript";
import { DIAGNOSTIC_CODES, placeDiagnostics, withoutGeneratedNames, withSubjectNamed } from "../place-diagnostics.js";
import type { RefinedFile } from "../refined-file.js";
import { MISSING_PROPERTY, missingUsingHint, missingUsings } from "../missing-using.js";
import type { CompileError } from "../../parse/errors.js";
import { readText } from "../../system/files.js";
import { type CompilerApi, typesOf } from "./api.js";

const LATEST_SYNTAX: TS.ScriptTarget.Latest = 99;

/** Turns the diagnostics of a program over check views into those of the source. */
export class DiagnosticMapper {
  /** @param viewOf the file behind a tree, if that is the tree of a check view */
  constructor(
    private readonly ts: CompilerApi,
    private readonly program: TS.Program,
    private readonly viewOf: (tree: TS.SourceFile) => RefinedFile | undefined,
    private readonly sourceOf: (filename: string) => TS.SourceFile | undefined,
  ) {}

  toSource<Diagnostic extends TS.Diagnostic>(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const byTree = new Map<TS.SourceFile | undefined, Diagnostic[]>();
    for (const diagnostic of diagnostics) {
      if (!byTree.has(diagnostic.file)) byTree.set(diagnostic.file, []);
      byTree.get(diagnostic.file)!.push(this.#withHint(diagnostic));
    }
    return [...byTree]
      .flatMap(([tree, list]) => this.#place(tree, list))
      .map((diagnostic) => {
        const relatedInformation = diagnostic.relatedInformation?.flatMap((each) => this.#place(each.file, [each]));
        return relatedInformation ? { ...diagnostic, relatedInformation } : diagnostic;
      });
  }

  /** The operands of the `using`s that would supply the member which a diagnostic says is missing. */
  missingUsings({ file, code, start = 0, length = 0 }: TS.Diagnostic): string[] {
    if (!file || !MISSING_PROPERTY.includes(code) || this.program.getSourceFile(file.fileName) !== file) return [];
    return missingUsings(typesOf(this.ts, this.program), file.fileName, file.text, { start, end: start + length });
  }

  ofCompileError(error: CompileError, messageText: string): TS.DiagnosticWithLocation {
    const { ts } = this;
    // The error may be in a file that an operand led to, and that TypeScript knows only by its declarations.
    const file =
      this.sourceOf(error.file) ?? ts.createSourceFile(error.file, readText(error.file) ?? "", LATEST_SYNTAX);
    const start = Math.min(error.range.start, file.text.length);
    const length = Math.min(error.range.end, file.text.length) - start;
    return {
      file,
      start,
      length,
      messageText,
      code: DIAGNOSTIC_CODES[error.code],
      category: ts.DiagnosticCategory.Error,
    };
  }

  #place<Diagnostic extends TS.DiagnosticRelatedInformation>(
    tree: TS.SourceFile | undefined,
    list: Diagnostic[],
  ): Diagnostic[] {
    const file = tree && this.viewOf(tree);
    if (!file) return list;
    const describe = ({ start = 0, length = 0, messageText }: Diagnostic) => ({
      start,
      end: start + length,
      message: this.ts.flattenDiagnosticMessageText(messageText, "\n"),
    });
    const clean = (chain: TS.DiagnosticMessageChain): TS.DiagnosticMessageChain => ({
      ...chain,
      messageText: withoutGeneratedNames(chain.messageText, file),
      next: chain.next?.map(clean),
    });
    return placeDiagnostics(file, list, describe).map(({ diagnostic, range }) => {
      const { messageText: original, code } = diagnostic;
      const named =
        typeof original === "string" && withSubjectNamed(code, original, file.text.slice(range.start, range.end));
      const messageText = named ? named.message : original;
      return {
        ...diagnostic,
        code: named ? named.code : code,
        file: this.sourceOf(tree.fileName),
        start: range.start,
        length: range.end - range.start,
        messageText: typeof messageText === "string" ? withoutGeneratedNames(messageText, file) : clean(messageText),
      };
    });
  }

  #withHint<Diagnostic extends TS.Diagnostic>(diagnostic: Diagnostic): Diagnostic {
    const operands = this.missingUsings(diagnostic);
    if (operands.length === 0) return diagnostic;
    const hint = missingUsingHint(operands);
    const add = (text: string): string => (text.endsWith(hint) ? text : `${text} ${hint}`);
    const { messageText: message } = diagnostic;
    const messageText =
      typeof message === "string" ? add(message) : { ...message, messageText: add(message.messageText) };
    // TypeScript sorts and merges by this where it is set, and it has the text without the hint.
    return { ...diagnostic, messageText, canonicalHead: undefined };
  }
}
