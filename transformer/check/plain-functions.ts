// A plain function takes its subject as its first argument. `refine.functions` is for those, and `refine` is not.
import type * as t from "@babel/types";
import { isFunction } from "../parse/tree.js";
import type { Part } from "../resolve/refinements.js";
import type { Type, Types } from "./checker.js";
import { TypeFacts } from "./type-facts.js";

export function hasPlainFunctions(part: Part): boolean {
  return (
    part.form === "functions" || [...(part.members?.byName.keys() ?? [])].some((name) => mayBeMistaken(part, name))
  );
}

/** Whether a member of `refine` may be a plain function, as far as its text tells. One that uses `this` is not. */
export function mayBeMistaken({ form, members }: Part, name: string): boolean {
  if (form !== "" || !members?.byName.get(name)?.includes(`call ${name}`)) return false;
  const [code] = members.written.get(name) ?? [];
  if (!code || !isFunction(code.node)) return true;
  return (code.node as t.Function).params.length > 0 && !/\b(this|super)\b/.test(code.text);
}

/**
 * Gives a test of whether a member's first parameter, in any overload, accepts one of the receiver's types. The test
 * takes the type of the part's `FirstParameters`, and the member's name.
 */
export function firstArgumentTest(types: Types, receiver: Type): (firstParameters: Type, name: string) => boolean {
  const facts = new TypeFacts(types);
  const present = facts.presentIn(receiver);
  const tried = present.length > 0 ? present : facts.alternativesOf(receiver);
  const known = new Map<Type, boolean>();
  return (firstParameters, name) => {
    const parameter = facts.typeOfProperty(firstParameters, name);
    if (!parameter) return false;
    if (!known.has(parameter))
      known.set(
        parameter,
        tried.some((each) => types.checker.isTypeAssignableTo(each, parameter)),
      );
    return known.get(parameter)!;
  };
}
