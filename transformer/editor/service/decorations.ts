// Inlay hints and semantic highlighting.
import type TS from "typescript";
import type { View } from "../../text/view.js";
import { placeHints, placeTokens, type Token } from "../decorations.js";
import { spanInSource, toRange } from "./positions.js";
import type { Snapshot, Workspace } from "./workspace.js";

/** This is TypeScript's token type `member`, as its format "2020" encodes it. */
const METHOD = (11 + 1) << 8;

export function decorations(workspace: Workspace): Partial<TS.LanguageService> {
  return {
    provideInlayHints(filename, span, preferences) {
      const snapshot = workspace.snapshot(filename);
      const view = snapshot.files.get(filename)?.view;
      const hints = snapshot.service.provideInlayHints(filename, wholeOf(view) ?? span, preferences);
      if (!view) return hints;
      const describe = ({ position, kind }: TS.InlayHint) => ({
        offset: position,
        isParameter: kind === snapshot.ts.InlayHintKind.Parameter,
      });
      return placeHints(view, toRange(span), hints, describe).map(([position, hint]) => ({
        ...hint,
        position,
        displayParts: hint.displayParts?.map((part) => linkInSource(snapshot, part)),
      }));
    },

    getEncodedSemanticClassifications(filename, span, format) {
      const snapshot = workspace.snapshot(filename);
      const file = snapshot.files.get(filename);
      const found = snapshot.service.getEncodedSemanticClassifications(filename, wholeOf(file?.view) ?? span, format);
      if (!file) return found;
      const tokens: Token<number>[] = [];
      for (let index = 0; index < found.spans.length; index += 3) {
        const [start, length, kind] = found.spans.slice(index, index + 3) as [number, number, number];
        tokens.push({ start, end: start + length, kind });
      }
      const placed = placeTokens(
        { file, view: file.view },
        toRange(span),
        tokens,
        format === "2020" ? METHOD : undefined,
      );
      return { ...found, spans: placed.flatMap(({ start, end, kind }) => [start, end - start, kind]) };
    },
  };
}

function linkInSource(snapshot: Snapshot, part: TS.InlayHintDisplayPart): TS.InlayHintDisplayPart {
  const span = part.file && part.span && spanInSource(snapshot, part.file, part.span);
  return span ? { ...part, span } : { text: part.text };
}

function wholeOf(view: View | undefined): TS.TextSpan | undefined {
  return view && { start: 0, length: view.text.length };
}
