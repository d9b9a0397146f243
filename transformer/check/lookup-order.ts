// The language's lookup order, applied to one static type: which members could answer for a value of that type.
import type { TargetKind } from "../../runtime/define/types.js";
import { isComparison } from "../resolve/operators.js";
import { yields } from "../resolve/refinements.js";
import type { Type, Types, TypeSymbol } from "./checker.js";
import { isExhaustive } from "./conditions.js";
import { Instances } from "./instances.js";
import type { Arm, Query } from "./queries.js";
import type { TypeFacts } from "./type-facts.js";

/** The types of the fields of a part's `PartType`, as the checker gives them. */
export interface TypedPart {
  readonly type: Type;
  readonly kind: TargetKind;
  readonly receiver: Type;
  readonly accepts: Type;
  readonly members: Type;
  /** For a pair, the target of its right operand. */
  readonly other: TypedPart | undefined;
}

export interface Contender extends TypedPart {
  readonly index: number;
  readonly isAccessor: boolean;
  readonly source: Arm["source"];
}

/** Who could answer for one alternative of a receiver's type. */
export interface Outcome {
  /** Absent where a property of the receiver answers, or nothing does. */
  readonly winner: Contender | undefined;
  /** Whether a refinement applies to the type, even if a property hides it. */
  readonly isTarget: boolean;
  /** Whether the type has all the members of a target that does not cover it. */
  readonly isLookalike: boolean;
  /** The members that may answer in the winner's place, where that would show in the types. */
  readonly rivals: readonly (Contender & Pick<Arm, "rival">)[];
  /** Whether the conditions of the `using`s may leave no member to answer. */
  readonly mayBeOff: boolean;
  /** Whether the winner is conditional, and the property behind it has another type. */
  readonly mayFallBack: boolean;
  /** Whether a rival answers only if an optional property is absent. */
  readonly mayBeAbsent: boolean;
}

/** These targets are asked after every class that the receiver inherits from, in this order, with `Object` last. */
const LAST_TARGETS: Partial<Record<TargetKind, number>> = { plain: 1, guard: 1, object: 2 };

export class LookupOrder {
  readonly #instances: Instances;

  constructor(
    private readonly types: Types,
    private readonly facts: TypeFacts,
  ) {
    this.#instances = new Instances(types, facts);
  }

