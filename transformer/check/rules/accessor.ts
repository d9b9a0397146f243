import { rangeOf } from "../../parse/tree.js";
import type { Definition } from "../../scope/activations.js";
import type { AccessorSite } from "../../sites/site.js";
import { type Code, joined } from "../../text/code.js";
import { quote } from "../../text/tokens.js";
import { NarrowingVariable } from "../narrowing-variable.js";
import { assumeMember } from "../assumptions.js";
import {
  anchor,
  callAnchor,
  guess,
  isSplit,
  membersOf,
  nativePart,
  oneOf,
  oneOfOrStopped,
  type Place,
  refinedPart,
} from "../casts.js";
import { memberQuery, placeOf, plainAccess } from "../member-access.js";
import { guardChain } from "../optional-chain.js";
import type { Plan } from "../plan.js";
import { type Answer, type Arm, genericFormOf, type Query } from "../queries.js";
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
  // An assignment asks for the getter too, so that a refinement without a setter draws TypeScript's error for a
  // read-only property.
  const query =
    memberQuery("accessor", `set ${name}`, member, setter, plan, within) ??
    memberQuery("accessor", `get ${name}`, member, getter, plan, within);
  if (!query) return undefined;

  const receiver = (): Code => plan.print(rangeOf(member.node.object));
  const place = placeOf(member, query);
  const variable = new NarrowingVariable(member, query, plan, (answer) => ownerOf(receiver, place, answer, plan));
  plan.rewriteExpression(member, "expression", () => {
    const answer = plan.refined(query);
    const isGuessed = !plan.answers.has(query) && role.kind === "read";
    if (!answer) return isGuessed ? guess(receiver(), query, plan) : undefined;

    if (role.kind === "read" && answer.hasNative) {
      const branches = [
        ...answer.arms.map((arm) => [ownerFor(arm, receiver(), place, answer, plan), plainAccess(member)]),
        [nativePart(receiver(), query, answer, plan), plainAccess(member)],
      ];
      return answer.mayStop ? oneOfOrStopped(branches, member, plan) : oneOf(branches, plan);
    }

    const mark = !answer.mayStop ? "" : member.node.computed ? "?." : "?";
    return variable.access(answer) ?? [ownerOf(receiver, place, answer, plan), mark, plainAccess(member)];
  });
  assumeMember(member.to(member.node.object), query, !guardChain(member, query, plan), plan);
  return query;
}

/** Writes an object that has the accessor, for all of the receiver's types. */
function ownerOf(receiver: () => Code, place: Place, answer: Answer, plan: Plan): Code {
  const { arms, hasNative, mayStop } = answer;
  const members = [...arms.map((arm) => membersOf(arm, place.query)), ...(mayStop ? ["undefined"] : [])];
  const cast = (): Code => plan.syntax.cast(anchor(receiver(), place, answer), joined(members, " | "));
  if (!hasNative && !arms.some(({ isGeneric }) => isGeneric)) return cast();

  const owners = arms.map((arm) => ownerFor(arm, receiver(), place, answer, plan));
  if (hasNative) owners.push(nativePart(receiver(), place.query, answer, plan));
  const owner = oneOf(mayStop ? [...owners, "void 0"] : owners, plan);
  // Only the cast reports a receiver that may be missing, so it is kept in front of a choice among several arms.
  return hasNative || arms.length === 1 ? owner : ["(void ", cast(), ", ", owner, ")"];
}

/** Writes an object with the members of one arm. A generic accessor gets its type from a call of its generic form. */
function ownerFor(arm: Arm, receiver: Code, place: Place, answer: Answer, plan: Plan): Code {
  const { syntax } = plan;
  const { query } = place;
  const members = membersOf(arm, query);
  if (!arm.isGeneric) return syntax.value(members);

  const object = isSplit(answer)
    ? anchor(refinedPart(receiver, arm, query, answer, plan), { ...place, dot: "." }, answer)
    : callAnchor(receiver, place, answer, plan);
  const value = [syntax.cast(object, `${members}[${quote(genericFormOf(query.name))}]`), "()"];
  return [syntax.helpers, ".retyped(", syntax.value(`Pick<${members}, ${quote(query.name)}>`), ", ", value, ")"];
}
