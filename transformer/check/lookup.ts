// The language's lookup order, over static types.
import type { TargetKind } from "../../runtime/define/types.js";
import type { Type, Types } from "./checker.js";
import { Shapes } from "./type-facts.js";
import { type Answer, type Arm, NATIVE, type Query } from "./queries.js";
import type { Slot } from "./part-aliases.js";

/** A `PartType`, read. */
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

/** These stand at the end of every prototype chain, `Object` last of all. */
const LATE: Partial<Record<TargetKind, number>> = { plain: 1, guard: 1, object: 2 };

/** Answers sites for one state of a program. Most sites of a project ask the same few questions. */
export class Lookup {
  readonly #shapes: Shapes;
  readonly #parts = new Map<Type, TypedPart | undefined>();
  readonly #answers = new Map<string, Answer>();

  constructor(private readonly types: Types) {
    this.#shapes = new Shapes(types);
  }

  answer(query: Query, receiver: Type, typeOf: (slot: Slot) => Type): Answer {
    const { kind, name, optional, after, candidates } = query;
    let key = `${receiver.id} ${kind} ${optional} ${after && `${typeOf(after.slot).id}/${after.stronger}`} `;
    for (const { slot } of candidates) key += `${typeOf(slot).id},`;
    key += name;

    let answer = this.#answers.get(key);
    if (!answer) this.#answers.set(key, (answer = this.#answer(query, receiver, typeOf)));
    return answer;
  }

  /** The type that holds the members of a part. */
  membersOf(part: Type): Type | undefined {
    return this.#read(part)?.members;
  }

  #answer(query: Query, receiver: Type, typeOf: (slot: Slot) => Type): Answer {
    const shapes = this.#shapes;
    const contenders = this.#contenders(query, typeOf);
    const winners = new Set<Contender>();
    let [hasNative, hasOwn, mayStop, hasStrayNil] = [false, false, false, false];

    for (const type of shapes.alternativesOf(receiver)) {
      if (shapes.isNil(type)) {
        const winner = query.optional === "here" ? undefined : contenders.find(({ kind }) => kind === "nil");
        if (winner) winners.add(winner);
        if (query.optional) mayStop = true;
        else if (!winner) hasStrayNil = true;
        continue;
      }
      const matches = shapes.isKnown(type) ? contenders.filter((contender) => this.#matches(type, contender)) : [];
      const winner = this.#nearest(
        type,
        matches.filter((contender) => !this.#isHidden(type, contender, query)),
      );
      // What a `using:` entry supplies has the signature of the native method, where there is one.
      if (winner && (winner.source !== "supplied" || query.kind === "operator")) winners.add(winner);
      else [hasNative, hasOwn] = [true, hasOwn || matches.length > 0];
    }
    if (winners.size === 0) return this.#untyped(query, receiver, typeOf, mayStop);

    const arms = this.#arms([...winners]);
    // With one arm, the view's own property access reports a receiver that may be missing.
    hasNative ||= hasStrayNil && (arms.length > 1 || query.kind === "operator");
    return { arms, hasNative, hasOwn, mayStop, takesNil: [...winners].some(({ kind }) => kind === "nil") };
  }

  #contenders({ candidates, after }: Query, typeOf: (slot: Slot) => Type): Contender[] {
    const self = after && this.#read(typeOf(after.slot));
    return candidates.flatMap(({ slot, member, isAccessor }, index): Contender[] => {
      const part = this.#read(typeOf(slot));
      if (!part || slot === after?.slot) return [];
      if (after && index < after.stronger && this.#standTogether(part, self)) return [];
      const isWritten = this.types.checker.getPropertyOfType(part.members, member) !== undefined;
      const isOwn = isWritten && (slot.part.members?.byName.has(member) ?? true);
      if (!isOwn && part.kind !== "container" && part.kind !== "plain") return [];
      return [{ ...part, index, isAccessor, source: isOwn ? "written" : "supplied" }];
    });
  }

