import type TS from "typescript";
import { DIAGNOSTIC_CODES, placeDiagnostics, withoutGeneratedNames } from "../place-diagnostics.js";
import type { RefinedFile } from "../refined-file.js";
import { type Checked, checkedOf } from "../checked.js";
import { HINTED, withHint } from "../hints.js";
import type { CompileError } from "../../parse/errors.js";
import { readText } from "../../system/files.js";
import { type CompilerApi, typesOf } from "./api.js";

const LATEST_SYNTAX: TS.ScriptTarget.Latest = 99;

/** Turns the diagnostics of a program over check views into those of the source. */
export class DiagnosticMapper {
  /** @param viewOf gives the refined file behind a tree, if that tree is of a check view */
  constructor(
    private readonly ts: CompilerApi,
    private readonly program: TS.Program,
    private readonly viewOf: (tree: TS.SourceFile) => RefinedFile | undefined,
    private readonly sourceOf: (filename: string) => TS.SourceFile | undefined,
    private readonly definers: Checked["definers"],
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

  ofCompileError(error: CompileError, messageText: string): TS.DiagnosticWithLocation {
    const { ts } = this;
    // The error may be in a module that a refinement expression led to, which TypeScript knows only by its
    // declarations.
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
      messageText: withoutGeneratedNames(chain.messageText, file.text),
      next: chain.next?.map(clean),
    });
    return placeDiagnostics(file, list, describe).map(({ diagnostic, range, code, message }) => ({
      ...diagnostic,
      ...(typeof diagnostic.messageText === "string" || code !== diagnostic.code
        ? { code, messageText: message }
        : { messageText: clean(diagnostic.messageText) }),
      file: this.sourceOf(tree.fileName),
      start: range.start,
      length: range.end - range.start,
    }));
  }

  #withHint<Diagnostic extends TS.Diagnostic>(diagnostic: Diagnostic): Diagnostic {
    const { file, code, start = 0, length = 0, messageText: message } = diagnostic;
    if (!file || !HINTED.includes(code) || this.program.getSourceFile(file.fileName) !== file) return diagnostic;
    const head = typeof message === "string" ? message : message.messageText;
    const source = { filename: file.fileName, text: file.text };
    const checked = checkedOf(typesOf(this.ts, this.program), source, this.viewOf(file), this.definers);
    const hinted = withHint({ code, message: head }, { start, end: start + length }, checked);
    if (hinted.message === head) return diagnostic;
    const standsAlone = typeof message === "string" || hinted.code !== code;
    const messageText = standsAlone ? hinted.message : { ...message, messageText: hinted.message };
    // TypeScript sorts and merges diagnostics by `canonicalHead` where that is set, and it has the text without the hint.
    return { ...diagnostic, code: hinted.code, messageText, canonicalHead: undefined };
  }
}
