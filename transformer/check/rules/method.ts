// `x.m(…)` and `x.g`, and the same on `super`.
import type * as t from "@babel/types";
import { findBinding, isReassigned } from "../../parse/bindings.js";
import type { Range } from "../../text/positions.js";
import { type Member, memberName, type Path, rangeOf } from "../../parse/tree.js";
import { isOperatorKey } from "../../resolve/operators.js";
import type { Definition } from "../../scope/activations.js";
import { definitionOfSuper, type Role, roleOf } from "../../sites/roles.js";
import { type Code, copy, joined, silent } from "../../text/code.js";
import type { Plan } from "../plan.js";
import type { Answer, Site } from "../queries.js";
import { assumeMember } from "../assumptions.js";
import { anchor, callee, dispatch, guess, isSplit, membersOf, nativeShare, oneOf, type Place } from "../casts.js";
import { planIndex } from "./index-access.js";
import { continuation, guardChain, isShallow, optionalityOf } from "../call-chain.js";

export function planMember(member: Path<Member>, plan: Plan): void {
  const { object, property, computed } = member.node;
  const name = memberName(member.node);
  const within = definitionOfSuper(member, plan.analysis);
  // In an object literal TypeScript takes `super` for `any`, which is all that can be said of a computed name.
  if (property.type === "PrivateName" || (object.type === "Super" && (!within || name === undefined))) return;

  const role = roleOf(member);
  if (!isShallow(member)) return;
  if (within) plan.rewrite(rangeOf(object), "expression", () => "this");
  if (role.kind === "delete" || role.kind === "pattern") return;

  const isCalled = role.kind === "call" || role.kind === "tag";
  const isUnfinished = plan.editing?.unfinished.some(({ start }) => start === member.end);
  if (name !== undefined && (isCalled || isUnfinished) && planMethod(member, name, role, within, plan)) return;
  if (isCalled) return;

  const accessor = name === undefined ? undefined : planAccessor(member, name, role, within, plan);
  if (computed && !within) planIndex(member, role, accessor, plan);
}

function siteFor(
  kind: Site["kind"],
  access: "call" | "get" | "set",
  member: Path<Member>,
  name: string,
  within: Definition | undefined,
  plan: Plan,
): Site | undefined {
  const { timeline } = plan.analysis;
  const { object, property } = member.node;
  const chain = within ? timeline.chainAt(`super ${name}`, member.start) : timeline.find(access, name, property.start!);
  if (!chain) return undefined;
  return plan.site(kind, chain, rangeOf(object), {
    optional: optionalityOf(member),
    within,
    access: `${access} ${name}`,
  });
}

function placeOf(member: Path<Member>, site: Site): Place {
  const { object, property, computed, optional } = member.node;
  const { start, end } = rangeOf(property);
  if (computed) return { site, token: { start: start + 1, end: end - 1 }, dot: optional ? "?." : "." };
  return { site, token: { start, end }, dot: copy({ start: object.end!, end: start }) };
}

/** `.m` or `["m"]`, for a receiver that is known to be there. */
function plainAccess({ node }: Path<Member>): Code {
  const name = copy(rangeOf(node.property));
  return node.computed ? ["[", name, "]"] : [".", name];
}

function planMethod(
  member: Path<Member>,
  name: string,
  role: Role,
  within: Definition | undefined,
  plan: Plan,
): boolean {
  const isOperator = within !== undefined && isOperatorKey(name);
  const site = siteFor(isOperator ? "operator" : "method", "call", member, name, within, plan);
  if (!site && !isOperator) return false;

  const receiver = (): Code => plan.print(rangeOf(member.node.object));
  const native = (object: Code): Code =>
    isOperator
      ? ["(", plan.dialect.helpers, ".operators(", object, "))", plainAccess(member)]
      : [object, plainAccess(member)];
  const call = role.kind === "call" ? role.call : role.kind === "tag" ? member.outer().parent : undefined;

  plan.rewriteExpression(member, "expression", () => {
    const answer = plan.refined(site);
    if (site && !plan.answers.has(site)) return guess(receiver(), site, plan);
    if (!answer) return isOperator ? native(receiver()) : undefined;
    const target = callee(receiver(), placeOf(member, site!), answer.arms[0]!, answer, plan);
    return [target, continuation(member, answer)];
  });
  if (!site || !call) return true;

  plan.rewriteExpression(call, "expression", () => {
    const answer = plan.refined(site);
    if (!answer || !isSplit(answer)) return undefined;
    const rest = plan.print({ start: member.outer().end, end: call.end });
    const forms = { refined: (target: Code) => [target, rest], native: (object: Code) => [native(object), rest] };
    return [dispatch(receiver(), placeOf(member, site), answer, plan, forms), continuation(call, answer)];
  });
  assumeMember(site, !guardChain(member, site, plan), plan);
  return true;
}

