// The members of the refinements that are active at a place and that fit a receiver.
import type { Type, Types, TypeSymbol } from "../check/checker.js";
import { Lookup } from "../check/lookup.js";
import { firstArgumentTest } from "../check/plain-functions.js";
import { candidatesIn } from "../check/plan.js";
import { withPropertyTables } from "../check/property-tables.js";
import { nameOf } from "../scope/active-refinements.js";
import { isIdentifierName } from "../text/tokens.js";
import type { RefinedFile } from "./refined-file.js";

export interface RefinedMember {
  readonly symbol: TypeSymbol;
  readonly isMethod: boolean;
}

/**
 * Each name goes through the same lookup as a call of it would.
 *
 * @param offset the place in the source
 * @param isWanted limits the result to some names
 */
export function activeMembers(
  given: Types,
  file: RefinedFile | undefined,
  offset: number,
  receiver: Type,
  isWanted: (name: string) => boolean = () => true,
): Map<string, RefinedMember> {
  const members = new Map<string, RefinedMember>();
  const aliases = file?.plan?.aliasesOf(file.plan.analysis.active.activeListAt("*", offset)) ?? [];
  if (aliases.length === 0) return members;

  const types = withPropertyTables(given);
  const lookup = new Lookup(types, false);
  const markers = aliases.flatMap((alias) => [alias, ...(alias.firstParameters ? [alias.firstParameters] : [])]);
  const parts = file!.markedTypes(types, markers);
  const takesReceiver = firstArgumentTest(types, receiver);
  const optional = file!.text[offset - 1] === "?" ? "here" : undefined;
  for (const key of new Set(aliases.flatMap(({ part }) => [...part.keys]))) {
    const [name, kind] = [nameOf(key), key.startsWith("call ") ? "method" : "accessor"] as const;
    if (!isIdentifierName(name) || !isWanted(name)) continue;
    const candidates = candidatesIn(aliases, kind, key);
    const [arm] = lookup.answer({ kind, name, candidates, optional }, receiver, (alias) => parts.get(alias)!).arms;
    const candidate = arm && candidates[arm.candidates[0]!]!;
    const first = arm?.takesReceiver && parts.get(candidate!.alias.firstParameters!);
    if (first && !takesReceiver(first, name)) continue;
    const owner = candidate && lookup.membersOf(parts.get(candidate.alias)!);
    const symbol = owner && types.checker.getPropertyOfType(owner, name);
    if (symbol) members.set(name, { symbol, isMethod: !candidate.isAccessor });
  }
  return members;
}