  /**
   * @param contenders strongest first
   * @param isPresent whether the code has made sure that the receiver has a function under the site's name
   */
  outcomeFor(type: Type, contenders: readonly Contender[], query: Query, isPresent: boolean): Outcome {
    const { facts } = this;
    const isKnown = facts.isKnown(type);
    const matches = isKnown ? contenders.filter((contender) => this.matches(type, contender)) : [];
    const visible = matches.filter((contender) => !this.#isHidden(type, contender, query));
    const { possible, isCertain } = this.#possible(type, visible, query);
    const [winner, ...fallbacks] = possible;

    const hasName = isKnown && (query.kind === "method" || query.kind === "accessor");
    const property = (): TypeSymbol | undefined => (hasName ? facts.propertyOf(type, query.name) : undefined);
    const nativeType = (): Type | undefined => property() && this.types.checker.getTypeOfSymbol(property()!);
    const differs = (rival: Contender): boolean => {
      // A native operator has no type to compare with. A comparison is a boolean whoever answers, and a plain array keeps
      // its native `[]`, with its narrowing, beside a refined subclass.
      if (!winner && !hasName) return !isComparison(query.name) && facts.isOfClass(type);
      const [own, expected] = [this.#typeOf(rival, query), winner ? this.#typeOf(winner, query) : nativeType()];
      const isSameForm = this.#takesReceiver(rival, query) === this.#takesReceiver(winner, query);
      return !!own && !!expected && !(isSameForm && this.types.checker.isTypeAssignableTo(own, expected));
    };

    // An assignment that no setter answers makes the property, so a getter alone is no fallback for it.
    const takesOver = ({ index }: Contender): boolean =>
      !query.isAssigned || query.candidates[index]!.alias.part.keys.has(`set ${query.name}`);
    const isOptional = !winner && matches.length > 0 && !!property() && facts.mayBeAbsent(property()!, query.kind);
    const absent = isOptional ? this.#possible(type, matches.filter(takesOver), query).possible.filter(differs) : [];

    const subtypes =
      isKnown && !query.isExact
        ? contenders.filter((each) => !visible.includes(each) && this.#coversSome(type, each, winner, query))
        : [];
    const hidden = winner && !isCertain && winner.source === "written" ? nativeType() : undefined;
    return {
      winner,
      isTarget: matches.length > 0,
      isLookalike: isKnown && contenders.some((each) => !matches.includes(each) && this.#fits(type, each)),
      rivals: [
        ...[...fallbacks.filter(differs), ...(isPresent ? [] : absent)].map((each) => ({
          ...each,
          rival: "fallback" as const,
        })),
        ...subtypes.filter(differs).map((each) => ({ ...each, rival: "subtype" as const })),
      ],
      mayBeOff: !!winner && !isCertain,
      mayFallBack:
        !!hidden &&
        (this.#takesReceiver(winner, query) ||
          !this.types.checker.isTypeAssignableTo(hidden, this.#typeOf(winner!, query)!)),
      mayBeAbsent: absent.length > 0 && query.kind === "method",
    };
  }

  /** Lists the nearest part, and after a conditional one the next, until one of them is sure to be active. */
  #possible(type: Type, matches: readonly Contender[], query: Query): { possible: Contender[]; isCertain: boolean } {
    const possible: Contender[] = [];
    while (possible.length < matches.length) {
      possible.push(
        this.#nearest(type, possible.length > 0 ? matches.filter((each) => !possible.includes(each)) : matches)!,
      );
      const conditions = possible.flatMap(({ index }) => query.candidates[index]!.conditions ?? [[]]);
      if (isExhaustive(conditions)) return { possible, isCertain: true };
    }
    return { possible, isCertain: false };
  }

  /**
   * Whether a part that does not answer for the whole type would win for some of its values: its target is narrower,
   * and comes before the winner's in the lookup.
   */
  #coversSome(type: Type, contender: Contender, winner: Contender | undefined, query: Query): boolean {
    const { facts } = this;
    const { kind, receiver, index } = contender;
    const [place, winnersPlace] = [LAST_TARGETS[kind] ?? 0, LAST_TARGETS[winner?.kind ?? "object"] ?? 0];
    const isEarlier = place < winnersPlace || (place === winnersPlace && (!place || index < (winner?.index ?? 0)));
    if (!isEarlier || !this.isNarrower(contender, type, winner, query)) return false;
    const property = this.#isHidden(receiver, contender, query) && facts.propertyOf(receiver, query.name);
    return property === false || (!!property && facts.mayBeAbsent(property, query.kind));
  }

  /** Whether some values of a type may belong to a part's target, beside the winner's, which covers them all. */
  isNarrower({ kind, receiver }: TypedPart, type: Type, winner: TypedPart | undefined, query: Query): boolean {
    const { facts } = this;
    const { checker } = this.types;
    if (facts.descends(receiver, type)) return !facts.isFunction(type);
    if (kind === "nil" || facts.isOfClass(type) || (winner && !LAST_TARGETS[winner.kind])) return false;
    // Nearly any class fits a type such as `Record<string, any>`, but such a type is written for plain objects.
    if (winner?.kind === "plain" && checker.getPropertiesOfType(type).length === 0) return false;
    // Without a winner the site is typed by a native member, which only a member that replaces it can contradict.
    if (!winner && (LAST_TARGETS[kind] || !facts.propertyOf(receiver, query.name))) return false;
    if (winner?.kind !== "object" && kind !== "guard" && this.#instances.hasKnownOrigin(type)) return false;
    return checker.isTypeAssignableTo(receiver, type);
  }

  #typeOf({ members, index, source }: Contender, { candidates }: Query): Type | undefined {
    return source === "written" ? this.facts.typeOfProperty(members, candidates[index]!.member) : undefined;
  }

  #takesReceiver(contender: Contender | undefined, { candidates }: Query): boolean {
    return !!contender && candidates[contender.index]!.alias.part.form === "functions";
  }

  hasSamePlace(part: TypedPart, self: TypedPart | undefined): boolean {
    return LAST_TARGETS[part.kind]
      ? LAST_TARGETS[part.kind] === LAST_TARGETS[self?.kind ?? "class"]
      : part.receiver === self?.receiver;
  }

  matches(type: Type, part: TypedPart): boolean {
    const { kind } = part;
    if (kind === "nil" || kind === "object") return kind === "object";
    if (kind === "plain") return this.facts.isPlain(type);
    return this.#fits(type, part) && !this.#isUnrelated(type, part);
  }

  /** Whether a type has the structure that a target accepts. */
  #fits(type: Type, { kind, accepts }: TypedPart): boolean {
    // A primitive can match a class's structure, as a string does `{ length: number }`, but is never its instance.
    if (kind !== "primitive" && kind !== "guard" && this.facts.isPrimitive(type)) return false;
    return this.types.checker.isTypeAssignableTo(type, accepts);
  }

  #isUnrelated(type: Type, { kind, receiver }: TypedPart): boolean {
    if (kind === "class" || kind === "container") return this.#instances.areUnrelated(type, receiver);
    if (kind !== "static") return false;
    const [own, wanted] = [type, receiver].map((each) => this.facts.instanceOf(each));
    return !!own && !!wanted && this.#instances.areUnrelated(own, wanted);
  }

  /** Whether the receiver has a property of this name that comes earlier in the lookup than the refinement. */
  #isHidden(type: Type, contender: Contender, query: Query): boolean {
    const { facts } = this;
    const { kind, receiver, isAccessor } = contender;
    const givesWay = yields(query.candidates[contender.index]!.alias.part, query.name);
    if (isAccessor && kind !== "static" && facts.hasBuiltInField(type, query.name)) return true;
    if (query.kind === "operator" || query.kind === "index" || (kind === "primitive" && !givesWay)) return false;
    if (givesWay && facts.inheritsBuiltIn(type, query.name)) return true;
    const own = facts.propertyOf(type, query.name);
    if (!own || (!isAccessor && !facts.mayHoldFunction(own))) return false;
    if (givesWay || (kind === "class" && facts.isField(type, own))) return true;

    // What every object inherits from `Object` hides nothing. The `PartType` inherits the same and has no such member
    // of its own, so it serves for the comparison.
    if (LAST_TARGETS[kind]) return !facts.isSameProperty(own, facts.propertyOf(contender.type, query.name));
    const inherited = facts.propertyOf(receiver, query.name);
    // `ReadonlyArray` and `CallableFunction` redeclare the built-in's methods, which does not make them overrides.
    if ((kind === "container" || kind === "function") && inherited && !facts.isOfClass(type)) return false;
    return !facts.isSameProperty(own, inherited);
  }

