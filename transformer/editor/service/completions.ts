// Completions in the form of TypeScript's language service.
import type TS from "typescript";
import { typesOf } from "../../typescript/program/api.js";
import type { RefinedFile } from "../../typescript/refined-file.js";
import {
  isGeneratedName,
  MEMBER_RANK,
  namespacesAt,
  type RefinedMember,
  refinedMembers,
  replacedRange,
} from "../refined-members.js";
import { toRange, toSpan } from "./positions.js";
import type { Snapshot } from "./workspace.js";

const MEMBERS = { isGlobalCompletion: false, isMemberCompletion: true, isNewIdentifierLocation: false };

export function completions(
  snapshot: Snapshot,
  file: RefinedFile,
  position: number,
  native: TS.CompletionInfo | undefined,
): TS.CompletionInfo | undefined {
  const refined = refinedMembers(typesOf(snapshot.ts, snapshot.program), file, position);
  const added = [...refined].map(([name, member]) => ({
    name,
    kind: kindOf(snapshot, member),
    kindModifiers: "",
    sortText: MEMBER_RANK,
  }));
  if (!native && added.length === 0) return undefined;

  const inSource = (span: TS.TextSpan | undefined): TS.TextSpan | undefined => {
    const range = span && replacedRange(file, position, toRange(span));
    return range && toSpan(range);
  };
  const entries = (native?.entries ?? [])
    .filter(({ name }) => !isGeneratedName(name) && !refined.has(name))
    .map((entry) => ({ ...entry, replacementSpan: inSource(entry.replacementSpan) }));
  return {
    ...(native ?? MEMBERS),
    optionalReplacementSpan: inSource(native?.optionalReplacementSpan),
    entries: [...entries, ...added],
  };
}

export function namespaceCompletions(
  { ts, source }: Snapshot,
  filename: string,
  position: number,
): TS.CompletionInfo | undefined {
  const names = namespacesAt(source.getSourceFile(filename)?.text ?? "", position);
  const kind = ts.ScriptElementKind.constElement;
  return (
    names && { ...MEMBERS, entries: names.map((name) => ({ name, kind, kindModifiers: "", sortText: MEMBER_RANK })) }
  );
}

export function completionDetails(
  snapshot: Snapshot,
  file: RefinedFile,
  position: number,
  name: string,
): TS.CompletionEntryDetails | undefined {
  const types = typesOf(snapshot.ts, snapshot.program);
  const member = refinedMembers(types, file, position, name).get(name);
  if (!member) return undefined;
  const symbol = member.symbol as TS.Symbol;

  const { ts } = snapshot;
  const checker = snapshot.program.getTypeChecker();
  const [kind, type] = [kindOf(snapshot, member), checker.getTypeOfSymbol(symbol)];
  const [signature, ...overloads] = kind === ts.ScriptElementKind.memberFunctionElement ? type.getCallSignatures() : [];
  const shown = signature ? checker.signatureToString(signature) : `: ${checker.typeToString(type)}`;
  const more = overloads.length > 0 ? ` (+${overloads.length} overload${overloads.length > 1 ? "s" : ""})` : "";
  const documented = signature?.getDocumentationComment(checker).length ? signature : symbol;
  return {
    name,
    kind,
    kindModifiers: "",
    displayParts: [{ text: `(${kind}) ${name}${shown}${more}`, kind: "text" }],
    documentation: documented.getDocumentationComment(checker),
    tags: documented.getJsDocTags(),
  };
}

function kindOf({ ts }: Snapshot, { isMethod }: RefinedMember): TS.ScriptElementKind {
  return isMethod ? ts.ScriptElementKind.memberFunctionElement : ts.ScriptElementKind.memberVariableElement;
}
