// The requests that name a place, and answer with places.
import type TS from "typescript";
import { offsetInView, placesInSource, spanInSource } from "./positions.js";
import type { Current, Workspace } from "./workspace.js";

export function navigation(workspace: Workspace): Partial<TS.LanguageService> {
  /** A search through the project needs every view, and the others only those that the file depends on. */
  const at =
    <Rest extends unknown[], Result>(
      reach: "file" | "project",
      answer: (current: Current, filename: string, position: number, ...rest: Rest) => Result,
    ) =>
    (filename: string, position: number, ...rest: Rest): Result | undefined => {
      const current = workspace.current(reach === "file" ? filename : undefined);
      const text = current.files.get(filename)?.text ?? "";
      // Just after a name, the cursor means the name.
      const side = /[\w$]/.test(text[position - 1] ?? "") && !/[\w$]/.test(text[position] ?? "") ? "before" : "after";
      const offset = offsetInView(current, filename, position, side);
      return offset === undefined ? undefined : answer(current, filename, offset, ...rest);
    };
  const places = <Place extends TS.DocumentSpan>(
    current: Current,
    found: readonly Place[] | undefined,
  ): Place[] | undefined => found && placesInSource(current, found);

  const renameInfo = at(
    "file",
    (current, filename, position, preferences: TS.UserPreferences): TS.RenameInfo | undefined => {
      const info = current.service.getRenameInfo(filename, position, preferences);
      const triggerSpan = info.canRename && spanInSource(current, filename, info.triggerSpan);
      return triggerSpan ? { ...info, triggerSpan } : info.canRename ? undefined : info;
    },
  );

  return {
    getQuickInfoAtPosition: at("file", (current, filename, position, ...rest: [number?]) => {
      const info = current.service.getQuickInfoAtPosition(filename, position, ...rest);
      const textSpan = info && spanInSource(current, filename, info.textSpan);
      return textSpan && { ...info, textSpan };
    }),
    getDefinitionAtPosition: at("file", (current, filename, position, ...rest: []) =>
      places(current, current.service.getDefinitionAtPosition(filename, position, ...rest)),
    ),
    getDefinitionAndBoundSpan: at("file", (current, filename, position) => {
      const found = current.service.getDefinitionAndBoundSpan(filename, position);
      const textSpan = found && spanInSource(current, filename, found.textSpan);
      return textSpan && { textSpan, definitions: places(current, found.definitions) };
    }),
    getTypeDefinitionAtPosition: at("file", (current, filename, position) =>
      places(current, current.service.getTypeDefinitionAtPosition(filename, position)),
    ),
    getImplementationAtPosition: at("project", (current, filename, position) =>
      places(current, current.service.getImplementationAtPosition(filename, position)),
    ),
    getReferencesAtPosition: at("project", (current, filename, position) =>
      places(current, current.service.getReferencesAtPosition(filename, position)),
    ),
    findReferences: at("project", (current, filename, position) =>
      current.service.findReferences(filename, position)?.flatMap(({ definition, references }) =>
        placesInSource(current, [definition]).map((placed) => ({
          definition: placed,
          references: placesInSource(current, references),
        })),
      ),
    ),
    getRenameInfo: (filename, position, preferences) =>
      renameInfo(filename, position, preferences as TS.UserPreferences) ?? {
        canRename: false,
        localizedErrorMessage: "You cannot rename this element.",
      },
    findRenameLocations: at(
      "project",
      (current, filename, position, inStrings: boolean, inComments: boolean, preferences?: unknown) =>
        places(
          current,
          current.service.findRenameLocations(
            filename,
            position,
            inStrings,
            inComments,
            preferences as TS.UserPreferences,
          ),
        ),
    ),
    getDocumentHighlights: at("file", (current, filename, position, searched: string[]) =>
      current.service.getDocumentHighlights(filename, position, searched)?.map(({ fileName, highlightSpans }) => ({
        fileName,
        highlightSpans: placesInSource(
          current,
          highlightSpans.map((span) => ({ ...span, fileName })),
        ),
      })),
    ),
  };
}
