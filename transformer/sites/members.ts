// Which kind of site, if any, an `x.m` or `x[k]` is.
import { roleOf } from "../parse/roles.js";
import { type Member, memberName, type Path, rangeOf } from "../parse/tree.js";
import type { ActiveList } from "../scope/active-refinements.js";
import type { Analysis } from "../scope/analyze.js";
import { isConstEnum } from "./enums.js";
import type { Receivers } from "./receivers.js";
import type { IndexSite, MemberSite, SiteOptions } from "./site.js";
import { isCalled, isRead, isWritten } from "./subjects.js";
import { definitionOfSuper } from "./super.js";

export function memberSite(
  path: Path<Member>,
  analysis: Analysis,
  receivers: Receivers,
  { unfinished, ambientEnums }: SiteOptions,
): MemberSite | undefined {
  const { object, property, computed } = path.node;
  const { active } = analysis;
  if (property.type === "PrivateName") return undefined;
  const name = memberName(path.node);
  if (object.type === "Super") return superSite(path, name, analysis);
  if (!computed && !active.definesName(name!)) return undefined;

  const role = roleOf(path);
  if (role.kind === "delete") return undefined;
  const receiver = path.to(object);
  const find = (kind: "call" | "get" | "set", key: string | undefined): ActiveList | undefined =>
    key === undefined ? undefined : receivers.unlessRuledOut(active.find(kind, key, rangeOf(property).start), receiver);

  const isUnfinished = unfinished?.some(({ start }) => start === path.end);
  const activeList = isCalled(role) || isUnfinished ? find("call", name) : undefined;
  if (activeList && !receivers.isOwnFunction(receiver, name!))
    return { kind: "method", path, role, name: name!, activeList };

  const reader = computed && (isRead(role) || isCalled(role)) ? find("call", "[]") : undefined;
  const writer = computed && isWritten(role) ? find("call", "[]=") : undefined;
  const index: IndexSite | undefined = (reader ?? writer) && { kind: "index", path, role, reader, writer };
  if (isCalled(role)) return name !== undefined && receivers.isOwnFunction(receiver, name) ? undefined : index;
  const [getter, setter] = [find("get", name), isWritten(role) ? find("set", name) : undefined];
  if (!(getter ?? setter ?? index)) return undefined;
  if (name !== undefined && (ambientEnums?.has(receiver.end) || isConstEnum(receiver, analysis))) return undefined;
  if (!(getter ?? setter) || receivers.isOwnFunction(receiver, name!)) return index;
  return { kind: "accessor", path, role, name: name!, getter, setter, index };
}

function superSite(path: Path<Member>, name: string | undefined, analysis: Analysis): MemberSite | undefined {
  const [definition, role] = [definitionOfSuper(path, analysis), roleOf(path)];
  if (!definition || role.kind === "delete") return undefined;
  const activeList = analysis.active.activeListAt(name === undefined ? "*" : `super ${name}`, path.start)!;
  return { kind: "super", path, role, name, definition, activeList };
}