/** `x.g` → `(x.valueOf as unknown as Members).g`, which can be read, assigned and updated as any property can. */
function planAccessor(
  member: Path<Member>,
  name: string,
  role: Role,
  within: Definition | undefined,
  plan: Plan,
): Site | undefined {
  const setter = role.kind === "read" ? undefined : siteFor("accessor", "set", member, name, within, plan);
  // Assigning where only a getter is refined is then an error, for the property is read-only.
  const site = setter ?? siteFor("accessor", "get", member, name, within, plan);
  if (!site) return undefined;

  const standIns = standInsFor(member, site, plan);
  plan.rewriteExpression(member, "expression", () => {
    const receiver = (): Code => plan.print(rangeOf(member.node.object));
    const answer = plan.refined(site);
    const isGuessed = !plan.answers.has(site) && role.kind === "read";
    if (!answer) return isGuessed ? guess(receiver(), site, plan) : undefined;

    if (role.kind === "read" && answer.hasNative) {
      const branches = [
        ...answer.arms.map((arm) => [plan.dialect.value(membersOf(arm, site)), plainAccess(member)]),
        [nativeShare(receiver(), site, answer, plan), plainAccess(member)],
      ];
      return [oneOf(answer.mayStop ? [...branches, "void 0"] : branches, plan), continuation(member, answer)];
    }

    const owner = ownerOf(receiver(), placeOf(member, site), answer, plan);
    const mark = !answer.mayStop ? "" : member.node.computed ? "?." : "?";
    const standIn = !isSplit(answer) && !answer.mayStop && standIns?.[answer.arms[0]!.candidates[0]!];
    return [standIn ? ["(void ", owner, ", ", silent(standIn), ")"] : owner, mark, plainAccess(member)];
  });
  assumeMember(site, !guardChain(member, site, plan), plan);
  return site;
}

function ownerOf(receiver: Code, place: Place, answer: Answer, plan: Plan): Code {
  const types = [...answer.arms.map((arm) => membersOf(arm, place.site)), ...(answer.mayStop ? ["undefined"] : [])];
  const members = joined(types, " | ");
  if (!answer.hasNative) return plan.dialect.cast(anchor(receiver, place, answer), members);
  return oneOf([plan.dialect.value(members), nativeShare(receiver, place.site, answer, plan)], plan);
}

/**
 * TypeScript narrows `v.g` only where `v` is a variable. A receiver that is never reassigned gets one of the members'
 * type, so that `if (x.g) x.g.length` holds as it does for any getter.
 */
function standInsFor(member: Path<Member>, site: Site, plan: Plan): string[] | undefined {
  const object = member.to(member.node.object);
  const binding = object.is("Identifier") ? findBinding(object, object.node.name) : undefined;
  const isFixed = binding && (binding.kind === "const" || (binding.kind === "parameter" && !isReassigned(binding)));
  if (!isFixed || !member.file.isTypeScript) return undefined;
  return site.candidates.map(({ slot }) => plan.slots.standIn(slot, binding.id.node));
}

/** `send(x, "m", a)` is checked as `x.m(a)` is, where the name is written out and a refinement answers. */
export function planSend(call: Path<t.CallExpression>, name: string, plan: Plan): void {
  const [receiver, key] = call.node.arguments.map(rangeOf) as [Range, Range];
  const kind = isOperatorKey(name) ? "operator" : "method";
  const site = plan.site(kind, plan.analysis.timeline.find("call", name, key.start), receiver);
  if (!site) return;

  plan.rewriteExpression(call, "expression", () => {
    const answer = plan.refined(site);
    if (!answer) return undefined;
    const { helpers } = plan.dialect;
    const args = ["(", plan.print({ start: call.node.arguments[2]?.start ?? call.end - 1, end: call.end })];
    const place = { site, token: { start: key.start + 1, end: key.end - 1 } };
    const sent = dispatch(["(", plan.print(receiver), ")"], place, answer, plan, {
      refined: (target, arm) =>
        site.candidates[arm.candidates[0]!]!.member === name ? [target, args] : [helpers, ".test(", target, args, ")"],
      native: () => plan.dialect.value("unknown"),
    });
    return ["(void ", plan.print(rangeOf(call.node.callee)), ", ", sent, ")"];
  });
}
