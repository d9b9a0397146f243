// The language's lookup order, over static types.
import type { TargetKind } from "../../runtime/define/types.js";
import type { Type, Types } from "./checker.js";
import { TypeFacts } from "./type-facts.js";
import { type Answer, type Arm, genericFormOf, isBundled, NATIVE, type Query } from "./queries.js";
import type { PartAlias } from "./part-aliases.js";

/** The fields of a `PartType`. */
interface TypedPart {
  readonly type: Type;
  readonly kind: TargetKind;
  readonly receiver: Type;
  readonly accepts: Type;
  readonly members: Type;
}

interface Contender extends TypedPart {
  readonly index: number;
  readonly isAccessor: boolean;
  readonly source: Arm["source"];
}

/** The targets that are asked after every class in the prototype chain, and their order: `Object` is last. */
const LAST_TARGETS: Partial<Record<TargetKind, number>> = { plain: 1, guard: 1, object: 2 };

/** Answers queries for one state of a program. Answers are cached, since most sites ask the same few questions. */
export class Lookup {
  readonly #facts: TypeFacts;
  readonly #parts = new Map<Type, TypedPart | undefined>();
  readonly #answers = new Map<string, Answer>();

  constructor(private readonly types: Types) {
    this.#facts = new TypeFacts(types);
  }

  /** @param typeOf the type at a probe: that of a part's alias, or of an index's key */
  answer(query: Query, receiver: Type, typeOf: (probe: object) => Type): Answer {
    const { kind, name, optional, after, candidates, isStatement } = query;
    let key = `${receiver.id} ${kind} ${optional} ${after && `${typeOf(after.alias).id}/${after.stronger}`} `;
    key += `${isStatement} ${query.key && typeOf(query.key).id} `;
    for (const { alias } of candidates) key += `${typeOf(alias).id},`;
    key += name;

    let answer = this.#answers.get(key);
    if (!answer) this.#answers.set(key, (answer = this.#answer(query, receiver, typeOf)));
    return answer;
  }

  /** The type that holds the members of a part. */
  membersOf(part: Type): Type | undefined {
    return this.#read(part)?.members;
  }

  #answer(query: Query, receiver: Type, typeOf: (probe: object) => Type): Answer {
    const facts = this.#facts;
    if (query.kind === "target") return { ...NATIVE, typeParameters: facts.countTypeParameters(receiver) || undefined };
    const isRead = query.kind === "accessor" || query.kind === "index";
    if (isRead && facts.isConstEnum(receiver)) return { ...NATIVE, isConstEnum: true };
    const contenders = this.#contenders(query, typeOf);
    const winners = new Set<Contender>();
    let [hasNative, hasOwn, mayStop, hasStrayNil] = [false, false, false, false];

    for (const type of facts.alternativesOf(receiver)) {
      if (facts.isNil(type)) {
        const winner = query.optional === "here" ? undefined : contenders.find(({ kind }) => kind === "nil");
        if (winner) winners.add(winner);
        if (query.optional) mayStop = true;
        else if (!winner) hasStrayNil = true;
        continue;
      }
      const matches = facts.isKnown(type) ? contenders.filter((contender) => this.#matches(type, contender)) : [];
      const winner = this.#nearest(
        type,
        matches.filter((contender) => !this.#isHidden(type, contender, query)),
      );
      if (winner && !this.#isTypedAsNative(type, winner, query, typeOf)) winners.add(winner);
      else [hasNative, hasOwn] = [true, hasOwn || matches.length > 0];
    }
    if (winners.size === 0) return this.#untyped(query, receiver, typeOf, mayStop);

    const arms = this.#arms([...winners], query);
    // With one arm, the view's own property access reports a receiver that may be missing.
    hasNative ||= hasStrayNil && (arms.length > 1 || query.kind === "operator");
    const mayBeMissing = (hasStrayNil && !hasNative) || undefined;
    const takesNil = [...winners].some(({ kind }) => kind === "nil");
    const hasTypeParameter = ((hasNative || arms.length > 1) && facts.isUnionWithTypeParameter(receiver)) || undefined;
    return { arms, hasNative, hasOwn, mayStop, takesNil, hasTypeParameter, mayBeMissing };
  }

  /** Whether the refinement gives what JavaScript would, so that TypeScript's own rules describe it best. */
  #isTypedAsNative(type: Type, winner: Contender, query: Query, typeOf: (probe: object) => Type): boolean {
    // What a `using:` entry supplies has the signature of the native method, where there is one.
    if (winner.source === "supplied") return query.kind !== "operator";

    // The library's index of an array differs only for a range, and for a tuple's place counted from the back.
    const facts = this.#facts;
    if (!query.key || winner.kind !== "container" || !isBundled(query.candidates[winner.index]!)) return false;
    const isFromBack = ({ value }: Type): boolean => typeof value === "number" && value < 0;
    const isSpecial = (key: Type): boolean =>
      (facts.isKnown(key) && !facts.isPrimitive(key)) || (isFromBack(key) && !!facts.propertyOf(type, "0"));
    return this.types.checker.isArrayLikeType(type) && !facts.alternativesOf(typeOf(query.key)).some(isSpecial);
  }

