// Answers the page's questions about types. It is a worker of its own, so that a run never waits for it.
import ts from "typescript";
import { Lines } from "../../transformer/text/positions.js";
import { hasCompileError } from "../../transformer/typescript/place-diagnostics.js";
import type { Problem } from "../compiler/result.js";
import type { Program } from "../program.js";
import { answerMessages } from "../replies.js";
import type { Description, Question, Questions } from "./messages.js";
import { serviceFor } from "./service.js";

const PREFERENCES: ts.UserPreferences = { includeCompletionsForModuleExports: true };

function answersFor(program: Program): Questions {
  const service = serviceFor(program);
  return {
    problems: () =>
      Object.fromEntries(
        Object.entries(program).map(([name, text]) => {
          // The compiler's worker has reported the compile errors already.
          const found = service.getSemanticDiagnostics(`/${name}`).filter((each) => !hasCompileError([each]));
          return [name, found.map((each) => problemOf(each, new Lines(text)))];
        }),
      ),

    completions: ({ file, offset }) =>
      (service.getCompletionsAtPosition(`/${file}`, offset, PREFERENCES)?.entries ?? []).map(
        ({ name, kind, sortText, source, data, sourceDisplay }) => {
          return {
            name,
            kind,
            sortText,
            source,
            data,
            origin: sourceDisplay && ts.displayPartsToString(sourceDisplay),
          };
        },
      ),

    details({ file, offset }, { name, source, data }) {
      const entry = data as ts.CompletionEntryData | undefined;
      const found = service.getCompletionEntryDetails(`/${file}`, offset, name, {}, source, PREFERENCES, entry);
      const changes = found?.codeActions?.[0]?.changes.find(({ fileName }) => fileName === `/${file}`)?.textChanges;
      const edits = (changes ?? []).map(({ span, newText }) => ({
        start: span.start,
        end: ts.textSpanEnd(span),
        text: newText,
      }));
      return found && { ...describe(found), edits };
    },

    hover({ file, offset }) {
      const info = service.getQuickInfoAtPosition(`/${file}`, offset);
      return info && { ...describe(info), start: info.textSpan.start, end: ts.textSpanEnd(info.textSpan) };
    },
  };
}

function describe({ displayParts, documentation }: Pick<ts.QuickInfo, "displayParts" | "documentation">): Description {
  return { signature: ts.displayPartsToString(displayParts), documentation: ts.displayPartsToString(documentation) };
}

function problemOf({ start = 0, length = 0, code, messageText }: ts.Diagnostic, lines: Lines): Problem {
  const { line, column } = lines.locate(start);
  const [reason = "", ...rest] = ts.flattenDiagnosticMessageText(messageText, "\n").split("\n");
  return {
    start,
    end: start + length,
    line: line + 1,
    column: column + 1,
    code: `TS${code}`,
    reason,
    hint: rest.join(" "),
  };
}

answerMessages(({ program, name, args }: Question) => Reflect.apply(answersFor(program)[name], undefined, args));
