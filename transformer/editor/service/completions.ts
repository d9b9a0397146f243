// Completions in the form of TypeScript's language service.
import type TS from "typescript";
import { typesOf } from "../../typescript/program/api.js";
import type { Checked } from "../../typescript/checked.js";
import { addUsings, type Tools } from "../add-using.js";
import { checkedFile } from "../checked-file.js";
import {
  inactiveMembers,
  isOffered,
  MEMBER_RANK,
  namespacesAt,
  originOf,
  rankOf,
  refinedMembers,
  replacedRange,
} from "../completions.js";
import { describeMember } from "../descriptions.js";
import { toRange, toSpan, toTextChange } from "./positions.js";
import type { Snapshot } from "./workspace.js";

const MEMBERS = { isGlobalCompletion: false, isMemberCompletion: true, isNewIdentifierLocation: false };
/** The `source` of an entry that needs a `using` begins with this. */
const INACTIVE = "using ";

export function checkedIn({ ts, program, source, files }: Snapshot, filename: string): Checked {
  return checkedFile(typesOf(ts, program), files, { filename, text: source.getSourceFile(filename)?.text ?? "" });
}

/** @param addsInactive whether to offer members that need a `using`, which goes with offering what needs an import */
export function completions(
  snapshot: Snapshot,
  filename: string,
  position: number,
  native: TS.CompletionInfo | undefined,
  addsInactive: boolean,
): TS.CompletionInfo | undefined {
  const checked = checkedIn(snapshot, filename);
  const refined = refinedMembers(checked, position);
  const added = [
    ...[...refined].map(([name, member]) => ({
      name,
      kind: kindOf(snapshot, member),
      kindModifiers: "",
      sortText: MEMBER_RANK,
    })),
    ...(addsInactive ? inactiveMembers(checked, position, refined) : []).map((member) => ({
      name: member.name,
      kind: kindOf(snapshot, member),
      kindModifiers: "",
      sortText: rankOf(member),
      hasAction: true as const,
      source: INACTIVE + originOf(member),
      sourceDisplay: [{ text: member.offer.expression, kind: "text" }],
      labelDetails: { description: member.offer.expression },
    })),
  ];
  if (!native && added.length === 0) return undefined;

  const { file } = checked;
  const inSource = (span: TS.TextSpan | undefined): TS.TextSpan | undefined => {
    if (!file || !span) return span;
    const range = replacedRange(file, position, toRange(span));
    return range && toSpan(range);
  };
  const entries = (native?.entries ?? [])
    .filter(({ name }) => isOffered(name, refined))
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
  const names = namespacesAt({ filename, text: source.getSourceFile(filename)?.text ?? "" }, position);
  const kind = ts.ScriptElementKind.constElement;
  return (
    names && { ...MEMBERS, entries: names.map((name) => ({ name, kind, kindModifiers: "", sortText: MEMBER_RANK })) }
  );
}

/** Gives `undefined` for an entry that is TypeScript's own. */
export function completionDetails(
  snapshot: Snapshot,
  tools: Tools,
  filename: string,
  position: number,
  { name, source }: Pick<TS.CompletionEntry, "name" | "source">,
): TS.CompletionEntryDetails | undefined {
  if (source !== undefined && !source.startsWith(INACTIVE)) return undefined;
  const checked = checkedIn(snapshot, filename);
  const inactive = source
    ? inactiveMembers(checked, position, new Map(), name).find((each) => INACTIVE + originOf(each) === source)
    : undefined;
  const member = source ? inactive : refinedMembers(checked, position, name).get(name);
  if (!member) return undefined;

  const { symbol, isMethod } = member;
  const described = symbol && describeMember(checked.types, name, { symbol, isMethod });
  const fix = inactive && addUsings(checked, tools, [inactive.offer], position);
  return {
    name,
    kind: kindOf(snapshot, member),
    kindModifiers: "",
    displayParts: [{ text: described?.detail ?? `(${isMethod ? "method" : "property"}) ${name}`, kind: "text" }],
    ...documentationOf(snapshot, described?.signature as TS.Signature | undefined, symbol as TS.Symbol | undefined),
    codeActions: fix && [
      { description: fix.title, changes: [{ fileName: filename, textChanges: fix.edits.map(toTextChange) }] },
    ],
  };
}

/** An overload may have a doc comment of its own, or none. */
export function documentationOf(
  { program }: Snapshot,
  signature: TS.Signature | undefined,
  symbol?: TS.Symbol,
): Pick<TS.QuickInfo, "documentation" | "tags"> | undefined {
  const checker = program.getTypeChecker();
  const documented = signature?.getDocumentationComment(checker).length ? signature : symbol;
  return documented && { documentation: documented.getDocumentationComment(checker), tags: documented.getJsDocTags() };
}

function kindOf({ ts }: Snapshot, { isMethod }: { isMethod: boolean }): TS.ScriptElementKind {
  return isMethod ? ts.ScriptElementKind.memberFunctionElement : ts.ScriptElementKind.memberVariableElement;
}
