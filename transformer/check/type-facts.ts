// Tells what a static type says about the values that have it.
import type { Signature, Type, Types, TypeSymbol } from "./checker.js";

const READONLY_CONTAINERS = new Set(["ReadonlyArray", "ReadonlyMap", "ReadonlySet"]);

/** The properties that each instance of these built-ins has as its own. Their declarations look like a prototype's. */
export const BUILT_IN_FIELDS = new Map([
  ["length", ["Array", "Function", "String"]],
  ["name", ["Function"]],
  ["lastIndex", ["RegExp"]],
  ["message", ["Error"]],
]);

const REFERENCE_FLAG = 4;
const ANONYMOUS_FLAG = 16;

/** Whether the instances of a global class have the method in the engine that runs the compiler. */
export function hasBuiltInMethod(className: string, name: string): boolean {
  const builtIn = (globalThis as Record<string, unknown>)[className];
  let owner: unknown = typeof builtIn === "function" ? builtIn.prototype : null;
  while (owner && !Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner);
  return !!owner && typeof Object.getOwnPropertyDescriptor(owner, name)!.value === "function";
}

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
    const isGeneric = (each: Type): boolean => this.facetsOf(each).some(({ flags }) => flags & Instantiable);
    return (type.flags & Union) !== 0 && this.types.constituentsOf(type).some(isGeneric);
  }

  /** The type of a constructor's instances, which TypeScript gives to its `prototype`. */
  instanceOf(constructor: Type): Type | undefined {
    return this.typeOfProperty(constructor, "prototype");
  }

  /** Counts the type parameters of the class that has this constructor. */
  countTypeParameters(constructor: Type): number {
    const instance = this.isKnown(constructor) ? this.instanceOf(constructor) : undefined;
    return instance ? this.typeArgumentsOf(instance).length : 0;
  }

  typeArgumentsOf(type: Type): readonly Type[] {
    const isReference = type.flags & this.types.TypeFlags.Object && type.objectFlags! & REFERENCE_FLAG;
    return isReference ? this.types.checker.getTypeArguments(type) : [];
  }

  /**
   * Whether a value could be passed for a parameter. TypeScript infers type arguments only for a call that is written,
   * so for a generic signature this compares the names of the properties, and the type arguments with their constraints.
   */
  mayBePassed(type: Type, parameter: Type, isGeneric: boolean): boolean {
    const { checker, TypeFlags, SymbolFlags } = this.types;
    if (checker.isTypeAssignableTo(type, parameter)) return true;
    if (!isGeneric) return false;
    const fits = (each: Type): boolean => this.mayBePassed(type, each, true);
    if (parameter.flags & TypeFlags.Union) return this.types.constituentsOf(parameter).some(fits);
    if (parameter.flags & TypeFlags.Intersection) return this.types.constituentsOf(parameter).every(fits);
    if (parameter.flags & TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(parameter);
      return !constraint || constraint === parameter || fits(constraint);
    }
    if (!(parameter.flags & TypeFlags.Object)) return false;

    const names = new Set(checker.getPropertiesOfType(checker.getApparentType(type)).map(({ name }) => name));
    const [given, wanted] = [this.typeArgumentsOf(type), this.typeArgumentsOf(parameter)];
    return (
      checker
        .getPropertiesOfType(parameter)
        .every(({ name, flags }) => names.has(name) || flags & SymbolFlags.Optional) &&
      (given.length !== wanted.length || given.every((each, index) => this.mayBePassed(each, wanted[index]!, true)))
    );
  }

  /** The alternatives of a type that are neither `null` nor `undefined`. */
  presentIn(type: Type): Type[] {
    return this.alternativesOf(type).filter((each) => !this.isNil(each));
  }

  /** The call signatures of a property. */
  signaturesOf(owner: Type, name: string): readonly Signature[] {
    const type = this.typeOfProperty(owner, name);
    return type ? this.types.checker.getSignaturesOfType(type, 0) : [];
  }

  /** Whether this is the type of a `const enum` itself, and not that of its members. */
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

  /**
   * Whether the type tells what its values are, as `any`, `unknown`, `never` and an unconstrained type parameter do
   * not.
   */
  isKnown(type: Type): boolean {
    const { Object, NonPrimitive, Intersection } = this.types.TypeFlags;
    if (type.flags & Intersection) return !this.#isImpossible(type);
    return (type.flags & (Object | NonPrimitive)) !== 0 || this.isPrimitive(type);
  }

  /** An intersection whose parts disagree about a discriminant is `never`, which shows only in its having no properties. */
  #isImpossible(intersection: Type): boolean {
    const hasProperties = (type: Type): boolean => this.types.checker.getPropertiesOfType(type).length > 0;
    return !hasProperties(intersection) && this.facetsOf(intersection).some(hasProperties);
  }

  isPrimitive(type: Type): boolean {
    const { StringLike, NumberLike, BigIntLike, BooleanLike, ESSymbolLike } = this.types.TypeFlags;
    const primitives = StringLike | NumberLike | BigIntLike | BooleanLike | ESSymbolLike;
    return this.facetsOf(type).some(({ flags }) => flags & primitives);
  }

  isSymbol({ flags }: Type): boolean {
    return (flags & this.types.TypeFlags.ESSymbolLike) !== 0;
  }

  isFunction(type: Type): boolean {
    const hasSignatures = ([0, 1] as const).some(
      (kind) => this.types.checker.getSignaturesOfType(type, kind).length > 0,
    );
    return hasSignatures || type.getSymbol()?.name === "Function";
  }

  /** Whether the type comes from a `class` declaration, and not only from built-ins or interfaces. */
  isOfClass(type: Type): boolean {
    return this.ancestryOf(type).some(({ flags }) => flags & this.types.SymbolFlags.Class);
  }

  /** Whether the first type is declared to extend the class or the interface of the second. */
  descends(type: Type, ancestor: Type): boolean {
    return this.ancestryOf(type).indexOf(ancestor.getSymbol()!) > 0;
  }

  /**
   * Whether the type forbids changes, as `Readonly<T>` does.
   *
   * @param container the type's built-in container, if it has one, of which it may be the read-only form
   */
  isReadonly(type: Type, container: Type | false): boolean {
    if (container) return !this.types.checker.isTypeAssignableTo(type, container);
    return !!this.inReadonly(type);
  }

  /** The `T` of `Readonly<T>`. */
  inReadonly(type: Type): Type | undefined {
    const alias = type.getAliasSymbol ? type.getAliasSymbol() : (type.aliasSymbol as TypeSymbol | undefined);
    if (alias?.name !== "Readonly") return undefined;
    return (type.getAliasTypeArguments?.() ?? (type.aliasTypeArguments as Type[] | undefined))?.[0];
  }

  /** Whether a value may lack what would hide a refined member: any such property for an accessor, and else a function. */
  mayBeAbsent(property: TypeSymbol, kind: string): boolean {
    if (property.flags & this.types.SymbolFlags.Optional) return true;
    const alternatives = kind === "accessor" ? [] : this.alternativesOf(this.types.checker.getTypeOfSymbol(property));
    return alternatives.length > 1 && !alternatives.every((each) => this.isFunction(each));
  }

  /** Whether a property of a class's instances is a field, which each has as its own, and not a method or an accessor. */
  isField(type: Type, property: TypeSymbol): boolean {
    return (property.flags & this.types.SymbolFlags.Property) !== 0 && this.isOfClass(type);
  }

  hasBuiltInField(type: Type, name: string): boolean {
    const { checker } = this.types;
    const isInstance = (owner: string): boolean =>
      (owner === "Function" && this.isFunction(type)) ||
      (owner === "Array" && checker.isArrayLikeType(type)) ||
      this.ancestryOf(checker.getApparentType(type)).some((symbol) => symbol.name === owner);
    return BUILT_IN_FIELDS.get(name)?.some(isInstance) ?? false;
  }

  /** Whether this is the type of objects that no class or built-in constructor is known to have made. */
  isPlain(type: Type): boolean {
    const { checker, SymbolFlags } = this.types;
    const isConstructor = (symbol: TypeSymbol): boolean =>
      (symbol.flags & (SymbolFlags.Class | SymbolFlags.Variable)) !== 0 &&
      checker.getPropertyOfType(checker.getTypeOfSymbol(symbol), "prototype") !== undefined;
    if (this.isPrimitive(type) || this.isFunction(type) || checker.isArrayLikeType(type)) return false;
    const ancestry = this.ancestryOf(this.inReadonly(type) ?? type);
    return !ancestry.some((symbol) => READONLY_CONTAINERS.has(symbol.name) || isConstructor(symbol));
  }

  /** Lists the classes and interfaces that the type is declared to be or to extend, nearest first. */
  ancestryOf(type: Type): TypeSymbol[] {
    return this.facetsOf(type).flatMap((facet) => {
      const symbol = facet.getSymbol();
      return symbol ? this.#ancestry(symbol) : [];
    });
  }

  /**
   * Whether a type's values inherit a built-in method of this name. The type may not show that method: a read-only
   * array has a `reverse`, and an older `lib` declares no `at`.
   */
  inheritsBuiltIn(type: Type, name: string): boolean {
    if (hasBuiltInMethod("String", name) && type.flags & this.types.TypeFlags.StringLike) return true;
    if (hasBuiltInMethod("Array", name) && this.types.checker.isArrayLikeType(type)) return true;
    return ["Map", "Set"].some(
      (each) =>
        hasBuiltInMethod(each, name) &&
        this.ancestryOf(type).some((symbol) => symbol.name.replace("Readonly", "") === each),
    );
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
    const { checker, SymbolFlags, TypeFlags } = this.types;
    if (property.flags & SymbolFlags.Function) return true;
    const type = checker.getTypeOfSymbol(property);
    // Each question to TypeScript 7 is a message to another process, and an object type needs no widening for this one.
    const alternatives = type.flags & TypeFlags.Object ? [type] : this.alternativesOf(type);
    return alternatives.some((each) => this.isAny(each) || this.isFunction(each));
  }

  isSameProperty(a: TypeSymbol, b: TypeSymbol | undefined): boolean {
    const { checker } = this.types;
    return b !== undefined && (a === b || checker.getRootSymbols(a).includes(checker.getRootSymbols(b)[0]!));
  }

  /** The members of an intersection, and otherwise the type itself. */
  facetsOf(type: Type): readonly Type[] {
    return type.flags & this.types.TypeFlags.Intersection ? this.types.constituentsOf(type) : [type];
  }

  /** The types that a class or an interface is declared to extend. */
  basesOf(symbol: TypeSymbol): readonly Type[] {
    const { checker } = this.types;
    return this.#isClassOrInterface(symbol) ? checker.getBaseTypes(checker.getDeclaredTypeOfSymbol(symbol)) : [];
  }

  #isClassOrInterface({ flags }: TypeSymbol): boolean {
    return (flags & (this.types.SymbolFlags.Class | this.types.SymbolFlags.Interface)) !== 0;
  }

  #ancestry(symbol: TypeSymbol): TypeSymbol[] {
    if (!this.#isClassOrInterface(symbol)) return [];
    let ancestry = this.#ancestries.get(symbol);
    if (!ancestry) {
      this.#ancestries.set(symbol, (ancestry = [symbol]));
      ancestry.push(...this.basesOf(symbol).flatMap((base) => this.ancestryOf(base)));
    }
    return ancestry;
  }
}