  #standTogether(part: TypedPart, self: TypedPart | undefined): boolean {
    return LATE[part.kind] ? LATE[part.kind] === LATE[self?.kind ?? "class"] : part.receiver === self?.receiver;
  }

  #read(type: Type): TypedPart | undefined {
    if (!this.#parts.has(type)) {
      const [kind, receiver, accepts, members] = ["kind", "receiver", "accepts", "members"].map((name) =>
        this.#shapes.typeOfProperty(type, name),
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
    if (kind === "plain") return this.#shapes.isPlain(type);
    // A string has a `length`, but is an instance of no class that has one.
    if (kind !== "primitive" && kind !== "guard" && this.#shapes.isPrimitive(type)) return false;
    return this.types.checker.isTypeAssignableTo(type, accepts);
  }

  /** Whether the receiver has a property of this name that comes earlier in the lookup than the refinement. */
  #isHidden(type: Type, contender: Contender, query: Query): boolean {
    const shapes = this.#shapes;
    const { kind, receiver, isAccessor } = contender;
    if (query.kind === "operator" || query.kind === "index" || kind === "primitive") return false;
    const own = shapes.propertyOf(type, query.name);
    if (!own || (!isAccessor && !shapes.mayHoldFunction(own))) return false;

    // Every object type has the properties of `Object`, and a `PartType` declares none of them again.
    if (LATE[kind]) return !shapes.isSameProperty(own, shapes.propertyOf(contender.type, query.name));
    const inherited = shapes.propertyOf(receiver, query.name);
    // `ReadonlyArray` and `CallableFunction` declare again what is the built-in's own.
    if ((kind === "container" || kind === "function") && inherited && !shapes.isOfClass(type)) return false;
    return !shapes.isSameProperty(own, inherited);
  }

  /** @param matches strongest first */
  #nearest(type: Type, matches: readonly Contender[]): Contender | undefined {
    if (matches.length < 2) return matches[0];
    const ancestry = this.#shapes.ancestryOf(type);
    const distance = ({ kind, receiver }: Contender): number => {
      const depth = LATE[kind] ? -1 : ancestry.indexOf(receiver.getSymbol()!);
      return depth >= 0 ? depth : ancestry.length + (LATE[kind] ?? 0);
    };
    const least = Math.min(...matches.map(distance));
    const nearest = matches.filter((match) => distance(match) === least);
    return LATE[nearest[0]!.kind] ? nearest[0] : this.#narrowestFirst(nearest)[0];
  }

  #narrowestFirst(contenders: readonly Contender[]): Contender[] {
    const { checker } = this.types;
    const isWithin = (a: Contender, b: Contender): boolean =>
      checker.isTypeAssignableTo(a.accepts, b.accepts) && !checker.isTypeAssignableTo(b.accepts, a.accepts);
    const wider = new Map(contenders.map((a) => [a, contenders.filter((b) => a !== b && isWithin(a, b)).length]));
    return contenders.toSorted((a, b) => wider.get(b)! - wider.get(a)! || a.index - b.index);
  }

  /** Parts that share their members, as a hash's do for objects and maps, share an arm. */
  #arms(winners: readonly Contender[]): Arm[] {
    const arms = new Map<Type, Arm & { candidates: number[] }>();
    for (const { members, index, source } of this.#narrowestFirst(winners)) {
      if (!arms.has(members)) arms.set(members, { candidates: [], source });
      arms.get(members)!.candidates.push(index);
    }
    return [...arms.values()];
  }

  /** Of a package without declarations only the names are known. They are `any`, like the rest of it. */
  #untyped(query: Query, receiver: Type, typeOf: (slot: Slot) => Type, mayStop: boolean): Answer {
    const shapes = this.#shapes;
    const index = query.candidates.findIndex(({ slot }) => shapes.isAny(typeOf(slot)));
    if (index < 0 || query.after) return NATIVE;
    const lacksIt = (type: Type): boolean =>
      shapes.isKnown(type) &&
      (query.kind === "operator"
        ? !shapes.isPrimitive(type)
        : query.kind !== "index" && !shapes.propertyOf(type, query.name));
    if (!shapes.alternativesOf(receiver).some(lacksIt)) return NATIVE;
    return { ...NATIVE, arms: [{ candidates: [index], source: "untyped" }], hasNative: false, mayStop };
  }
}
