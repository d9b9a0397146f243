// TypeScript compares types by their structure, and the lookup goes by the prototype chain. So a type that has all of a
// class's members is still no target if its declaration shows that something else made its values.
import type { Type, Types, TypeSymbol } from "./checker.js";
import type { TypeFacts } from "./type-facts.js";

export class Instances {
  constructor(
    private readonly types: Types,
    private readonly facts: TypeFacts,
  ) {}

  /** Whether the type is that of an object literal, or of the instances of a class or a built-in. */
  hasKnownOrigin(type: Type): boolean {
    const isLiteral = (type.getSymbol()?.flags ?? 0) & this.types.SymbolFlags.ObjectLiteral;
    if (isLiteral) return !this.types.checker.getPropertyOfType(type, "__proto__");
    return this.facts.ancestryOf(type).some((symbol) => this.#constructorOf(symbol));
  }

  /** Whether the values of a type are known to be no instances of the target's class. */
  areUnrelated(given: Type, target: Type): boolean {
    const [type, symbol] = [this.facts.inReadonly(given) ?? given, target.getSymbol()];
    if (!symbol || this.facts.ancestryOf(type).includes(symbol)) return false;
    const constructor = this.#constructorOf(symbol);
    const decidesItself = ({ name }: TypeSymbol): boolean => name.includes("@hasInstance");
    if (!constructor || this.types.checker.getPropertiesOfType(constructor).some(decidesItself)) return false;
    if (this.#isTuple(type)) return this.facts.isOfClass(target);
    return this.hasKnownOrigin(type) && !this.#mayDescend(type, target);
  }

  /** A tuple is a plain array, though its type has no symbol to say so. */
  #isTuple(type: Type): boolean {
    const { checker, TypeFlags } = this.types;
    return !!(type.flags & TypeFlags.Object) && !type.getSymbol() && checker.isArrayLikeType(type);
  }

  /** A base that is no class, such as the result of a mixin, may stand for the target if it has the target's members. */
  #mayDescend(type: Type, target: Type): boolean {
    const { checker, SymbolFlags } = this.types;
    const wanted = target.getSymbol()!;
    return this.facts.facetsOf(type).some((facet) => {
      if (!this.hasKnownOrigin(facet)) return checker.isTypeAssignableTo(facet, target);
      const symbol = facet.getSymbol()!;
      // A built-in may be declared twice, as `URL` is by the DOM's library and by Node's.
      if (symbol.name === wanted.name && !(symbol.flags & wanted.flags & SymbolFlags.Class)) return true;
      return this.facts.basesOf(symbol).some((base) => this.#mayDescend(base, target));
    });
  }

  /** A built-in is declared as an interface, and as a variable of the same name whose `prototype` has that interface. */
  #constructorOf(symbol: TypeSymbol): Type | undefined {
    const { checker, SymbolFlags } = this.types;
    const type = symbol.flags & (SymbolFlags.Class | SymbolFlags.Variable) && checker.getTypeOfSymbol(symbol);
    return type && this.facts.instanceOf(type)?.getSymbol() === symbol ? type : undefined;
  }
}
