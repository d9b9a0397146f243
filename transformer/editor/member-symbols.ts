// The member of a refinement that a name or an operator in the source calls.
import type { Types, TypeSymbol } from "../check/checker.js";
import { Lookup } from "../check/lookup.js";
import type { Query } from "../check/queries.js";
import type { Range } from "../text/positions.js";
import type { RefinedFile } from "../typescript/refined-file.js";

/** The refined calls of a file, each with the range of its name or operator. */
export function refinedCalls({ plan }: RefinedFile): [Query, Range][] {
  return [...(plan?.tokens ?? [])].filter(([query]) => plan!.refined(query));
}

/** Where the receiver is a union, this gives the member for its first arm. */
export function memberSymbol(types: Types, file: RefinedFile, query: Query): TypeSymbol | undefined {
  const { alias, member } = query.candidates[file.plan!.refined(query)!.arms[0]!.candidates[0]!]!;
  const members = new Lookup(types).membersOf(file.markedTypes(types, [alias]).get(alias)!);
  return members && types.checker.getPropertyOfType(members, member);
}
