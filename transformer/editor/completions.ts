// After a dot: the receiver's own members, and those of the refinements that are active there.
import type TS from "typescript";
import { nodesAt, type SyntaxNode, type Type } from "../check/checker.js";
import { VIEW_PREFIX } from "../check/type-syntax.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { Lookup } from "../check/lookup.js";
import { libraryNamespaces } from "../typescript/missing-using.js";
import { candidatesIn } from "../check/plan.js";
import { isIdentifierName, skipTrivia } from "../text/tokens.js";
import { nameOf } from "../scope/active-refinements.js";
import { typesOf } from "../typescript/program/api.js";
import { offsetInView, spanInSource } from "./positions.js";
import type { Snapshot } from "./workspace.js";

/** The `sortText` that TypeScript gives a receiver's own members. */
const MEMBER_RANK = "11";

interface Access {
  /** The offset of the `.` */
  readonly dot: number;
  /** The name so far, which may be empty. */
  readonly word: TS.TextSpan;
}

function accessAt(text: string, position: number): Access | undefined {
  const from = Math.max(0, position - 200);
  const match = /(?<!\.)\.(\s*)([\p{ID_Continue}$]*)$/u.exec(text.slice(from, position));
  if (!match) return undefined;
  const start = position - match[2]!.length;
  const length = /^[\p{ID_Continue}$]*/u.exec(text.slice(start, position + 200))![0].length;
  return { dot: from + match.index, word: { start, length } };
}

/**
 * The offset in the view at which to ask. The view moves a refined member's name into a type, so there it is just after
 * the dot.
 */
export function completionOffset(snapshot: Snapshot, file: RefinedFile, position: number): number | undefined {
  const access = accessAt(file.text, position);
  const isAtSite = access && siteBefore(file, access);
  return offsetInView(snapshot, file.filename, isAtSite ? access.dot + 1 : position, "before");
}

export function completions(
  snapshot: Snapshot,
  file: RefinedFile,
  position: number,
  native: TS.CompletionInfo | undefined,
): TS.CompletionInfo | undefined {
  const access = accessAt(file.text, position);
  const refined = access ? refinedMembers(snapshot, file, access) : new Map<string, TS.Symbol>();
  const added = [...refined].map(([name, symbol]) => ({
    name,
    kind: kindOf(snapshot, symbol),
    kindModifiers: "",
    sortText: MEMBER_RANK,
  }));
  if (!native && added.length === 0) return undefined;

  const inSource = (span: TS.TextSpan | undefined): TS.TextSpan | undefined => {
    const mapped = span && spanInSource(snapshot, file.filename, span);
    const end = access && access.word.start + access.word.length;
    return mapped && end !== undefined && siteBefore(file, access!)
      ? { start: mapped.start, length: end - mapped.start }
      : mapped;
  };
  const entries = (native?.entries ?? [])
    .filter(({ name }) => !name.startsWith(VIEW_PREFIX) && !/^~(types|view)$/.test(name) && !refined.has(name))
    .map((entry) => ({ ...entry, replacementSpan: inSource(entry.replacementSpan) }));
  return {
    ...(native ?? { isGlobalCompletion: false, isMemberCompletion: true, isNewIdentifierLocation: false }),
    optionalReplacementSpan: inSource(native?.optionalReplacementSpan),
    entries: [...entries, ...added],
  };
}

/**
 * The library's namespaces after `using Refinements.`. TypeScript cannot offer them, because that name has no import.
 */
export function namespaceCompletions(
  { ts, source }: Snapshot,
  filename: string,
  position: number,
): TS.CompletionInfo | undefined {
  const text = source.getSourceFile(filename)?.text ?? "";
  const access = accessAt(text, position);
  const before = access && text.slice(Math.max(0, access.dot - 200), access.dot);
  if (!before || !/\busing[ \t](?:[^;\n]*[^\w$.;\n])?Refinements$/.test(before)) return undefined;
  const kind = ts.ScriptElementKind.constElement;
  const entries = libraryNamespaces().map((name) => ({ name, kind, kindModifiers: "", sortText: MEMBER_RANK }));
  return { isGlobalCompletion: false, isMemberCompletion: true, isNewIdentifierLocation: false, entries };
}

