// Hover, definitions, references, rename and highlights: each takes a position in the source, and answers with others.
import type TS from "typescript";
import { typesOf } from "../../typescript/program/api.js";
import { describeCall } from "../descriptions.js";
import { cursorInView, isOperatorUse, OPERATOR_RENAME } from "../places.js";
import { nameAt } from "../searched-name.js";
import { documentationOf } from "./completions.js";
import { placesInSource, spanInSource, toRange } from "./positions.js";
import { spotOfFunction, usesOf } from "./searches.js";
import type { Snapshot, Workspace } from "./workspace.js";

type Answer<Rest extends unknown[], Result> = (
  snapshot: Snapshot,
  filename: string,
  position: number,
  ...rest: Rest
) => Result;

export function navigation(workspace: Workspace): Partial<TS.LanguageService> {
  /**
   * A search through the project needs every check view. Other requests need only the views that their file depends on.
   *
   * @param mentioned a name whose files are needed too
   */
  const atPosition =
    <Rest extends unknown[], Result>(needs: "file" | "project", answer: Answer<Rest, Result>, mentioned?: string) =>
    (filename: string, position: number, ...rest: Rest): Result | undefined => {
      const snapshot = workspace.snapshot(needs === "file" ? filename : undefined, mentioned);
      const file = snapshot.files.get(filename);
      const offset = file ? cursorInView(file, position) : position;
      return offset === undefined ? undefined : answer(snapshot, filename, offset, ...rest);
    };
  /** Searches first with the types of only those files that mention the name at the cursor. */
  const byName =
    <Found>(placesOf: (found: Found) => readonly TS.DocumentSpan[], answer: Answer<[], Found[] | undefined>) =>
    (filename: string, position: number): Found[] | undefined => {
      const { source } = workspace.snapshot(filename);
      const name = nameAt(source.getSourceFile(filename)?.text ?? "", position);
      const isName = ({ fileName, textSpan: { start, length } }: TS.DocumentSpan): boolean =>
        source.getSourceFile(fileName)?.text.slice(start, start + length) === name;
      const found = name && atPosition("file", answer, name)(filename, position);
      return found && found.flatMap(placesOf).every(isName) ? found : atPosition("project", answer)(filename, position);
    };
  const places = <Place extends TS.DocumentSpan>(
    snapshot: Snapshot,
    found: readonly Place[] | undefined,
  ): Place[] | undefined => found && placesInSource(snapshot, found);

  const definitions = (snapshot: Snapshot, filename: string, position: number, ...rest: []) => {
    const spot = spotOfFunction(snapshot, filename, position);
    return places(snapshot, snapshot.service.getDefinitionAtPosition(spot.filename, spot.offset, ...rest));
  };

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
    getQuickInfoAtPosition(filename, cursor, ...rest) {
      const hover = atPosition("file", (snapshot, _, position): TS.QuickInfo | undefined => {
        const info = snapshot.service.getQuickInfoAtPosition(filename, position, ...rest);
        const textSpan = info && spanInSource(snapshot, filename, info.textSpan);
        if (!textSpan) return undefined;
        const spot = spotOfFunction(snapshot, filename, position);
        const isMoved = spot.filename !== filename || spot.offset !== position;
        const ofFunction = isMoved && snapshot.service.getQuickInfoAtPosition(spot.filename, spot.offset, ...rest);
        const file = snapshot.files.get(filename);
        const call = file && describeCall(typesOf(snapshot.ts, snapshot.program), file, cursor, position);
        const ofCall = call && {
          displayParts: [{ text: call.detail, kind: "text" }],
          ...documentationOf(snapshot, call.signature as TS.Signature),
        };
        return { ...(ofFunction || info), ...ofCall, textSpan };
      });
      return hover(filename, cursor);
    },
    getDefinitionAtPosition: atPosition("file", definitions),
    getDefinitionAndBoundSpan: atPosition("file", (snapshot, filename, position) => {
      const found = snapshot.service.getDefinitionAndBoundSpan(filename, position);
      const textSpan = found && spanInSource(snapshot, filename, found.textSpan);
      return textSpan && { textSpan, definitions: definitions(snapshot, filename, position) };
    }),
    getTypeDefinitionAtPosition: atPosition("file", (snapshot, filename, position) =>
      places(snapshot, snapshot.service.getTypeDefinitionAtPosition(filename, position)),
    ),
    getImplementationAtPosition: atPosition("project", (snapshot, filename, position) =>
      places(snapshot, snapshot.service.getImplementationAtPosition(filename, position)),
    ),
    getReferencesAtPosition: byName<TS.ReferenceEntry>(
      (place) => [place],
      (snapshot, filename, position) =>
        places(snapshot, usesOf(snapshot, filename, position, snapshot.service.getReferencesAtPosition)),
    ),
    findReferences: byName<TS.ReferencedSymbol>(
      ({ references }) => references,
      (snapshot, filename, position) => {
        const symbols: TS.ReferencedSymbol[] = [];
        usesOf(snapshot, filename, position, (...spot) => {
          const found = snapshot.service.findReferences(...spot) ?? [];
          symbols.push(...found);
          return found.flatMap(({ references }) => references);
        });
        return symbols.flatMap(({ definition, references }) =>
          placesInSource(snapshot, [definition]).map((placed) => ({
            definition: placed,
            references: placesInSource(snapshot, references),
          })),
        );
      },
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
          usesOf(snapshot, filename, position, (...spot) =>
            snapshot.service.findRenameLocations(...spot, inStrings, inComments, preferences as TS.UserPreferences),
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
