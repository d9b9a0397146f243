// `super` in a refinement's member: the lookup, continued after that refinement.
import { type Method, type Operands, type Part, type Parts, type Probes, RIGHT } from "../define/format.js";
import { accessorCandidates } from "./accessors.js";
import type { Operation } from "./binary.js";
import { apply, collect, create, firstOf, getPrototypeOf, hasOwn, type List, ObjectClass } from "./builtins.js";
import { outOfLine, reflectGet, reflectSet, toText, TypeErrorClass } from "./builtins.js";
import { primitiveTest } from "./fast-paths.js";
import { callable, type Candidate, candidate, isChainEnd, lookup, standsAt } from "./lookup.js";
import { callCandidates, hasGetter } from "./methods.js";
import { NATIVE_OPERATORS } from "./native-operators.js";
import { activeParts } from "./operands.js";
import { askRight, operatorCandidates } from "./operators.js";
import { probeFor } from "./probes.js";
import { bind } from "./references.js";

type Kind = "call" | "get" | "set";
type Key = string | symbol;

/** What `super` means inside the members of one refinement. */
class Continuation {
  /** Where the refinement stands in the lookup order. */
  readonly place: Candidate;
  readonly #side: string;
  readonly #all: List<Part>;
  readonly #remaining: List<Part>;
  readonly #candidates: Record<string, List<Candidate> | undefined> = create(null);
  readonly #operators: Record<string, Operation | undefined> = create(null);

