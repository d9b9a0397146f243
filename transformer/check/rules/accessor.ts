import { findBinding, isReassigned } from "../../parse/bindings.js";
import { type Member, type Path, rangeOf } from "../../parse/tree.js";
import type { Definition } from "../../scope/activations.js";
import type { AccessorSite } from "../../sites/site.js";
import { type Code, joined, support } from "../../text/code.js";
import { assumeMember } from "../assumptions.js";
import { continuation, guardChain } from "../call-chain.js";
import { anchor, guess, isSplit, membersOf, nativePart, oneOf, type Place } from "../casts.js";
import { memberQuery, placeOf, plainAccess } from "../member-access.js";
import type { Plan } from "../plan.js";
import type { Answer, Query } from "../queries.js";
import { planIndexAccess } from "./index-access.js";

export function planAccessor(site: AccessorSite, plan: Plan): void {
  const query = planProperty(site, plan);
  if (site.index) planIndexAccess(site.index, plan, query);
}

/** `x.g` → `(x.valueOf as unknown as Members).g`, which can be read, assigned and updated as any property can. */
export function planProperty(
  { path: member, role, name, getter, setter }: Omit<AccessorSite, "kind" | "index">,
  plan: Plan,
  within?: Definition,
): Query | undefined {
  // Assigning where only a getter is refined is then an error, for the property is read-only.
  const query =
    memberQuery("accessor", `set ${name}`, member, setter, plan, within) ??
    memberQuery("accessor", `get ${name}`, member, getter, plan, within);
  if (!query) return undefined;

  const standIns = standInsFor(member, query, plan);
  plan.rewriteExpression(member, "expression", () => {
    const receiver = (): Code => plan.print(rangeOf(member.node.object));
    const answer = plan.refined(query);
    const isGuessed = !plan.answers.has(query) && role.kind === "read";
    if (!answer) return isGuessed ? guess(receiver(), query, plan) : undefined;

    if (role.kind === "read" && answer.hasNative) {
      const branches = [
        ...answer.arms.map((arm) => [plan.syntax.value(membersOf(arm, query)), plainAccess(member)]),
        [nativePart(receiver(), query, answer, plan), plainAccess(member)],
      ];
      return [oneOf(answer.mayStop ? [...branches, "void 0"] : branches, plan), continuation(member, answer)];
    }

    const owner = ownerOf(receiver(), placeOf(member, query), answer, plan);
    const mark = !answer.mayStop ? "" : member.node.computed ? "?." : "?";
    const standIn = !isSplit(answer) && !answer.mayStop && standIns?.[answer.arms[0]!.candidates[0]!];
    return [standIn ? ["(void ", owner, ", ", support(standIn), ")"] : owner, mark, plainAccess(member)];
  });
  assumeMember(query, !guardChain(member, query, plan), plan);
  return query;
}

function ownerOf(receiver: Code, place: Place, answer: Answer, plan: Plan): Code {
  const types = [...answer.arms.map((arm) => membersOf(arm, place.query)), ...(answer.mayStop ? ["undefined"] : [])];
  const members = joined(types, " | ");
  if (!answer.hasNative) return plan.syntax.cast(anchor(receiver, place, answer), members);
  return oneOf([plan.syntax.value(members), nativePart(receiver, place.query, answer, plan)], plan);
}

/**
 * TypeScript narrows `v.g` only where `v` is a variable. A receiver that is never reassigned gets one of the members'
 * type, so that `if (x.g) x.g.length` holds as it does for any getter.
 */
function standInsFor(member: Path<Member>, query: Query, plan: Plan): string[] | undefined {
  const object = member.to(member.node.object);
  const binding = object.is("Identifier") ? findBinding(object, object.node.name) : undefined;
  const isFixed = binding && (binding.kind === "const" || (binding.kind === "parameter" && !isReassigned(binding)));
  if (!isFixed || !member.file.isTypeScript) return undefined;
  return query.candidates.map(({ alias }) => plan.aliases.standIn(alias, binding.id.node));
}
