// What to complete after a dot: the members of the refinements that are active there.
import { nodesAt, type SyntaxNode, type Type, type Types, type TypeSymbol } from "../check/checker.js";
import { Lookup } from "../check/lookup.js";
import { candidatesIn } from "../check/plan.js";
import { VIEW_PREFIX } from "../check/type-syntax.js";
import { nameOf } from "../scope/active-refinements.js";
import type { Range } from "../text/positions.js";
import { isIdentifierName, skipTrivia } from "../text/tokens.js";
import { libraryNamespaces } from "../typescript/missing-using.js";
import type { RefinedFile } from "../typescript/refined-file.js";

/** The `sortText` that TypeScript gives a receiver's own members. */
export const MEMBER_RANK = "11";

export interface RefinedMember {
  readonly symbol: TypeSymbol;
  readonly isMethod: boolean;
}

interface Access {
  /** The offset of the `.` */
  readonly dot: number;
  /** The name so far, which may be empty. */
  readonly word: Range;
}

function accessAt(text: string, position: number): Access | undefined {
  const from = Math.max(0, position - 200);
  const match = /(?<!\.)\.(\s*)([\p{ID_Continue}$]*)$/u.exec(text.slice(from, position));
  if (!match) return undefined;
  const start = position - match[2]!.length;
  const length = /^[\p{ID_Continue}$]*/u.exec(text.slice(start, position + 200))![0].length;
  return { dot: from + match.index, word: { start, end: start + length } };
}

/**
 * The offset in the view at which to ask. The view moves a refined member's name into a type, so there it is just after
 * the dot.
 */
export function completionOffset(file: RefinedFile, position: number): number | undefined {
  const access = accessAt(file.text, position);
  return file.view.toView(access && siteBefore(file, access) ? access.dot + 1 : position, "before");
}

/** What a completion replaces in the source, given what it would in the view. */
export function replacedRange(file: RefinedFile, position: number, inView: Range): Range | undefined {
  const access = accessAt(file.text, position);
  if (!access || !siteBefore(file, access)) return file.view.toSource(inView);
  const takesDot = inView.start < completionOffset(file, position)!;
  return { start: takesDot ? access.dot : access.word.start, end: access.word.end };
}

export function isGeneratedName(name: string): boolean {
  return name.startsWith(VIEW_PREFIX) || /^~(types|view)$/.test(name);
}

/** The library's namespaces after `using Refinements.`. TypeScript cannot offer them, since that name has no import. */
export function namespacesAt(text: string, position: number): string[] | undefined {
  const access = accessAt(text, position);
  const before = access && text.slice(Math.max(0, access.dot - 200), access.dot);
  return before && /\busing[ \t](?:[^;\n]*[^\w$.;\n])?Refinements$/.test(before) ? libraryNamespaces() : undefined;
}

/**
 * The active members that fit the receiver. Each name goes through the lookup that a call of it would.
 *
 * @param only the one name that is wanted
 */
export function refinedMembers(
  types: Types,
  file: RefinedFile,
  position: number,
  only?: string,
): Map<string, RefinedMember> {
  const members = new Map<string, RefinedMember>();
  const [{ plan }, access] = [file, accessAt(file.text, position)];
  const aliases = (access && plan?.aliasesOf(plan.analysis.active.chainAt("*", access.dot))) ?? [];
  const receiver = aliases.length > 0 && receiverOf(types, file, access!);
  if (!receiver) return members;

  const [lookup, parts] = [new Lookup(types), file.probedTypes(types, aliases)];
  const optional = file.text[access!.dot - 1] === "?" ? "here" : undefined;
  for (const key of new Set(aliases.flatMap(({ part }) => [...part.keys]))) {
    const [name, kind] = [nameOf(key), key.startsWith("call ") ? "method" : "accessor"] as const;
    if (!isIdentifierName(name) || (only ?? name) !== name) continue;
    const candidates = candidatesIn(aliases, kind, key);
    const [arm] = lookup.answer({ kind, name, candidates, optional }, receiver, (alias) => parts.get(alias)!).arms;
    const candidate = arm && candidates[arm.candidates[0]!]!;
    const owner = candidate && lookup.membersOf(parts.get(candidate.alias)!);
    const symbol = owner && types.checker.getPropertyOfType(owner, name);
    if (symbol) members.set(name, { symbol, isMethod: !candidate.isAccessor });
  }
  return members;
}

function siteBefore({ plan, text }: RefinedFile, { dot }: Access): object | undefined {
  const endsAtDot = (end: number): boolean =>
    end <= dot && dot - skipTrivia(text, end) <= Number(text[dot - 1] === "?");
  return [...(plan?.queries ?? [])].find(
    ([site, { end }]) => (site.kind === "method" || site.kind === "accessor") && plan!.refined(site) && endsAtDot(end),
  )?.[0];
}

function receiverOf(types: Types, file: RefinedFile, access: Access): Type | undefined {
  const site = siteBefore(file, access);
  if (site) return file.probedTypes(types, [site]).get(site);
  const dot = file.view.toView(access.dot);
  return dot === undefined ? undefined : receiverBefore(types, file.filename, dot);
}

/** The type of what stands before a `.` or a `?.` of the text that TypeScript has. */
export function receiverBefore(types: Types, filename: string, dot: number): Type | undefined {
  type Linked = SyntaxNode & { parent?: Linked; expression?: SyntaxNode; name?: SyntaxNode };
  const tree = types.treeOf(filename);
  const [found] = (tree ? nodesAt(tree, [{ start: dot, end: dot + 1 }]) : []) as Linked[];
  // A `?.` is a node of its own.
  const node = found?.end === dot + 1 && !found.expression ? found.parent : found;
  const isAccess = node?.name && node.expression && node.expression.end <= dot;
  return isAccess ? types.typesOf([node.expression!])[0] : undefined;
}
