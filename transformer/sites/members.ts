// Which kind of site, if any, an `x.m` or `x[k]` is.
import { type Member, memberName, type Path, rangeOf } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import { isConstEnum } from "./enums.js";
import { definitionOfSuper, type Role, roleOf } from "./roles.js";
import type { IndexSite, MemberSite } from "./site.js";

/** @param isUnfinished the user is still typing here, so a method may lack its call */
export function memberSite(path: Path<Member>, analysis: Analysis, isUnfinished: boolean): MemberSite | undefined {
  const { object, property, computed } = path.node;
  const { active } = analysis;
  if (property.type === "PrivateName") return undefined;
  const name = memberName(path.node);
  if (object.type === "Super") return superSite(path, name, analysis);
  if (!computed && !active.definesName(name!)) return undefined;

  const role = roleOf(path);
  if (role.kind === "delete" || role.kind === "pattern") return undefined;
  const find = (kind: "call" | "get" | "set"): ReturnType<typeof active.find> =>
    name === undefined ? undefined : active.find(kind, name, rangeOf(property).start);

  const isCalled = role.kind === "call" || role.kind === "tag";
  const chain = isCalled || isUnfinished ? find("call") : undefined;
  if (chain) return { kind: "method", path, role, name: name!, chain };
  if (isCalled) return undefined;

  const index = computed ? indexSite(path, role, analysis) : undefined;
  const [getter, setter] = [find("get"), role.kind === "read" ? undefined : find("set")];
  if (!(getter ?? setter ?? index) || isConstEnum(path.to(object))) return undefined;
  return (getter ?? setter) ? { kind: "accessor", path, role, name: name!, getter, setter, index } : index;
}

function indexSite(path: Path<Member>, role: Role, { active }: Analysis): IndexSite | undefined {
  const { start } = rangeOf(path.node.property);
  const reader = role.kind === "assign" ? undefined : active.find("call", "[]", start);
  const writer = role.kind === "read" ? undefined : active.find("call", "[]=", start);
  return (reader ?? writer) && { kind: "index", path, role, reader, writer };
}

function superSite(path: Path<Member>, name: string | undefined, analysis: Analysis): MemberSite | undefined {
  const [definition, role] = [definitionOfSuper(path, analysis), roleOf(path)];
  if (!definition || role.kind === "delete") return undefined;
  const chain = analysis.active.chainAt(name === undefined ? "*" : `super ${name}`, path.start)!;
  return { kind: "super", path, role, name, definition, chain };
}