  constructor(self: Part, operands: Operands) {
    const place = (this.place = candidate(self, self.members as never));
    this.#side = self.isRight ? RIGHT : "";
    this.#all = activeParts(operands, () => true);

    let isStronger = !!firstOf(this.#all, (part) => part === self);
    this.#remaining = collect(this.#all, (part) => {
      const isPassed = comesBefore(candidate(part, place.method), place, isStronger);
      if (part === self) isStronger = false;
      return !isPassed && part;
    });
  }

  /** `super[key]` for this receiver. */
  at(receiver: unknown, key: unknown): SuperReference {
    return new SuperReference(this, receiver, typeof key === "symbol" ? key : toText(key));
  }

  /** The next refined function in the lookup order. */
  find(kind: Kind, receiver: unknown, key: Key): Method | undefined {
    const candidates = typeof key === "string" && this.candidates(kind, key);
    if (!candidates || candidates.length === 0) return undefined;
    return lookup(
      candidates,
      NATIVE_OPERATORS[key] ? undefined : key,
      receiver,
      false,
      this.#walk(receiver, key).level,
    );
  }

  candidates(kind: Kind, name: string): List<Candidate> {
    const parts = this.#remaining;
    return (this.#candidates[`${kind} ${name}`] ??=
      kind !== "call"
        ? accessorCandidates(parts, name, kind)
        : NATIVE_OPERATORS[name]
          ? operatorCandidates(parts, name, this.#side)
          : callCandidates(parts, name));
  }

  /** What an operator does after the last refinement for `this`, which is its first parameter. */
  operator(key: string): Operation {
    const native = NATIVE_OPERATORS[key]!;
    return (this.#operators[key] ??= this.#side
      ? (right, left) => native(left, right)
      : askRight(operatorCandidates(this.#all, key, RIGHT), key));
  }

  /**
   * Where the native property comes from. That is the receiver itself unless something before this refinement would
   * get in the way, so that a proxy sees the same access as it would with no refinement.
   */
  nativeSource(receiver: unknown, key: Key): object {
    // A primitive has nothing before its own class.
    if (primitiveTest(this.place)?.(receiver)) return receiver as object;
    const { level, isShadowed } = this.#walk(receiver, key);
    return isShadowed ? (level ?? create(null)) : ObjectClass(receiver ?? create(null));
  }

  /** The object that this refinement stands before, and whether one nearer to the receiver has the key. */
  #walk(receiver: unknown, key: Key): { level: object | null; isShadowed: boolean } {
    let level: object | null = receiver == null ? null : ObjectClass(receiver);
    let isShadowed = false;
    while (level && !standsAt(this.place, level, receiver) && !isChainEnd(level, receiver)) {
      isShadowed ||= hasOwn(level, key);
      level = getPrototypeOf(level);
    }
    return { level, isShadowed };
  }
}

function hasSameTarget({ part: a }: Candidate, { part: b }: Candidate): boolean {
  return a.target === b.target && !a.isStatic === !b.isStatic;
}

/** Whether the lookup has been past `other` by the time it leaves `self`, given that they may stand in one place. */
function comesBefore(other: Candidate, self: Candidate, isStronger: boolean): boolean {
  if (other.Class || self.Class) return isStronger && hasSameTarget(other, self);
  const isLast = self.part.target === ObjectClass;
  return (other.part.target === ObjectClass) === isLast ? isStronger : isLast;
}

class SuperReference {
  constructor(
    private readonly rest: Continuation,
    private readonly receiver: unknown,
    private readonly key: Key,
  ) {}

  /** `super.m(…)` */
  call(...args: unknown[]): unknown {
    return apply(callable(this.callee(), this.key), this.receiver, args);
  }

  /** `super.m?.(…)` */
  get method(): unknown {
    return bind(this.receiver, this.callee());
  }

  /** `super.g` */
  get value(): unknown {
    const getter = this.rest.find("get", this.receiver, this.key);
    return getter ? apply(getter, this.receiver, []) : this.readNative();
  }

  set value(value: unknown) {
    const { rest, receiver, key } = this;
    const setter = rest.find("set", receiver, key);
    if (setter) apply(setter, receiver, [value]);
    else if (!reflectSet(ObjectClass(rest.nativeSource(receiver, key)), key, value, receiver)) {
      throw new TypeErrorClass(`Cannot assign to ${toText(key)}`);
    }
  }

  callee(): unknown {
    const { rest, receiver, key } = this;
    const refined = rest.find("call", receiver, key);
    if (refined || !NATIVE_OPERATORS[key]) return refined ?? this.readNative();
    return (other: unknown, value: unknown) => rest.operator(key as string)(receiver, other, value);
  }

  private readNative(): unknown {
    const { rest, receiver, key } = this;
    const source = rest.nativeSource(receiver, key);
    return source === receiver ? source[key as keyof object] : reflectGet(source, key, receiver);
  }
}

/** The lookup after the refinement `self`, among the operands that are active where `super` is written. */
export function after(self: Parts, operands: Operands): { at(receiver: unknown, key: unknown): unknown } {
  return new Continuation(self.parts[0]!, operands);
}

/** `dispatcher(this, …args)` does `super.name(…args)`, which is nearly every use of `super`. */
export function linkSuperCall(name: string, self: Parts, operands: Operands, probes?: Probes): Method {
  const rest = new Continuation(self.parts[0]!, operands);
  const { place } = rest;
  const candidates = rest.candidates("call", name);
  const resolve = (x: unknown): Method => callable(rest.at(x, name).callee(), name);

  const invoke = apply;
  const next = place.Class && firstOf(candidates, (each) => hasSameTarget(each, place) && each);
  if (next && !next.isAccessor) {
    const { method } = next;
    return (x, ...args) => invoke(method, x, args);
  }
  if (candidates.length === 0 && NATIVE_OPERATORS[name]) return rest.operator(name);

  const level = place.Class && (place.part.isStatic ? place.Class : (place.Class.prototype as object));
  if (candidates.length > 0 || !level || hasGetter(level, name)) return (x, ...args) => apply(resolve(x), x, args);

  // Where the receiver gives the very function that its target class has, nothing between them matters.
  const read = probeFor("read", name, candidates, probes);
  const original = (level as Record<string, Method>)[name]!;
  const byLookup = outOfLine(function (this: unknown, x: unknown, ...args: unknown[]): unknown {
    return apply(typeof this === "function" && this === read(level) ? this : resolve(x), x, args);
  });
  return function (x, ...args) {
    const found = read(x);
    const isOriginal = found === original && typeof found === "function" && read(level) === original;
    // eslint-disable-next-line prefer-rest-params -- calls.ts says why `args` serves one call
    return isOriginal ? invoke(original, x, args) : invoke(byLookup[0], found, arguments);
  };
}
