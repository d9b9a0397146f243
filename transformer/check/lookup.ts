// Answers a site's query from the static types of its receiver and of the active parts.
import type { TargetKind } from "../../runtime/define/types.js";
import { isComparison } from "../resolve/operators.js";
import { yields } from "../resolve/refinements.js";
import type { Type, Types } from "./checker.js";
import { type Contender, LookupOrder, type Outcome, type TypedPart } from "./lookup-order.js";
import { Overrides } from "./overrides.js";
import { TypeFacts } from "./type-facts.js";
import {
  type Answer,
  type Arm,
  genericFormOf,
  isBundled,
  isSameAnswer,
  NATIVE,
  type OperandCase,
  type Query,
} from "./queries.js";
import type { PartAlias } from "./part-aliases.js";

/** Answers queries for one state of a program. Answers are cached, since most sites ask the same few questions. */
export class Lookup {
  readonly #facts: TypeFacts;
  readonly #order: LookupOrder;
  readonly #parts = new Map<Type, TypedPart | undefined>();
  readonly #answers = new Map<string, Answer>();

  /** @param findsTraits `false` leaves `effect` and `isGeneric` out of the answers, which makes them much quicker */
  constructor(
    private readonly types: Types,
    private readonly findsTraits = true,
  ) {
    this.#facts = new TypeFacts(types);
    this.#order = new LookupOrder(types, this.#facts);
  }

  /** @param typeOf gives the type at a marker. The view may lack the markers of a query's `property` and `others` */
  answer(query: Query, receiver: Type, typeOf: (marker: object) => Type): Answer {
    const { kind, name, optional, after, candidates, isStatement } = query;
    let key = `${receiver.id} ${kind} ${optional} ${after && `${typeOf(after.alias).id}/${after.stronger}`} `;
    key += `${isStatement} ${query.isCallee} ${query.key && typeOf(query.key).id} `;
    key += `${query.isAssigned} ${query.isExact} ${query.isKeyExact} `;
    for (const marker of [query.property, ...(query.others ?? [])]) key += `${marker && typeOf(marker)?.id},`;
    // Two parts of one type may still differ in their form, and in whether a function comes from a whole module.
    for (const { alias, member, conditions } of candidates) {
      key += `${typeOf(alias).id} ${alias.part.form} ${yields(alias.part, member)} ${JSON.stringify(conditions)},`;
    }
    key += name;

    let answer = this.#answers.get(key);
    if (!answer) this.#answers.set(key, (answer = this.#answer(query, receiver, typeOf)));
    return answer;
  }

  /** The type that holds the members of a part. */
  membersOf(part: Type): Type | undefined {
    return this.#read(part)?.members;
  }

  /** Whether a part's target covers a type, and for a pair, whether its other target covers the other operand's. */
  covers(part: Type, type: Type, other?: Type): boolean {
    const read = this.#read(part);
    return !!read && this.#isCovered(type, read) && (!read.other || (!!other && this.#isCovered(other, read.other)));
  }

