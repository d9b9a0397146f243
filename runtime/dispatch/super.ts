// `super` in a refinement's member: the lookup, continued after that refinement.
import {
  type ActiveList,
  type Method,
  type Operation,
  type Part,
  type Parts,
  type Probe,
  type Probes,
  RIGHT,
} from "../define/format.js";
import { accessorCandidates } from "./accessors.js";
import { activeParts, originOf } from "./active.js";
import { apply, collect, create, firstOf, getPrototypeOf, hasGetter, hasOwn, type List } from "./builtins.js";
import { ObjectClass, outOfLine, reflectGet, reflectSet, toText, TypeErrorClass } from "./builtins.js";
import { primitiveOf } from "./coverage.js";
import { callable, type Candidate, candidatesIn, isChainEnd, lookup, standsAt } from "./lookup.js";
import { callCandidates, overriding } from "./methods.js";
import { NATIVE_OPERATORS } from "./native-operators.js";
import { forOperand } from "./operation.js";
import { askRight, operatorCandidates } from "./operators.js";
import { bind } from "./references.js";

type Kind = "call" | "get" | "set";
type Key = string | symbol;

/** What `super` means inside the members of one refinement. */
class Continuation {
  /** Where the refinement stands in the lookup order. */
  readonly place: Candidate;
  /** For a class with its own `Symbol.hasInstance`: what `super` means for a receiver that only that hook accepts. */
  readonly asGuard: Continuation | undefined;
  readonly #side: string;
  readonly #all: List<Part>;
  /** The refinement's own part, and the active parts that are stronger. */
  readonly #stronger: List<Part>;
  readonly #candidates: Record<string, List<Candidate> | undefined> = create(null);
  readonly #operators: Record<string, Operation | undefined> = create(null);

  constructor(self: Part, active: ActiveList, place?: Candidate) {
    const places = candidatesIn([self], () => ({ method: after }));
    this.place = place ?? places[0]!;
    this.asGuard = !place && places.length > 1 ? new Continuation(self, active, places[1]) : undefined;
    this.#side = self.isRight ? RIGHT : "";
    this.#all = activeParts(active, () => true);

    const isSelf = (part: Part): boolean => originOf(part) === originOf(self);
    let isStronger = !!firstOf(this.#all, isSelf);
    this.#stronger = collect(this.#all, (part) => {
      const kept = isStronger && part;
      if (isSelf(part)) isStronger = false;
      return kept;
    });
  }

  /** `super[key]` for this receiver. */
  at(receiver: unknown, key: unknown): SuperReference {
    const rest = this.asGuard?.place.guard!(receiver) ? this.asGuard : this;
    return new SuperReference(rest, receiver, typeof key === "symbol" ? key : toText(key));
  }

  /** The next refined function in the lookup order. Only `refine.pair` goes by the right operand. */
  find(kind: Kind, receiver: unknown, key: Key, rightOperand?: unknown): Method | undefined {
    const candidates = typeof key === "string" && this.candidates(kind, key);
    if (!candidates || candidates.length === 0) return undefined;
    const { level } = this.#walk(receiver, key);
    if (NATIVE_OPERATORS[key]) return lookup(forOperand(candidates, rightOperand), undefined, receiver, false, level);
    const hasMethod =
      firstOf(candidates, ({ yields }) => yields) && typeof (receiver as Record<Key, unknown>)?.[key] === "function";
    return lookup(hasMethod ? overriding(candidates) : candidates, key, receiver, false, level);
  }

  /** The candidates that the lookup has not been past. */
  candidates(kind: Kind, name: string): List<Candidate> {
    const parts = this.#all;
    const isStronger = ({ part }: Candidate): boolean => !!firstOf(this.#stronger, (each) => each === part);
    return (this.#candidates[`${kind} ${name}`] ??= collect(
      kind !== "call"
        ? accessorCandidates(parts, name, kind)
        : NATIVE_OPERATORS[name]
          ? operatorCandidates(parts, name, this.#side)
          : callCandidates(parts, name),
      (each) => !comesBefore(each, this.place, isStronger(each)) && each,
    ));
  }

  /** What an operator does once no refinement is left. The operation takes the member's `this` first. */
  operator(key: string): Operation {
    const native = NATIVE_OPERATORS[key]!;
    return (this.#operators[key] ??= this.#side
      ? (right, left) => native(left, right)
      : askRight(operatorCandidates(this.#all, key, RIGHT), native));
  }

  /**
   * Where the native property comes from. That is the receiver itself unless something before this refinement would
   * get in the way, so that a proxy sees the same access as it would with no refinement.
   */
  nativeSource(receiver: unknown, key: Key): object {
    // A primitive has nothing before its own class.
    if (typeof receiver === primitiveOf(this.place)) return receiver as object;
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

/**
 * Whether the lookup has been past `other` by the time that it leaves `self`. Candidates that stand nearer to the
 * receiver are not counted, since the walk up the prototype chain begins above them.
 */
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
    if (!NATIVE_OPERATORS[key]) return rest.find("call", receiver, key) ?? this.readNative();
    return function (other: unknown, value: unknown) {
      const refined = rest.find("call", receiver, key, other);
      // eslint-disable-next-line prefer-rest-params -- a member gets exactly the arguments that were written
      return refined ? apply(refined, receiver, arguments) : rest.operator(key as string)(receiver, other, value);
    };
  }

  private readNative(): unknown {
    const { rest, receiver, key } = this;
    const source = rest.nativeSource(receiver, key);
    return source === receiver ? source[key as keyof object] : reflectGet(source, key, receiver);
  }
}

/** The lookup after the refinement `self`, among the refinements that are active where `super` is written. */
export function after(self: Parts, active: ActiveList): { at(receiver: unknown, key: unknown): unknown } {
  return new Continuation(self.parts[0]!, active);
}

/** `dispatcher(this, …args)` does `super.name(…args)`, which is nearly every use of `super`. */
export function linkSuperCall(name: string, self: Parts, active: ActiveList, probes?: Probes): Method {
  const rest = new Continuation(self.parts[0]!, active);
  const { place } = rest;
  const candidates = rest.candidates("call", name);
  const resolve = (x: unknown): Method => callable(rest.at(x, name).callee(), name);

  const invoke = apply;
  const next = place.Class && !rest.asGuard && firstOf(candidates, (each) => hasSameTarget(each, place) && each);
  if (next && !next.isAccessor && !next.yields && !next.pair) {
    const { method } = next;
    return (x, ...args) => invoke(method, x, args);
  }
  if (candidates.length === 0 && NATIVE_OPERATORS[name]) return rest.operator(name);

  const level = place.Class && !rest.asGuard && (place.part.isStatic ? place.Class : (place.Class.prototype as object));
  if (candidates.length > 0 || !level || hasGetter(level, name)) return (x, ...args) => apply(resolve(x), x, args);

  // Where the receiver gives the very function that its target class has, nothing between them matters.
  const read: Probe = probes?.read?.[name] ?? ((x) => x[name]);
  const original = (level as Record<string, Method>)[name]!;
  const byLookup = outOfLine(function (this: unknown, x: unknown, ...args: unknown[]): unknown {
    return apply(typeof this === "function" && this === read(level) ? this : resolve(x), x, args);
  });
  return function (x, ...args) {
    const found = read(x);
    const isOriginal = found === original && typeof found === "function" && read(level) === original;
    // eslint-disable-next-line prefer-rest-params -- V8 inlines a callee only if `args` has a single use
    return isOriginal ? invoke(original, x, args) : invoke(byLookup[0], found, arguments);
  };
}
