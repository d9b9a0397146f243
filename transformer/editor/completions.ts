// What to complete after a dot: the members of the refinements that are active there, and of those that could be.
import { nodeAt, type Type, type Types } from "../check/checker.js";
import { VIEW_PREFIX } from "../check/type-syntax.js";
import type { Source } from "../parse/errors.js";
import { rangeOf, walk } from "../parse/tree.js";
import type { Range } from "../text/positions.js";
import { skipTrivia } from "../text/tokens.js";
import { activeMembers, type RefinedMember } from "../typescript/active-members.js";
import { libraryNamespaces } from "../typescript/library-parts.js";
import type { Checked } from "../typescript/checked.js";
import { type OfferedMember, Offers } from "../typescript/offers.js";
import type { RefinedFile } from "../typescript/refined-file.js";
import { parseLeniently } from "./error-recovery.js";

/** The `sortText` that TypeScript gives a receiver's own members. */
export const MEMBER_RANK = "11";

/** These come after every rank of TypeScript's own, so that a member which needs a `using` is never picked by chance. */
export const rankOf = ({ offer }: OfferedMember): string => (offer.isLibrary ? "z21" : "z20");

interface Access {
  /** The offset of the dot. */
  readonly dot: number;
  /** The part of the name that has been typed, which may be empty. */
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
 * Gives the offset in the check view at which to ask for completions. The view moves the name of a refined member into
 * a type, so for such a member the offset is just after the dot.
 */
export function completionOffset(file: RefinedFile, position: number): number | undefined {
  const access = accessAt(file.text, position);
  return file.view.toView(access && siteBefore(file, access) ? access.dot + 1 : position, "before");
}

/** Gives the range that a completion replaces in the source, from the range that it would replace in the check view. */
export function replacedRange(file: RefinedFile, position: number, inView: Range): Range | undefined {
  const access = accessAt(file.text, position);
  if (!access || !siteBefore(file, access)) return file.view.toSource(inView);
  const takesDot = inView.start < completionOffset(file, position)!;
  return { start: takesDot ? access.dot : access.word.start, end: access.word.end };
}

export function isGeneratedName(name: string): boolean {
  return name.startsWith(VIEW_PREFIX) || /^~(types|view)$/.test(name);
}

/** Whether one of TypeScript's own completions stays in the list. A refined member hides a native one of its name. */
export function isOffered(name: string, refined: ReadonlyMap<string, RefinedMember>): boolean {
  return !isGeneratedName(name) && !refined.has(name);
}

/**
 * Lists the library's namespaces after `using Refinements.`. TypeScript cannot offer them, since no import declares
 * `Refinements`.
 */
export function namespacesAt(source: Source, position: number): string[] | undefined {
  const { text } = source;
  const access = accessAt(text, position);
  const before = access && text.slice(Math.max(0, access.dot - 200), access.dot);
  // The line is unfinished, so no tree has this statement. The tree can still tell that the words are not code.
  if (!before || !/\busing[ \t](?:[^;\n]*[^\w$.;\n])?Refinements$/.test(before)) return undefined;
  const file = parseLeniently(source);
  const holdsDot = ({ start, end }: Range): boolean => start <= access.dot && access.dot < end;
  let isProse = file?.comments.some(holdsDot);
  if (file) {
    walk(file.program, (node) => {
      const texts =
        node.type === "TemplateLiteral" ? node.quasis : /^(?:StringLiteral|JSXText)$/.test(node.type) ? [node] : [];
      isProse ||= texts.map(rangeOf).some(holdsDot);
    });
  }
  return isProse ? undefined : libraryNamespaces();
}

/**
 * Finds the active members that fit the receiver.
 *
 * @param only limits the result to one name
 */
export function refinedMembers(checked: Checked, position: number, only?: string): Map<string, RefinedMember> {
  const found = checked.file && receiverAt(checked, position);
  return found
    ? activeMembers(checked.types, checked.file, found.dot, found.type, (name) => (only ?? name) === name)
    : new Map();
}

/**
 * Finds the members that fit the receiver and that no active refinement gives it yet.
 *
 * @param only limits the result to one name
 */
export function inactiveMembers(
  checked: Checked,
  position: number,
  active: ReadonlyMap<string, unknown>,
  only?: string,
): OfferedMember[] {
  const found = receiverAt(checked, position);
  return found ? new Offers(checked, found.dot).members(found.type, only).filter(({ name }) => !active.has(name)) : [];
}

/** Names the refinement that an inactive member comes from, with its module if it has to be imported. */
export function originOf({ offer: { expression, specifier } }: OfferedMember): string {
  return specifier ? `${expression} from "${specifier}"` : expression;
}

function siteBefore({ plan, text }: RefinedFile, { dot }: Access): object | undefined {
  const endsAtDot = (end: number): boolean =>
    end <= dot && dot - skipTrivia(text, end) <= Number(text[dot - 1] === "?");
  return [...(plan?.queries ?? [])].find(
    ([site, { end }]) => (site.kind === "method" || site.kind === "accessor") && plan!.refined(site) && endsAtDot(end),
  )?.[0];
}

/** Gives the type of the expression before the `.` or the `?.` at a position of the source, and where that dot is. */
function receiverAt(
  { types, filename, text, file }: Checked,
  position: number,
): { type: Type; dot: number } | undefined {
  const access = accessAt(file?.text ?? text, position);
  if (!access) return undefined;
  const site = file && siteBefore(file, access);
  const inView = file ? file.view.toView(access.dot) : access.dot;
  const type = site
    ? file.markedTypes(types, [site]).get(site)
    : inView === undefined
      ? undefined
      : receiverBefore(types, filename, inView);
  return type && { type, dot: access.dot };
}

function receiverBefore(types: Types, filename: string, dot: number): Type | undefined {
  const found = nodeAt(types, filename, { start: dot, end: dot + 1 });
  // TypeScript makes a node of the `?.` token, so the property access is that node's parent.
  const node = found?.end === dot + 1 && !found.expression ? found.parent : found;
  const isAccess = node?.name && node.expression && node.expression.end <= dot;
  return isAccess ? types.typesOf([node.expression!])[0] : undefined;
}
