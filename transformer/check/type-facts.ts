// What a static type says about the values that have it.
import type { Signature, Type, Types, TypeSymbol } from "./checker.js";

const READONLY_CONTAINERS = new Set(["ReadonlyArray", "ReadonlyMap", "ReadonlySet"]);

const REFERENCE_FLAG = 4;
const ANONYMOUS_FLAG = 16;

export class TypeFacts {
  readonly #ancestries = new Map<TypeSymbol, TypeSymbol[]>();

  constructor(private readonly types: Types) {}

  /** The alternatives of a union, with each type parameter replaced by its constraint. */
  alternativesOf(type: Type): Type[] {
    const { checker, TypeFlags } = this.types;
    if (type.flags & TypeFlags.Union)
      return this.types.constituentsOf(type).flatMap((each) => this.alternativesOf(each));
    // An object literal is fresh until it is widened, and would fail a target for its excess properties.
    if (type.flags & TypeFlags.Object) return [checker.getWidenedType(type)];
    if (!(type.flags & (TypeFlags.Instantiable | TypeFlags.Intersection))) return [type];
    const constraint = checker.getBaseConstraintOfType(type) ?? type;
    return constraint.flags & TypeFlags.Union ? this.alternativesOf(constraint) : [constraint];
  }

  isUnionWithTypeParameter(type: Type): boolean {
    const { Union, Instantiable } = this.types.TypeFlags;
    const isGeneric = (each: Type): boolean => this.#facets(each).some(({ flags }) => flags & Instantiable);
    return (type.flags & Union) !== 0 && this.types.constituentsOf(type).some(isGeneric);
  }

  /** Of the class that has this constructor. */
  countTypeParameters(constructor: Type): number {
    const instance = this.isKnown(constructor) ? this.typeOfProperty(constructor, "prototype") : undefined;
    const isReference =
      instance && instance.flags & this.types.TypeFlags.Object && instance.objectFlags! & REFERENCE_FLAG;
    return isReference ? this.types.checker.getTypeArguments(instance).length : 0;
  }

  /** The call signatures of a property. */
  signaturesOf(owner: Type, name: string): readonly Signature[] {
    const type = this.typeOfProperty(owner, name);
    return type ? this.types.checker.getSignaturesOfType(type, 0) : [];
  }

  /** Whether it is the type of the enum itself, and not of its members. */
  isConstEnum(type: Type): boolean {
    const { TypeFlags, SymbolFlags } = this.types;
    const isAnonymous = type.flags & TypeFlags.Object && type.objectFlags! & ANONYMOUS_FLAG;
    return !!(isAnonymous && (type.getSymbol()?.flags ?? 0) & SymbolFlags.ConstEnum);
  }

  isAny({ flags }: Type): boolean {
    return (flags & this.types.TypeFlags.Any) !== 0;
  }

  isNil({ flags }: Type): boolean {
    const { Null, Undefined, Void } = this.types.TypeFlags;
    return (flags & (Null | Undefined | Void)) !== 0;
  }

  /** Not `any`, `unknown`, `never` or a type parameter without a constraint. */
  isKnown(type: Type): boolean {
    const { Object, NonPrimitive, Intersection } = this.types.TypeFlags;
    return (type.flags & (Object | NonPrimitive | Intersection)) !== 0 || this.isPrimitive(type);
  }

  isPrimitive(type: Type): boolean {
    const { StringLike, NumberLike, BigIntLike, BooleanLike, ESSymbolLike } = this.types.TypeFlags;
    const primitives = StringLike | NumberLike | BigIntLike | BooleanLike | ESSymbolLike;
    return this.#facets(type).some(({ flags }) => flags & primitives);
  }

  isFunction(type: Type): boolean {
    const hasSignatures = ([0, 1] as const).some(
      (kind) => this.types.checker.getSignaturesOfType(type, kind).length > 0,
    );
    return hasSignatures || type.getSymbol()?.name === "Function";
  }

  /** Whether a `class` declaration, as against a built-in or an interface, is behind it. */
  isOfClass(type: Type): boolean {
    return this.ancestryOf(type).some(({ flags }) => flags & this.types.SymbolFlags.Class);
  }

  /** An object that no class or built-in constructor is known to have made. */
  isPlain(type: Type): boolean {
    const { checker, SymbolFlags } = this.types;
    const isConstructor = (symbol: TypeSymbol): boolean =>
      (symbol.flags & (SymbolFlags.Class | SymbolFlags.Variable)) !== 0 &&
      checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), "prototype") !== undefined;
    if (this.isPrimitive(type) || this.isFunction(type) || checker.isArrayLikeType(type)) return false;
    return !this.ancestryOf(type).some((symbol) => READONLY_CONTAINERS.has(symbol.name) || isConstructor(symbol));
  }

  /** The classes and interfaces that it is declared to be, nearest first. */
  ancestryOf(type: Type): TypeSymbol[] {
    return this.#facets(type).flatMap((facet) => {
      const symbol = facet.getSymbol();
      return symbol ? this.#ancestry(symbol) : [];
    });
  }

  propertyOf(type: Type, name: string): TypeSymbol | undefined {
    const { checker } = this.types;
    return checker.getPropertyOfType(checker.getApparentType(type), name);
  }

  typeOfProperty(type: Type, name: string): Type | undefined {
    const property = this.types.checker.getPropertyOfType(type, name);
    return property && this.types.checker.getTypeOfSymbol(property);
  }

  mayHoldFunction(property: TypeSymbol): boolean {
    const alternatives = this.alternativesOf(this.types.checker.getTypeOfSymbol(property));
    return alternatives.some((each) => this.isAny(each) || this.isFunction(each));
  }

  isSameProperty(a: TypeSymbol, b: TypeSymbol | undefined): boolean {
    const { checker } = this.types;
    return b !== undefined && (a === b || checker.getRootSymbols(a).includes(checker.getRootSymbols(b)[0]!));
  }

  #facets(type: Type): readonly Type[] {
    return type.flags & this.types.TypeFlags.Intersection ? this.types.constituentsOf(type) : [type];
  }

  #ancestry(symbol: TypeSymbol): TypeSymbol[] {
    const { checker, SymbolFlags } = this.types;
    if (!(symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface))) return [];
    let ancestry = this.#ancestries.get(symbol);
    if (!ancestry) {
      this.#ancestries.set(symbol, (ancestry = [symbol]));
      const bases = checker.getBaseTypes(checker.getDeclaredTypeOfSymbol(symbol));
      ancestry.push(...bases.flatMap((base) => this.ancestryOf(base)));
    }
    return ancestry;
  }
}