export function completionDetails(
  snapshot: Snapshot,
  file: RefinedFile,
  position: number,
  name: string,
): TS.CompletionEntryDetails | undefined {
  const access = accessAt(file.text, position);
  const symbol = access && refinedMembers(snapshot, file, access).get(name);
  if (!symbol) return undefined;

  const { ts } = snapshot;
  const checker = snapshot.program.getTypeChecker();
  const [kind, type] = [kindOf(snapshot, symbol), checker.getTypeOfSymbol(symbol)];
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

function kindOf({ ts, program }: Snapshot, symbol: TS.Symbol): TS.ScriptElementKind {
  const isMethod =
    !(symbol.flags & ts.SymbolFlags.Accessor) &&
    program.getTypeChecker().getTypeOfSymbol(symbol).getCallSignatures().length > 0;
  return isMethod ? ts.ScriptElementKind.memberFunctionElement : ts.ScriptElementKind.memberVariableElement;
}

function siteBefore({ plan, text }: RefinedFile, { dot }: Access): object | undefined {
  const endsAtDot = (end: number): boolean =>
    end <= dot && dot - skipTrivia(text, end) <= Number(text[dot - 1] === "?");
  return [...(plan?.queries ?? [])].find(
    ([site, { end }]) => (site.kind === "method" || site.kind === "accessor") && plan!.refined(site) && endsAtDot(end),
  )?.[0];
}

function receiverOf(snapshot: Snapshot, file: RefinedFile, access: Access): Type | undefined {
  const { ts, program } = snapshot;
  const types = typesOf(ts, program);
  const site = siteBefore(file, access);
  if (site) return file.probedTypes(types, [site]).get(site);

  const dot = file.view.toView(access.dot);
  if (dot === undefined) return undefined;
  const found = nodesAt(types.treeOf(file.filename)!, [{ start: dot, end: dot + 1 }])[0] as TS.Node;
  const node = found.kind === ts.SyntaxKind.QuestionDotToken ? found.parent : found;
  const isAccess = ts.isPropertyAccessExpression(node) && node.expression.end <= dot;
  return isAccess ? types.typesOf([node.expression as SyntaxNode])[0] : undefined;
}

/** The active members that fit the receiver. Each name goes through the lookup that a call of it would. */
function refinedMembers(snapshot: Snapshot, file: RefinedFile, access: Access): Map<string, TS.Symbol> {
  const members = new Map<string, TS.Symbol>();
  const { plan } = file;
  const aliases = plan?.aliasesOf(plan.analysis.active.chainAt("*", access.dot)) ?? [];
  const receiver = aliases.length > 0 && receiverOf(snapshot, file, access);
  if (!receiver) return members;

  const types = typesOf(snapshot.ts, snapshot.program);
  const [lookup, parts] = [new Lookup(types), file.probedTypes(types, aliases)];
  const optional = file.text[access.dot - 1] === "?" ? "here" : undefined;
  for (const key of new Set(aliases.flatMap(({ part }) => [...part.keys]))) {
    const [name, kind] = [nameOf(key), key.startsWith("call ") ? "method" : "accessor"] as const;
    if (!isIdentifierName(name)) continue;
    const candidates = candidatesIn(aliases, kind, key);
    const [arm] = lookup.answer({ kind, name, candidates, optional }, receiver, (alias) => parts.get(alias)!).arms;
    const owner = arm && lookup.membersOf(parts.get(candidates[arm.candidates[0]!]!.alias)!);
    const symbol = owner && types.checker.getPropertyOfType(owner, name);
    if (symbol) members.set(name, symbol as TS.Symbol);
  }
  return members;
}