  #contenders({ candidates, after }: Query, typeOf: (alias: PartAlias) => Type): Contender[] {
    const self = after && this.#read(typeOf(after.alias));
    return candidates.flatMap(({ alias, member, isAccessor }, index): Contender[] => {
      const part = this.#read(typeOf(alias));
      if (!part || alias === after?.alias) return [];
      if (after && index < after.stronger && this.#hasSamePlaceInLookup(part, self)) return [];
      const isWritten = this.types.checker.getPropertyOfType(part.members, member) !== undefined;
      const isOwn = isWritten && (alias.part.members?.byName.has(member) ?? true);
      if (!isOwn && part.kind !== "container" && part.kind !== "plain") return [];
      return [{ ...part, index, isAccessor, source: isOwn ? "written" : "supplied" }];
    });
  }

  #hasSamePlaceInLookup(part: TypedPart, self: TypedPart | undefined): boolean {
    return LAST_TARGETS[part.kind]
      ? LAST_TARGETS[part.kind] === LAST_TARGETS[self?.kind ?? "class"]
      : part.receiver === self?.receiver;
  }

  #read(type: Type): TypedPart | undefined {
    if (!this.#parts.has(type)) {
      const [kind, receiver, accepts, members] = ["kind", "receiver", "accepts", "members"].map((name) =>
        this.#facts.typeOfProperty(type, name),
      );
      const isPart = kind && receiver && accepts && members;
      this.#parts.set(
        type,
        isPart && { type, kind: (kind.value ?? "class") as TargetKind, receiver, accepts, members },
      );
    }
    return this.#parts.get(type);
  }

  #matches(type: Type, { kind, accepts }: TypedPart): boolean {
    if (kind === "nil" || kind === "object") return kind === "object";
    if (kind === "plain") return this.#facts.isPlain(type);
    // A primitive can match a class's structure, as a string does `{ length: number }`, but is never its instance.
    if (kind !== "primitive" && kind !== "guard" && this.#facts.isPrimitive(type)) return false;
    return this.types.checker.isTypeAssignableTo(type, accepts);
  }

  /** Whether the receiver has a property of this name that comes earlier in the lookup than the refinement. */
  #isHidden(type: Type, contender: Contender, query: Query): boolean {
    const facts = this.#facts;
    const { kind, receiver, isAccessor } = contender;
    if (query.kind === "operator" || query.kind === "index" || kind === "primitive") return false;
    const own = facts.propertyOf(type, query.name);
    if (!own || (!isAccessor && !facts.mayHoldFunction(own))) return false;

    // What every object inherits from `Object` hides nothing. The `PartType` stands for an object with just that.
    if (LAST_TARGETS[kind]) return !facts.isSameProperty(own, facts.propertyOf(contender.type, query.name));
    const inherited = facts.propertyOf(receiver, query.name);
    // `ReadonlyArray` and `CallableFunction` redeclare the built-in's methods, which does not make them overrides.
    if ((kind === "container" || kind === "function") && inherited && !facts.isOfClass(type)) return false;
    return !facts.isSameProperty(own, inherited);
  }

  /** @param matches strongest first */
  #nearest(type: Type, matches: readonly Contender[]): Contender | undefined {
    if (matches.length < 2) return matches[0];
    const ancestry = this.#facts.ancestryOf(type);
    const distance = ({ kind, receiver }: Contender): number => {
      const depth = LAST_TARGETS[kind] ? -1 : ancestry.indexOf(receiver.getSymbol()!);
      return depth >= 0 ? depth : ancestry.length + (LAST_TARGETS[kind] ?? 0);
    };
    const least = Math.min(...matches.map(distance));
    const nearest = matches.filter((match) => distance(match) === least);
    return LAST_TARGETS[nearest[0]!.kind] ? nearest[0] : this.#narrowestFirst(nearest)[0];
  }

  #narrowestFirst(contenders: readonly Contender[]): Contender[] {
    const { checker } = this.types;
    const isWithin = (a: Contender, b: Contender): boolean =>
      checker.isTypeAssignableTo(a.accepts, b.accepts) && !checker.isTypeAssignableTo(b.accepts, a.accepts);
    const wider = new Map(contenders.map((a) => [a, contenders.filter((b) => a !== b && isWithin(a, b)).length]));
    return contenders.toSorted((a, b) => wider.get(b)! - wider.get(a)! || a.index - b.index);
  }

  /** Parts that share their members, as a hash's do for objects and maps, share an arm. */
  #arms(winners: readonly Contender[], query: Query): Arm[] {
    const arms = new Map<Type, Arm & { candidates: number[] }>();
    for (const { members, index, source } of this.#narrowestFirst(winners)) {
      if (!arms.has(members)) arms.set(members, { candidates: [], source, ...this.#traits(members, query) });
      arms.get(members)!.candidates.push(index);
    }
    return [...arms.values()];
  }

  #traits(members: Type, { kind, name, isStatement }: Query): Pick<Arm, "effect" | "isGeneric"> {
    const facts = this.#facts;
    const { checker, TypeFlags } = this.types;
    if (kind === "accessor") {
      const [generic] = facts.signaturesOf(members, genericFormOf(name));
      const result = generic && checker.getReturnTypeOfSignature(generic);
      return result && !facts.isAny(result) && result !== facts.typeOfProperty(members, name)
        ? { isGeneric: true }
        : {};
    }

    const signatures = kind === "method" ? facts.signaturesOf(members, name) : [];
    const predicates = signatures.map((each) => checker.getTypePredicateOfSignature(each)?.kind);
    if (signatures.length === 1 && predicates[0] === 0) return { effect: "guard" };
    if (!isStatement) return {};
    if (signatures.length === 1 && predicates[0] === 2) return { effect: "assertion" };
    const neverReturns = signatures.some((each) => checker.getReturnTypeOfSignature(each).flags & TypeFlags.Never);
    return neverReturns || predicates.includes(3) ? { effect: "flow" } : {};
  }

  /** Of a package without declarations only the names are known. They are `any`, like the rest of it. */
  #untyped(query: Query, receiver: Type, typeOf: (alias: PartAlias) => Type, mayStop: boolean): Answer {
    const facts = this.#facts;
    const index = query.candidates.findIndex(({ alias }) => facts.isAny(typeOf(alias)));
    if (index < 0 || query.after) return NATIVE;
    const lacksIt = (type: Type): boolean =>
      facts.isKnown(type) &&
      (query.kind === "operator"
        ? !facts.isPrimitive(type)
        : query.kind !== "index" && !facts.propertyOf(type, query.name));
    if (!facts.alternativesOf(receiver).some(lacksIt)) return NATIVE;
    return { ...NATIVE, arms: [{ candidates: [index], source: "untyped" }], hasNative: false, mayStop };
  }
}
