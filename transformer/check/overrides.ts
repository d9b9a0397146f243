// Finds the members of a class's refinement that TypeScript would reject if they were written in the classes: one that
// a field hides, and one whose result disagrees with that of the same member of a base class or a subclass.
import type { Report } from "../text/code.js";
import type { Type, Types, TypeSymbol } from "./checker.js";
import type { Contender } from "./lookup-order.js";
import type { Query } from "./queries.js";
import type { TypeFacts } from "./type-facts.js";

/** These are TypeScript's own codes for a method that overrides a field, and for an override of the wrong type. */
const [HIDDEN_BY_FIELD, INCOMPATIBLE_OVERRIDE] = [2425, 2416];

/**
 * @param contenders the refined member, and then the members of that name in the other parts of its group
 * @param classes the constructors that may be those of subclasses
 */
export function conflictOf(
  { name }: Query,
  [own, ...siblings]: readonly Contender[],
  classes: readonly (Type | undefined)[],
  { checker, SymbolFlags, TypeFlags }: Types,
  facts: TypeFacts,
): Report | undefined {
  if (own?.index !== 0 || own.kind !== "class" || !facts.isOfClass(own.receiver)) return undefined;
  const { receiver, members, isAccessor } = own;
  const nameOf = (type: Type): string => type.getSymbol()?.name ?? "the class";

  const field = facts.propertyOf(receiver, name);
  const isHidden = (property: TypeSymbol): boolean =>
    !facts.mayBeAbsent(property, isAccessor ? "accessor" : "method") &&
    (isAccessor || facts.isFunction(checker.getTypeOfSymbol(property)));
  if (field && facts.isField(receiver, field) && isHidden(field)) {
    const message =
      `The refined member '${name}' can never run, because each '${nameOf(receiver)}' has a field of that name, ` +
      "which comes first in the lookup. Give the member another name.";
    return { code: HIDDEN_BY_FIELD, message };
  }

  /** The results of generic signatures cannot be compared, so they are left out. */
  const resultsOf = (owner: Type): Type[] => {
    const type = facts.typeOfProperty(owner, name);
    if (isAccessor) return type ? [type] : [];
    const signatures = type ? facts.alternativesOf(type).flatMap((each) => checker.getSignaturesOfType(each, 0)) : [];
    if (signatures.some(({ typeParameters }) => typeParameters?.length)) return [];
    return signatures.map((signature) => checker.getReturnTypeOfSignature(signature));
  };
  const compare = ([derived, lower]: Member, [base, upper]: Member): Report | undefined => {
    const allowed = resultsOf(upper);
    const fits = (result: Type): boolean =>
      allowed.some((each) => each.flags & TypeFlags.Void || checker.isTypeAssignableTo(result, each));
    if (allowed.length === 0 || resultsOf(lower).every(fits)) return undefined;
    const message =
      `The result of '${name}' in '${nameOf(derived)}' is not assignable to its result in the base class ` +
      `'${nameOf(base)}', though either may answer for a value of type '${nameOf(base)}'. ` +
      "Make the results agree, or give one of the members another name.";
    return { code: INCOMPATIBLE_OVERRIDE, message };
  };

  const instanceOf = (constructor: Type | undefined): Type[] =>
    [constructor && facts.typeOfProperty(constructor, "prototype")].filter((type) => type !== undefined);
  const parent = facts
    .ancestryOf(receiver)
    .slice(1)
    .find(({ flags }) => flags & (SymbolFlags.Class | SymbolFlags.Variable));
  const refinedBases = siblings.filter((each) => each.kind === "class" && facts.descends(receiver, each.receiver));
  // Where the group refines a base class too, a site on that class no longer has the type of the native member.
  const bases: Member[] =
    refinedBases.length > 0
      ? refinedBases.map((each) => [each.receiver, each.members])
      : instanceOf(parent && checker.getTypeOfSymbol(parent))
          .filter((type) => facts.isOfClass(type))
          .map((type) => [type, type]);
  const overrides = (subclass: Type): boolean => {
    const property = facts.descends(subclass, receiver) ? facts.propertyOf(subclass, name) : undefined;
    if (!property || facts.isSameProperty(property, field)) return false;
    // A refinement of the subclass comes before its method, though not before its field.
    return (
      facts.isField(subclass, property) || !siblings.some((each) => each.receiver.getSymbol() === subclass.getSymbol())
    );
  };

  return [
    ...bases.map((base) => compare([receiver, members], base)),
    ...classes
      .flatMap(instanceOf)
      .filter(overrides)
      .map((type) => compare([type, type], [receiver, members])),
  ].find((conflict) => conflict);
}

/** A class's instances, and the type that has the member for them. */
type Member = readonly [instance: Type, owner: Type];
