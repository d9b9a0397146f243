// Formatting, indentation, folding and the outline, which go by syntax alone.
import type TS from "typescript";
import type { UsingStatement } from "../../parse/tree.js";
import { withStandIns } from "../../parse/stand-ins.js";
import type { TypeScript } from "../../typescript/program/api.js";
import { isInStatement, touchesStatement, usingStatementsIn } from "../using-statements.js";
import { toRange } from "./positions.js";

type Service = TS.LanguageService;

export function layout(ts: TypeScript, own: Service, host: TS.LanguageServiceHost): Partial<Service> {
  let last = { filename: "", source: "", text: "", statements: [] as UsingStatement[], version: 0 };
  let standIns: Service | undefined;
  const createService = (): Service =>
    ts.createLanguageService(
      {
        getCompilationSettings: () => host.getCompilationSettings(),
        getScriptFileNames: () => [last.filename],
        getScriptVersion: () => String(last.version),
        getScriptSnapshot: () => ts.ScriptSnapshot.fromString(last.text),
        getScriptKind: host.getScriptKind?.bind(host),
        getNewLine: host.getNewLine?.bind(host),
        getCurrentDirectory: () => host.getCurrentDirectory(),
        getDefaultLibFileName: (options) => host.getDefaultLibFileName(options),
        readFile: () => undefined,
        fileExists: () => false,
      },
      undefined,
      ts.LanguageServiceMode.Syntactic,
    );

  /** Picks the service that can parse a file, and leaves that file's statements in `last`. */
  const serviceFor = (filename: string): Service => {
    const snapshot = host.getScriptSnapshot(filename);
    const source = snapshot?.getText(0, snapshot.getLength()) ?? "";
    if (filename !== last.filename || source !== last.source) {
      const statements = usingStatementsIn({ filename, text: source });
      last = { filename, source, text: withStandIns(source, statements), statements, version: last.version + 1 };
    }
    return last.statements.length > 0 ? (standIns ??= createService()) : own;
  };
  const forwarded = <Name extends keyof Service>(
    name: Name,
    keep = (result: ReturnType<Extract<Service[Name], (...args: never) => unknown>>) => result,
  ) => ({
    [name]: (filename: string, ...rest: unknown[]) =>
      keep(Reflect.apply(serviceFor(filename)[name] as () => never, undefined, [filename, ...rest])),
  });

  const outsideStatements = (edits: TS.TextChange[]): TS.TextChange[] =>
    edits.filter(({ span }) => !touchesStatement(last.statements, toRange(span)));
  // In a class, a stand-in parses as a field, which the outline must not list.
  const written = <Item extends { spans: TS.TextSpan[]; childItems?: Item[] }>(items: Item[]): Item[] =>
    items
      .filter(({ spans }) => !spans.every((span) => isInStatement(last.statements, toRange(span))))
      .map(withChildren);
  const withChildren = <Item extends { spans: TS.TextSpan[]; childItems?: Item[] }>(item: Item): Item => ({
    ...item,
    childItems: item.childItems && written(item.childItems),
  });

  return {
    ...forwarded("getFormattingEditsForDocument", outsideStatements),
    ...forwarded("getFormattingEditsForRange", outsideStatements),
    ...forwarded("getFormattingEditsAfterKeystroke", outsideStatements),
    ...forwarded("getNavigationTree", withChildren),
    ...forwarded("getNavigationBarItems", (items) => items.map(withChildren)),
    ...forwarded("getIndentationAtPosition"),
    ...forwarded("getOutliningSpans"),
    ...forwarded("getSmartSelectionRange"),
    ...forwarded("getBraceMatchingAtPosition"),
    ...forwarded("getDocCommentTemplateAtPosition"),
  };
}
