// Hover, definitions, references, rename and highlights: each takes a position in the source, and answers with others.
import type TS from "typescript";
import { cursorInView, isOperatorUse, OPERATOR_RENAME } from "../places.js";
import { placesInSource, spanInSource, toRange } from "./positions.js";
import type { Snapshot, Workspace } from "./workspace.js";

export function navigation(workspace: Workspace): Partial<TS.LanguageService> {
  /** A search through the project needs every view, and the others only those that the file depends on. */
  const atPosition =
    <Rest extends unknown[], Result>(
      needs: "file" | "project",
      answer: (snapshot: Snapshot, filename: string, position: number, ...rest: Rest) => Result,
    ) =>
    (filename: string, position: number, ...rest: Rest): Result | undefined => {
      const snapshot = workspace.snapshot(needs === "file" ? filename : undefined);
      const file = snapshot.files.get(filename);
      const offset = file ? cursorInView(file, position) : position;
      return offset === undefined ? undefined : answer(snapshot, filename, offset, ...rest);
    };
  const places = <Place extends TS.DocumentSpan>(
    snapshot: Snapshot,
    found: readonly Place[] | undefined,
  ): Place[] | undefined => found && placesInSource(snapshot, found);

  const renameInfo = atPosition(
    "project",
    (snapshot, filename, position, preferences: TS.UserPreferences): TS.RenameInfo | undefined => {
      const found = snapshot.service.findRenameLocations(filename, position, false, false, preferences) ?? [];
      const isOperator = found.some(({ fileName, textSpan }) => {
        const view = snapshot.files.get(fileName)?.view;
        return view && isOperatorUse(view, toRange(textSpan));
      });
      if (isOperator) return { canRename: false, localizedErrorMessage: OPERATOR_RENAME };
      const info = snapshot.service.getRenameInfo(filename, position, preferences);
      const triggerSpan = info.canRename && spanInSource(snapshot, filename, info.triggerSpan);
      return triggerSpan ? { ...info, triggerSpan } : info.canRename ? undefined : info;
    },
  );

  return {
    getQuickInfoAtPosition: atPosition("file", (snapshot, filename, position, ...rest: [number?]) => {
      const info = snapshot.service.getQuickInfoAtPosition(filename, position, ...rest);
      const textSpan = info && spanInSource(snapshot, filename, info.textSpan);
      return textSpan && { ...info, textSpan };
    }),
    getDefinitionAtPosition: atPosition("file", (snapshot, filename, position, ...rest: []) =>
      places(snapshot, snapshot.service.getDefinitionAtPosition(filename, position, ...rest)),
    ),
    getDefinitionAndBoundSpan: atPosition("file", (snapshot, filename, position) => {
      const found = snapshot.service.getDefinitionAndBoundSpan(filename, position);
      const textSpan = found && spanInSource(snapshot, filename, found.textSpan);
      return textSpan && { textSpan, definitions: places(snapshot, found.definitions) };
    }),
    getTypeDefinitionAtPosition: atPosition("file", (snapshot, filename, position) =>
      places(snapshot, snapshot.service.getTypeDefinitionAtPosition(filename, position)),
    ),
    getImplementationAtPosition: atPosition("project", (snapshot, filename, position) =>
      places(snapshot, snapshot.service.getImplementationAtPosition(filename, position)),
    ),
    getReferencesAtPosition: atPosition("project", (snapshot, filename, position) =>
      places(snapshot, snapshot.service.getReferencesAtPosition(filename, position)),
    ),
    findReferences: atPosition("project", (snapshot, filename, position) =>
      snapshot.service.findReferences(filename, position)?.flatMap(({ definition, references }) =>
        placesInSource(snapshot, [definition]).map((placed) => ({
          definition: placed,
          references: placesInSource(snapshot, references),
        })),
      ),
    ),
    getRenameInfo: (filename, position, preferences) =>
      renameInfo(filename, position, preferences as TS.UserPreferences) ?? {
        canRename: false,
        localizedErrorMessage: "You cannot rename this element.",
      },
    findRenameLocations: atPosition(
      "project",
      (snapshot, filename, position, inStrings: boolean, inComments: boolean, preferences?: unknown) =>
        places(
          snapshot,
          snapshot.service.findRenameLocations(
            filename,
            position,
            inStrings,
            inComments,
            preferences as TS.UserPreferences,
          ),
        ),
    ),
    getDocumentHighlights: atPosition("file", (snapshot, filename, position, searched: string[]) =>
      snapshot.service.getDocumentHighlights(filename, position, searched)?.map(({ fileName, highlightSpans }) => ({
        fileName,
        highlightSpans: placesInSource(
          snapshot,
          highlightSpans.map((span) => ({ ...span, fileName })),
        ),
      })),
    ),
  };
}
