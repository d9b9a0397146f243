// Completions, signature help, quick fixes and organising imports.
import type TS from "typescript";
import { MISSING_MEMBER } from "../../typescript/missing-members.js";
import { typesOf } from "../../typescript/program/api.js";
import { FIX_ALL_TITLE, type Fix, fixesFor, fixForAll, type Tools } from "../add-using.js";
import { calleeBefore, openingBefore } from "../places.js";
import { signatureSpot } from "../signatures.js";
import { completionOffset } from "../completions.js";
import { checkedIn, completionDetails, completions, namespaceCompletions } from "./completions.js";
import { semanticDiagnostics } from "./diagnostics.js";
import { editsInSource, offsetInView, spanInSource, toTextChange } from "./positions.js";
import type { Snapshot, Workspace } from "./workspace.js";

const FIX_ID = "addUsing";

export function assistance(
  workspace: Workspace,
  sourceService: TS.LanguageService,
  tools: Tools,
): Partial<TS.LanguageService> {
  return {
    getCompletionsAtPosition(filename, position, options, ...rest) {
      const snapshot = workspace.snapshot(filename);
      const namespaces = namespaceCompletions(snapshot, filename, position);
      if (namespaces) return namespaces;
      const withRefined = (native: TS.CompletionInfo | undefined): TS.CompletionInfo | undefined =>
        completions(snapshot, filename, position, native, options?.includeCompletionsForModuleExports ?? false);
      if (snapshot.service === sourceService)
        return withRefined(sourceService.getCompletionsAtPosition(filename, position, options, ...rest));
      const file = snapshot.files.get(filename);
      const offset = file ? completionOffset(file, position) : position;
      const local = { ...options, includeCompletionsForModuleExports: false };
      const native =
        offset === undefined ? undefined : snapshot.service.getCompletionsAtPosition(filename, offset, local, ...rest);
      // Names in scope and names to import need no types, and the project's own service has them cached.
      const isForName = native && !native.isMemberCompletion && native.entries.some(({ kind }) => kind === "keyword");
      const names = isForName && sourceService.getCompletionsAtPosition(filename, position, options, ...rest);
      if (names && names.entries.length > 0) return names;
      return withRefined(native);
    },

    getCompletionEntryDetails(filename, position, name, format, source, ...rest) {
      const snapshot = workspace.snapshot(filename);
      const file = snapshot.files.get(filename);
      const offset = file ? completionOffset(file, position) : position;
      const refined = completionDetails(snapshot, tools, filename, position, { name, source });
      if (refined) return refined;
      return source !== undefined || offset === undefined
        ? sourceService.getCompletionEntryDetails(filename, position, name, format, source, ...rest)
        : snapshot.service.getCompletionEntryDetails(filename, offset, name, format, source, ...rest);
    },

    getSignatureHelpItems(filename, position, options) {
      const snapshot = workspace.snapshot(filename);
      const offset = offsetInView(snapshot, filename, position, "before");
      if (offset === undefined) return undefined;
      const file = snapshot.files.get(filename);
      if (!file) return snapshot.service.getSignatureHelpItems(filename, offset, options);
      const spot = signatureSpot(typesOf(snapshot.ts, snapshot.program), file, offset);
      // TypeScript checks that a typed character is the one before the offset, which in a function's call it is not.
      const found = snapshot.service.getSignatureHelpItems(
        filename,
        spot.offset,
        spot.hasReceiver ? undefined : options,
      );
      if (!found) return undefined;
      const help = spot.hasReceiver ? withoutReceiver(found) : found;

      const applicableSpan = spanInSource(snapshot, filename, help.applicableSpan) ?? { start: position, length: 0 };
      const name = calleeBefore(
        file.text,
        spot.hasReceiver ? openingBefore(file.text, position) + 1 : applicableSpan.start,
      );
      const named = (parts: TS.SymbolDisplayPart[]): TS.SymbolDisplayPart[] =>
        name && parts[0]?.kind === "punctuation" ? [{ text: name, kind: "methodName" }, ...parts] : parts;
      return {
        ...help,
        applicableSpan,
        items: help.items.map((item) => ({ ...item, prefixDisplayParts: named(item.prefixDisplayParts) })),
      };
    },

    getCodeFixesAtPosition(filename, start, end, codes, ...rest) {
      const snapshot = workspace.snapshot(filename);
      const [from, to] = [offsetInView(snapshot, filename, start), offsetInView(snapshot, filename, end, "before")];
      const isShown = from !== undefined && to !== undefined && from <= to;
      const native = isShown ? snapshot.service.getCodeFixesAtPosition(filename, from, to, codes, ...rest) : [];
      const mapped = native.flatMap((fix) => {
        const changes = editsInSource(snapshot, fix.changes);
        return changes ? [{ ...fix, changes }] : [];
      });
      const code = codes.find((each) => MISSING_MEMBER.includes(each));
      const fixes = code ? fixesFor(checkedIn(snapshot, filename), tools, { code, start, end }) : [];
      // As with TypeScript's own fixes, the one for all is offered only where it mends more than this error.
      const hasOthers = fixes.some(({ addsUsing }) => addsUsing) && (fixAll(snapshot, filename, tools)?.count ?? 0) > 1;
      const added = fixes.map((fix) => ({
        fixName: fix.addsUsing ? FIX_ID : "spelling",
        description: fix.title,
        changes: changesOf(filename, fix),
        ...(hasOthers && { fixId: FIX_ID, fixAllDescription: FIX_ALL_TITLE }),
      }));
      return [...added, ...mapped];
    },

    getCombinedCodeFix(scope, fixId, ...rest) {
      const snapshot = workspace.snapshot(scope.fileName);
      if (fixId === FIX_ID) return { changes: changesOf(scope.fileName, fixAll(snapshot, scope.fileName, tools)) };
      const fix = snapshot.service.getCombinedCodeFix(scope, fixId, ...rest);
      return { ...fix, changes: editsInSource(snapshot, fix.changes) ?? [] };
    },

    organizeImports(args, ...rest) {
      const snapshot = workspace.snapshot(args.fileName);
      const file = snapshot.files.get(args.fileName);
      // In a file that does not parse, an import that only `using` mentions would seem unused.
      if (file && !file.plan) return [];
      return editsInSource(snapshot, snapshot.service.organizeImports(args, ...rest)) ?? [];
    },
  };
}

function fixAll(snapshot: Snapshot, filename: string, tools: Tools): ReturnType<typeof fixForAll> {
  const faults = semanticDiagnostics(snapshot, filename)
    .filter(({ code }) => MISSING_MEMBER.includes(code))
    .map(({ code, start = 0, length = 0 }) => ({ code, start, end: start + length }));
  return fixForAll(checkedIn(snapshot, filename), tools, faults);
}

function changesOf(fileName: string, fix: Fix | undefined): TS.FileTextChanges[] {
  return fix ? [{ fileName, textChanges: fix.edits.map(toTextChange) }] : [];
}

function withoutReceiver(help: TS.SignatureHelpItems): TS.SignatureHelpItems {
  const items = help.items.map((item) =>
    item.isVariadic && item.parameters.length === 1 ? item : { ...item, parameters: item.parameters.slice(1) },
  );
  return { ...help, items, argumentIndex: Math.max(0, help.argumentIndex - 1), argumentCount: help.argumentCount - 1 };
}
