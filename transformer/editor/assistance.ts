// What the editor offers while a file is being written.
import type TS from "typescript";
import { MISSING_PROPERTY } from "../check/missing-using.js";
import { addUsingFixes } from "./add-using.js";
import { completionDetails, completionOffset, completions, namespaceCompletions } from "./completions.js";
import { editsInSource, offsetInView, spanInSource } from "./positions.js";
import type { Workspace } from "./workspace.js";

export function assistance(workspace: Workspace, own: TS.LanguageService): Partial<TS.LanguageService> {
  return {
    getCompletionsAtPosition(filename, position, options, ...rest) {
      const current = workspace.current(filename);
      const namespaces = namespaceCompletions(current, filename, position);
      if (namespaces) return namespaces;
      if (current.service === own) return own.getCompletionsAtPosition(filename, position, options, ...rest);
      const file = current.files.get(filename);
      const offset = file ? completionOffset(current, file, position) : position;
      const local = { ...options, includeCompletionsForModuleExports: false };
      const native =
        offset === undefined ? undefined : current.service.getCompletionsAtPosition(filename, offset, local, ...rest);
      // Names in scope and names to import need no types, and the project's own service has them cached.
      const isForName = native && !native.isMemberCompletion && native.entries.some(({ kind }) => kind === "keyword");
      const names = isForName && own.getCompletionsAtPosition(filename, position, options, ...rest);
      if (names && names.entries.length > 0) return names;
      return file ? completions(current, file, position, native) : native;
    },

    getCompletionEntryDetails(filename, position, name, format, source, ...rest) {
      const current = workspace.current(filename);
      const file = current.files.get(filename);
      const offset = file ? completionOffset(current, file, position) : position;
      if (source !== undefined || offset === undefined)
        return own.getCompletionEntryDetails(filename, position, name, format, source, ...rest);
      return (
        (file && completionDetails(current, file, position, name)) ??
        current.service.getCompletionEntryDetails(filename, offset, name, format, source, ...rest)
      );
    },

    getSignatureHelpItems(filename, position, options) {
      const current = workspace.current(filename);
      const offset = offsetInView(current, filename, position, "before");
      const help = offset === undefined ? undefined : current.service.getSignatureHelpItems(filename, offset, options);
      const file = current.files.get(filename);
      if (!help || !file) return help;

      const applicableSpan = spanInSource(current, filename, help.applicableSpan) ?? { start: position, length: 0 };
      // TypeScript finds no name for a callee that is a cast.
      const before = file.text.slice(Math.max(0, applicableSpan.start - 200), applicableSpan.start);
      const name = /\.\s*([\w$]+)\s*(?:<.*>)?\($/.exec(before)?.[1];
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
      const current = workspace.current(lacksMember ? undefined : filename);
      const [from, to] = [offsetInView(current, filename, start), offsetInView(current, filename, end, "before")];
      const isShown = from !== undefined && to !== undefined && from <= to;
      const native = isShown ? current.service.getCodeFixesAtPosition(filename, from, to, codes, ...rest) : [];
      const carried = native.flatMap((fix) => {
        const changes = editsInSource(current, fix.changes);
        return changes ? [{ ...fix, changes }] : [];
      });
      return [...(lacksMember ? addUsingFixes(current, filename, { start, end }) : []), ...carried];
    },

    getCombinedCodeFix(scope, ...rest) {
      const current = workspace.current(scope.fileName);
      const fix = current.service.getCombinedCodeFix(scope, ...rest);
      return { ...fix, changes: editsInSource(current, fix.changes) ?? [] };
    },

    organizeImports(args, ...rest) {
      const current = workspace.current(args.fileName);
      const file = current.files.get(args.fileName);
      // In a file that does not parse, an import that only `using` mentions would seem unused.
      if (file && !file.plan) return [];
      return editsInSource(current, current.service.organizeImports(args, ...rest)) ?? [];
    },
  };
}
