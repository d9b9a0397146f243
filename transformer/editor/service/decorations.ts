// Inlay hints and semantic highlighting.
import type TS from "typescript";
import type { View } from "../../text/view.js";
import { hintInSource, refinedMethodNames } from "../places.js";
import { spanInSource } from "./positions.js";
import type { Snapshot, Workspace } from "./workspace.js";

/** The token type `member`, as the format "2020" encodes it. */
const METHOD = (11 + 1) << 8;

export function decorations(workspace: Workspace): Partial<TS.LanguageService> {
  return {
    provideInlayHints(filename, span, preferences) {
      const snapshot = workspace.snapshot(filename);
      const view = snapshot.files.get(filename)?.view;
      const hints = snapshot.service.provideInlayHints(filename, wholeOf(view) ?? span, preferences);
      if (!view) return hints;
      const placed = new Map<number, TS.InlayHint>();
      for (const hint of hints) {
        const position = hintInSource(view, hint.position, hint.kind === snapshot.ts.InlayHintKind.Parameter);
        if (position === undefined || position < span.start || position > span.start + span.length) continue;
        placed.set(position, {
          ...hint,
          position,
          displayParts: hint.displayParts?.map((part) => linkInSource(snapshot, part)),
        });
      }
      return [...placed.values()];
    },

    getEncodedSemanticClassifications(filename, span, format) {
      const snapshot = workspace.snapshot(filename);
      const view = snapshot.files.get(filename)?.view;
      const found = snapshot.service.getEncodedSemanticClassifications(filename, wholeOf(view) ?? span, format);
      if (!view) return found;
      const placed = new Map<number, number[]>();
      for (let index = 0; index < found.spans.length; index += 3) {
        const [at, length, kind] = found.spans.slice(index, index + 3) as [number, number, number];
        const start = view.toSourceExactly({ start: at, end: at + length })?.start;
        if (start !== undefined && start >= span.start && start < span.start + span.length)
          placed.set(start, [start, length, kind]);
      }
      for (const { start, end } of format === "2020" ? refinedMethodNames(snapshot.files.get(filename)!) : []) {
        if (start >= span.start && start < span.start + span.length) placed.set(start, [start, end - start, METHOD]);
      }
      return { ...found, spans: [...placed.values()].sort((a, b) => a[0]! - b[0]!).flat() };
    },
  };
}

function linkInSource(snapshot: Snapshot, part: TS.InlayHintDisplayPart): TS.InlayHintDisplayPart {
  const span = part.file && part.span && spanInSource(snapshot, part.file, part.span);
  return span ? { ...part, span } : { text: part.text };
}

/** A range of the source is scattered over the view, so the whole view is asked for and the answers are filtered. */
function wholeOf(view: View | undefined): TS.TextSpan | undefined {
  return view && { start: 0, length: view.text.length };
}
