// Finds the members of a class's refinement that TypeScript would reject if they were written in the classes: one that
// a field hides, and one whose result disagrees with that of the same member of a base class or a subclass.
import type { Report } from "../text/code.js";
import type { Type, Types } from "./checker.js";
import type { Contender } from "./lookup-order.js";
import type { TypeFacts } from "./type-facts.js";

/** These are TypeScript's own codes for a method that overrides a field, and for an override of the wrong type. */
const [HIDDEN_BY_FIELD, INCOMPATIBLE_OVERRIDE] = [2425, 2416];

/** A class's instances, and the type that has the member for them. */
type Member = readonly [instance: Type, owner: Type];

/** The conflicts among the members that have one name. */
export class Overrides {
  constructor(
    private readonly name: string,
    private readonly types: Types,
    private readonly facts: TypeFacts,
  ) {}

  /**
   * @param group the refined member, and then the members of that name in the other parts of its group
   * @param classes the constructors that may be those of subclasses
   */
  ofMember(group: readonly Contender[], classes: readonly (Type | undefined)[]): Report | undefined {
    const [own] = group;
    if (own?.index !== 0) return undefined;
    if (own.isAccessor && this.facts.hasBuiltInField(own.receiver, this.name)) return this.#neverRuns(own);
    if (!this.#refinesClass(own)) return undefined;
    if (this.#isHiddenByField(own)) return this.#neverRuns(own);
    const inherited = this.#basesOf(own, group).map((base) => this.#compare([own.receiver, own.members], base, own));
    return inherited.find(Boolean) ?? this.#belowMember(own, group, classes);
  }

  /** Compares the own members of some classes with the members that are active for their base classes. */
  ofSubclasses(active: readonly Contender[], classes: readonly (Type | undefined)[]): Report | undefined {
    const refined = active.filter((each) => this.#refinesClass(each));
    return refined.map((each) => this.#belowMember(each, active, classes)).find(Boolean);
  }

  #refinesClass({ kind, receiver }: Contender): boolean {
    return kind === "class" && this.facts.isOfClass(receiver);
  }

  #isHiddenByField({ receiver, isAccessor }: Contender): boolean {
    const { facts } = this;
    const field = facts.propertyOf(receiver, this.name);
    if (!field || !facts.isField(receiver, field) || facts.mayBeAbsent(field, isAccessor ? "accessor" : "method"))
      return false;
    return isAccessor || facts.isFunction(this.types.checker.getTypeOfSymbol(field));
  }

  #neverRuns({ receiver }: Contender): Report {
    const owner = nameOf(this.types.checker.getApparentType(receiver));
    const message =
      `The refined member '${this.name}' can never run, because each '${owner}' has a field of that name, ` +
      "which comes first in the lookup. Give the member another name.";
    return { code: HIDDEN_BY_FIELD, message };
  }

  #basesOf({ receiver }: Contender, group: readonly Contender[]): Member[] {
    const { facts } = this;
    const { checker, SymbolFlags } = this.types;
    // Where the group refines a base class too, a site on that class no longer has the type of the native member.
    const refined = group.filter((each) => each.kind === "class" && facts.descends(receiver, each.receiver));
    if (refined.length > 0) return refined.map((each) => [each.receiver, each.members]);
    const parent = facts
      .ancestryOf(receiver)
      .slice(1)
      .find(({ flags }) => flags & (SymbolFlags.Class | SymbolFlags.Variable));
    const base = parent && facts.instanceOf(checker.getTypeOfSymbol(parent));
    return base && facts.isOfClass(base) ? [[base, base]] : [];
  }

  #belowMember(
    own: Contender,
    group: readonly Contender[],
    classes: readonly (Type | undefined)[],
  ): Report | undefined {
    const { name, facts } = this;
    const overrides = (subclass: Type | undefined): subclass is Type => {
      const property = subclass && facts.descends(subclass, own.receiver) && facts.propertyOf(subclass, name);
      if (!property || facts.isSameProperty(property, facts.propertyOf(own.receiver, name))) return false;
      // A refinement of the subclass comes before its method, though not before its field.
      const isRefined = group.some((each) => each.receiver.getSymbol() === subclass.getSymbol());
      return facts.isField(subclass, property) || !isRefined;
    };
    return classes
      .map((constructor) => constructor && facts.instanceOf(constructor))
      .filter(overrides)
      .map((subclass) => this.#compare([subclass, subclass], [own.receiver, own.members], own))
      .find(Boolean);
  }

  #compare([derived, lower]: Member, [base, upper]: Member, { isAccessor }: Contender): Report | undefined {
    const { checker, TypeFlags } = this.types;
    const allowed = this.#resultsOf(upper, isAccessor);
    const fits = (result: Type): boolean =>
      allowed.some((each) => each.flags & TypeFlags.Void || checker.isTypeAssignableTo(result, each));
    if (allowed.length === 0 || this.#resultsOf(lower, isAccessor).every(fits)) return undefined;
    const message =
      `The result of '${this.name}' in '${nameOf(derived)}' is not assignable to its result in the base class ` +
      `'${nameOf(base)}', though either may answer for a value of type '${nameOf(base)}'. ` +
      "Make the results agree, or give one of the members another name.";
    return { code: INCOMPATIBLE_OVERRIDE, message };
  }

  /** The results of generic signatures cannot be compared, so they are left out. */
  #resultsOf(owner: Type, isAccessor: boolean): Type[] {
    const { checker } = this.types;
    const type = this.facts.typeOfProperty(owner, this.name);
    if (!type || isAccessor) return type ? [type] : [];
    const signatures = this.facts.alternativesOf(type).flatMap((each) => checker.getSignaturesOfType(each, 0));
    if (signatures.some(({ typeParameters }) => typeParameters?.length)) return [];
    return signatures.map((signature) => checker.getReturnTypeOfSignature(signature));
  }
}

function nameOf(type: Type): string {
  return type.getSymbol()?.name ?? "the class";
}