  /**
   * Picks the part whose target is nearest to the type.
   *
   * @param matches the parts that apply to the type, strongest first
   */
  #nearest(type: Type, matches: readonly Contender[]): Contender | undefined {
    if (matches.length < 2) return matches[0];
    const ancestry = this.facts.ancestryOf(type);
    const distance = ({ kind, receiver }: Contender): number => {
      const depth = LAST_TARGETS[kind] ? -1 : ancestry.indexOf(receiver.getSymbol()!);
      return depth >= 0 ? depth : ancestry.length + (LAST_TARGETS[kind] ?? 0);
    };
    const least = Math.min(...matches.map(distance));
    const nearest = matches.filter((match) => distance(match) === least);
    return LAST_TARGETS[nearest[0]!.kind] ? nearest[0] : this.narrowestFirst(nearest)[0];
  }

  narrowestFirst<Each extends Contender>(contenders: readonly Each[]): Each[] {
    const { checker } = this.types;
    const isWithin = (a: Contender, b: Contender): boolean =>
      checker.isTypeAssignableTo(a.accepts, b.accepts) && !checker.isTypeAssignableTo(b.accepts, a.accepts);
    const wider = new Map(contenders.map((a) => [a, contenders.filter((b) => a !== b && isWithin(a, b)).length]));
    return contenders.toSorted((a, b) => wider.get(b)! - wider.get(a)! || a.index - b.index);
  }
}