  #isCovered(type: Type, part: TypedPart): boolean {
    return this.#facts.isNil(type) ? part.kind === "nil" : this.#facts.isKnown(type) && this.#order.matches(type, part);
  }

  #answer(query: Query, receiver: Type, typeOf: (marker: object) => Type): Answer {
    const facts = this.#facts;
    if (query.kind === "target") return { ...NATIVE, typeParameters: facts.countTypeParameters(receiver) || undefined };
    const isRead = query.kind === "accessor" || query.kind === "index";
    if (isRead && facts.isConstEnum(receiver)) return { ...NATIVE, isConstEnum: true };
    const contenders = this.#contenders(query, typeOf);
    if (query.kind === "override" || query.kind === "subclass") {
      const [overrides, classes] = [new Overrides(query.name, this.types, facts), query.others!.map(typeOf)];
      const conflict =
        query.kind === "override"
          ? overrides.ofMember(contenders, classes)
          : overrides.ofSubclasses(contenders, classes);
      return conflict ? { ...NATIVE, conflict } : NATIVE;
    }
    const pairs = contenders.filter(({ other }) => other);
    if (pairs.length === 0 || !query.key) return this.#answerAmong(contenders, query, receiver, typeOf);

    const cases = new Map<string, OperandCase>();
    const operands = facts.alternativesOf(typeOf(query.key));
    for (const type of [...operands, ...operands.flatMap((each) => this.#narrowerOperands(each, pairs, query))]) {
      // An operand of type `any` leaves the arithmetic of primitives as TypeScript has it.
      const covers = ({ other, kind }: Contender): boolean =>
        !other || (facts.isAny(type) && kind !== "primitive") || this.#isCovered(type, other);
      const indexesOf = (isCovered: boolean): number[] =>
        pairs.filter((each) => covers(each) === isCovered).map(({ index }) => index);
      const answer = this.#answerAmong(contenders.filter(covers), query, receiver, typeOf);
      cases.set(indexesOf(true).join(), { covering: indexesOf(true), passedOver: indexesOf(false), answer });
    }
    const all = [...cases.values()];
    const { answer } = all.find((each) => each.answer.arms.length > 0) ?? all[0]!;
    return all.every((each) => isSameAnswer(each.answer, answer)) ? answer : { ...answer, byOperand: all };
  }

  /** Lists the right targets of the pairs that are for only some values of the right operand's type, such as a subclass. */
  #narrowerOperands(type: Type, pairs: readonly Contender[], query: Query): Type[] {
    if (query.isKeyExact || !this.#facts.isKnown(type)) return [];
    const targets = pairs.map(({ other }) => other!);
    const covering = targets.filter((each) => this.#isCovered(type, each));
    const isNarrower = (target: TypedPart): boolean =>
      [undefined, ...covering].some((winner) => this.#order.isNarrower(target, type, winner, query));
    return targets.filter((each) => !covering.includes(each) && isNarrower(each)).map(({ receiver }) => receiver);
  }

  #answerAmong(
    contenders: readonly Contender[],
    query: Query,
    receiver: Type,
    typeOf: (marker: object) => Type,
  ): Answer {
    const facts = this.#facts;
    const [winners, rivals] = [new Set<Contender>(), [] as Outcome["rivals"][number][]];
    let [hasNative, hasOwn, mayStop, hasStrayNil, isReadonly] = [false, false, false, false, false];
    let [mayBeOff, mayFallBack, asksProperty, overlapsArms]: (true | undefined)[] = [];

    const property = query.property && typeOf(query.property);
    const isPresent = !!property && facts.alternativesOf(property).every((each) => facts.isFunction(each));
    const canBeMissing = (type: Type | undefined): boolean =>
      !type || facts.alternativesOf(type).some((each) => facts.isNil(each));
    const canStop = !!query.optional && (query.others?.map(typeOf).some(canBeMissing) ?? true);

    for (const type of facts.alternativesOf(receiver)) {
      if (facts.isNil(type)) {
        const winner = query.optional === "here" ? undefined : contenders.find(({ kind }) => kind === "nil");
        if (winner) winners.add(winner);
        if (canStop) mayStop = true;
        else if (!winner) hasStrayNil = true;
        continue;
      }
      const outcome = this.#order.outcomeFor(type, contenders, query, isPresent);
      const { winner } = outcome;
      if (winner && !this.#isTypedAsNative(type, winner, query, typeOf)) {
        winners.add(winner);
        isReadonly ||= !!query.isAssigned && facts.isReadonly(type, winner.kind === "container" && winner.receiver);
        if (outcome.mayFallBack) hasNative = mayFallBack = true;
        if (outcome.mayBeOff && query.kind === "operator") mayBeOff = true;
        if (outcome.mayBeOff && this.#worksNatively(type, winner, query, typeOf)) hasNative = overlapsArms = true;
      } else {
        const hasName = outcome.isLookalike && !!facts.propertyOf(type, query.name);
        [hasNative, hasOwn] = [true, hasOwn || outcome.isTarget || hasName];
        if (outcome.isLookalike && !outcome.isTarget && !hasName) overlapsArms = true;
      }
      rivals.push(...outcome.rivals);
      if (outcome.mayBeAbsent) asksProperty = true;
    }
    if (winners.size === 0 && rivals.length === 0)
      return asksProperty ? { ...NATIVE, asksProperty } : this.#untyped(query, receiver, typeOf, mayStop);

    const arms = [...this.#arms([...winners], query), ...this.#arms(rivals, query)].map((arm): Arm =>
      isReadonly ? { ...arm, isReadonly } : arm,
    );
    // With one arm, the view's own property access reports a receiver that may be missing. With several, or for an
    // operator, a native branch has to report it.
    hasNative ||= hasStrayNil && (arms.length > 1 || query.kind === "operator");
    const mayBeMissing = (hasStrayNil && !hasNative) || undefined;
    const takesNil = [...winners].some(({ kind }) => kind === "nil");
    const hasTypeParameter = ((hasNative || arms.length > 1) && facts.isUnionWithTypeParameter(receiver)) || undefined;
    const traits = { hasTypeParameter, overlapsArms, mayBeMissing, mayBeOff, mayFallBack, asksProperty } as const;
    return { arms, hasNative, hasOwn, mayStop, takesNil, ...traits };
  }

  /** Whether JavaScript's own operator has a meaning for the operands that a member takes. */
  #worksNatively(type: Type, { members, index }: Contender, query: Query, typeOf: (marker: object) => Type): boolean {
    const { checker, TypeFlags } = this.types;
    const { kind, name, key, candidates } = query;
    if (name === "[]") return checker.isArrayLikeType(type) && !!key && !!(typeOf(key).flags & TypeFlags.NumberLike);
    const operands = TypeFlags.NumberLike | TypeFlags.BigIntLike | (name === "+" ? TypeFlags.StringLike : 0);
    if (kind !== "operator" || isComparison(name) || !(type.flags & operands)) return false;
    return this.#facts.signaturesOf(members, name).some((signature) => {
      const other = signature.getParameters()[candidates[index]!.alias.part.form === "functions" ? 1 : 0];
      return !other || checker.isTypeAssignableTo(type, checker.getTypeOfSymbol(other));
    });
  }

  /** Whether the refinement gives what JavaScript would, so that TypeScript's own rules describe it best. */
  #isTypedAsNative(type: Type, winner: Contender, query: Query, typeOf: (marker: object) => Type): boolean {
    // What a `using:` entry supplies has the signature of the native method, where there is one.
    if (winner.source === "supplied") return query.kind !== "operator";

    const facts = this.#facts;
    const namesMethod = (key: Type): boolean => {
      const property = typeof key.value === "string" ? facts.propertyOf(type, key.value) : undefined;
      return property ? facts.mayHoldFunction(property) : facts.isSymbol(key);
    };
    if (query.isCallee && facts.alternativesOf(typeOf(query.key!)).every(namesMethod)) return true;

    // The library's index of an array differs only for a range, and for a tuple's place counted from the back.
    if (
      query.kind !== "index" ||
      !query.key ||
      winner.kind !== "container" ||
      !isBundled(query.candidates[winner.index]!)
    )
      return false;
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
      if (after && index < after.stronger && this.#order.hasSamePlace(part, self)) return [];
      const property = this.types.checker.getPropertyOfType(part.members, member);
      // The runtime passes over an export of a module that is no function.
      if (property && yields(alias.part, member) && !this.#facts.mayHoldFunction(property)) return [];
      const isOwn = !!property && (alias.part.members?.byName.has(member) ?? true);
      if (!isOwn && part.kind !== "container" && part.kind !== "plain") return [];
      return [{ ...part, index, isAccessor, source: isOwn ? "written" : "supplied" }];
    });
  }

  #read(type: Type): TypedPart | undefined {
    if (!this.#parts.has(type)) {
      const [kind, receiver, accepts, members, other] = ["kind", "receiver", "accepts", "members", "other"].map(
        (name) => this.#facts.typeOfProperty(type, name),
      );
      const isPart = kind && receiver && accepts && members;
      this.#parts.set(
        type,
        isPart && {
          type,
          kind: (kind.value ?? "class") as TargetKind,
          receiver,
          accepts,
          members,
          other: other && this.#read(other),
        },
      );
    }
    return this.#parts.get(type);
  }

  /** Parts that have the same members share an arm, as those of `Refinements.Hash` for objects and for maps do. */
  #arms(winners: Outcome["rivals"], query: Query): Arm[] {
    const arms = new Map<Type, Arm & { candidates: number[] }>();
    for (const { members, index, source, rival } of this.#order.narrowestFirst(winners)) {
      const takesReceiver =
        (source === "written" && query.candidates[index]!.alias.part.form === "functions") || undefined;
      if (!arms.has(members))
        arms.set(members, { candidates: [], source, takesReceiver, rival, ...this.#traits(members, query) });
      arms.get(members)!.candidates.push(index);
    }
    return [...arms.values()];
  }

  #traits(members: Type, { kind, name, isStatement }: Query): Pick<Arm, "effect" | "isGeneric" | "isGuard"> {
    const facts = this.#facts;
    const { checker, TypeFlags } = this.types;
    if (!this.findsTraits) return {};
    if (kind === "accessor") {
      const [generic] = facts.signaturesOf(members, genericFormOf(name));
      const result = generic && checker.getReturnTypeOfSignature(generic);
      return result && !facts.isAny(result) && result !== facts.typeOfProperty(members, name)
        ? { isGeneric: true }
        : {};
    }

    const signatures = kind === "method" ? facts.signaturesOf(members, name) : [];
    const predicates = signatures.map((each) => checker.getTypePredicateOfSignature(each)?.kind);
    if (signatures.length === 1 && predicates[0] === 0) return { effect: "guard", isGuard: true };
    if (predicates.includes(1)) return { isGuard: true };
    if (!isStatement) return {};
    if (signatures.length === 1 && predicates[0] === 2) return { effect: "assertion" };
    const neverReturns = signatures.some((each) => checker.getReturnTypeOfSignature(each).flags & TypeFlags.Never);
    return neverReturns || predicates.includes(3) ? { effect: "flow" } : {};
  }

  /**
   * Only the names of the members are known for a package without declarations, so they are `any`, like all its
   * exports.
   */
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
