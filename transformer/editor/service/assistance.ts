// Completions, signature help, quick fixes and organising imports.
import type TS from "typescript";
import { MISSING_PROPERTY } from "../../typescript/missing-using.js";
import { typesOf } from "../../typescript/program/api.js";
import { addUsingFixes, type Tools } from "../add-using.js";
import { calleeBefore } from "../places.js";
import { completionOffset } from "../refined-members.js";
import { completionDetails, completions, namespaceCompletions } from "./completions.js";
import { editsInSource, offsetInView, spanInSource, toTextChange } from "./positions.js";
import type { Workspace } from "./workspace.js";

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
      if (snapshot.service === sourceService)
        return sourceService.getCompletionsAtPosition(filename, position, options, ...rest);
      const file = snapshot.files.get(filename);
      const offset = file ? completionOffset(file, position) : position;
      const local = { ...options, includeCompletionsForModuleExports: false };
      const native =
        offset === undefined ? undefined : snapshot.service.getCompletionsAtPosition(filename, offset, local, ...rest);
      // Names in scope and names to import need no types, and the project's own service has them cached.
      const isForName = native && !native.isMemberCompletion && native.entries.some(({ kind }) => kind === "keyword");
      const names = isForName && sourceService.getCompletionsAtPosition(filename, position, options, ...rest);
      if (names && names.entries.length > 0) return names;
      return file ? completions(snapshot, file, position, native) : native;
    },

    getCompletionEntryDetails(filename, position, name, format, source, ...rest) {
      const snapshot = workspace.snapshot(filename);
      const file = snapshot.files.get(filename);
      const offset = file ? completionOffset(file, position) : position;
      if (source !== undefined || offset === undefined)
        return sourceService.getCompletionEntryDetails(filename, position, name, format, source, ...rest);
      return (
        (file && completionDetails(snapshot, file, position, name)) ??
        snapshot.service.getCompletionEntryDetails(filename, offset, name, format, source, ...rest)
      );
    },

    getSignatureHelpItems(filename, position, options) {
      const snapshot = workspace.snapshot(filename);
      const offset = offsetInView(snapshot, filename, position, "before");
      const help = offset === undefined ? undefined : snapshot.service.getSignatureHelpItems(filename, offset, options);
      const file = snapshot.files.get(filename);
      if (!help || !file) return help;

      const applicableSpan = spanInSource(snapshot, filename, help.applicableSpan) ?? { start: position, length: 0 };
      const name = calleeBefore(file.text, applicableSpan.start);
      const named = (parts: TS.SymbolDisplayPart[]): TS.SymbolDisplayPart[] =>
        name && parts[0]?.kind === "punctuation" ? [{ text: name, kind: "methodName" }, ...parts] : parts;
      return {
        ...help,
        applicableSpan,
        items: help.items.map((item) => ({ ...item, prefixDisplayParts: named(item.prefixDisplayParts) })),
      };
    },

    getCodeFixesAtPosition(filename, start, end, codes, ...rest) {
      const lacksMember = codes.some((code) => MISSING_PROPERTY.includes(code));
      const snapshot = workspace.snapshot(lacksMember ? undefined : filename);
      const [from, to] = [offsetInView(snapshot, filename, start), offsetInView(snapshot, filename, end, "before")];
      const isShown = from !== undefined && to !== undefined && from <= to;
      const native = isShown ? snapshot.service.getCodeFixesAtPosition(filename, from, to, codes, ...rest) : [];
      const mapped = native.flatMap((fix) => {
        const changes = editsInSource(snapshot, fix.changes);
        return changes ? [{ ...fix, changes }] : [];
      });
      const text = snapshot.source.getSourceFile(filename)?.text;
      if (!lacksMember || text === undefined) return mapped;
      const project = { types: typesOf(snapshot.ts, snapshot.program), files: snapshot.files, ...tools };
      const added = addUsingFixes(project, { filename, text }, { start, end }).map(({ title, edits }) => ({
        fixName: "addUsing",
        description: title,
        changes: [{ fileName: filename, textChanges: edits.map(toTextChange) }],
      }));
      return [...added, ...mapped];
    },

    getCombinedCodeFix(scope, ...rest) {
      const snapshot = workspace.snapshot(scope.fileName);
      const fix = snapshot.service.getCombinedCodeFix(scope, ...rest);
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
