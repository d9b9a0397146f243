import { accessorCandidates, callCandidates } from "../format1/class-site.js";
import type { Method, Operands, Part, Parts } from "../define/format.js";
import { type Candidate, isChainEnd, lookup, type Place, placeOf, standsAt } from "./lookup.js";
import { activeParts } from "./operands.js";
import { NATIVE_OPERATORS, operatorCandidates } from "./operators.js";
import { bind } from "./references.js";
import { callable, primitiveOf } from "../format1/site.js";

type Kind = "call" | "get" | "set";

/** What `super` means inside the members of one refinement. */
class Continuation {
  readonly #parts: Part[];
  readonly #self: Part;
  readonly #place: Place;
  readonly #primitive: string | false;
  readonly #remaining: Record<Kind, Map<string, Candidate[]>> = { call: new Map(), get: new Map(), set: new Map() };

  constructor(self: Part, parts: Part[]) {
    this.#self = self;
    this.#parts = parts;
    this.#place = placeOf(self);
    this.#primitive = primitiveOf(this.#place.Class);
  }

  /** `super[key]` for this receiver. */
  at(receiver: unknown, key: unknown): SuperReference {
    return new SuperReference(this, receiver, typeof key === "symbol" ? key : String(key));
  }

  /** The next refined function in the lookup order. */
  find(kind: Kind, receiver: unknown, key: string | symbol): Method | undefined {
    if (typeof key === "symbol") return undefined;
    const candidates = this.#candidates(kind, key);
    if (candidates.length === 0) return undefined;
    return lookup(
      candidates,
      NATIVE_OPERATORS.has(key) ? undefined : key,
      receiver,
      false,
      this.#walk(receiver, key).level,
    );
  }

  /**
   * Where the native property comes from. That is the receiver itself unless something before this refinement would
   * get in the way, so that a proxy sees the same access as it would with no refinement.
   */
  nativeSource(receiver: unknown, key: string | symbol): object {
    // A primitive has nothing before its own class.
    if (typeof receiver === this.#primitive) return receiver as object;
    const { level, isShadowed } = this.#walk(receiver, key);
    return isShadowed ? (level ?? Object.create(null)) : Object(receiver ?? Object.create(null));
  }

  /** The object that this refinement stands before, and whether one nearer to the receiver has the key. */
  #walk(receiver: unknown, key: string | symbol): { level: object | null; isShadowed: boolean } {
    let level: object | null = receiver == null ? null : Object(receiver);
    let isShadowed = false;
    while (level && !standsAt(this.#place, level, receiver) && !isChainEnd(level, receiver)) {
      isShadowed ||= Object.hasOwn(level, key);
      level = Object.getPrototypeOf(level);
    }
    return { level, isShadowed };
  }

  #candidates(kind: Kind, name: string): Candidate[] {
    let candidates = this.#remaining[kind].get(name);
    if (candidates) return candidates;

    const position = this.#parts.indexOf(this.#self);
    const parts = this.#parts.filter((part, index) => !comesBefore(part, this.#self, index <= position));
    if (kind !== "call") candidates = accessorCandidates(parts, name, kind);
    else candidates = NATIVE_OPERATORS.has(name) ? operatorCandidates(parts, name) : callCandidates(parts, name);
    this.#remaining[kind].set(name, candidates);
    return candidates;
  }
}

/** Whether the lookup has been past `part` by the time it leaves `self`, given that they may stand in one place. */
function comesBefore(part: Part, self: Part, isStronger: boolean): boolean {
  if (placeOf(part).Class || placeOf(self).Class) {
    return isStronger && part.target === self.target && !part.isStatic === !self.isStatic;
  }
  return (part.target === Object) === (self.target === Object) ? isStronger : self.target === Object;
}

class SuperReference {
  constructor(
    private readonly rest: Continuation,
    private readonly receiver: unknown,
    private readonly key: string | symbol,
  ) {}

  /** `super.m(…)` */
  call(...args: unknown[]): unknown {
    return Reflect.apply(callable(this.callee(), this.key), this.receiver, args);
  }

  /** `super.m?.(…)` */
  get method(): unknown {
    return bind(this.receiver, this.callee());
  }

  /** `super.g` */
  get value(): unknown {
    const getter = this.rest.find("get", this.receiver, this.key);
    return getter ? getter.call(this.receiver) : this.readNative();
  }

  set value(value: unknown) {
    const { rest, receiver, key } = this;
    const setter = rest.find("set", receiver, key);
    if (setter) setter.call(receiver, value);
    else if (!Reflect.set(Object(rest.nativeSource(receiver, key)), key, value, receiver)) {
      throw new TypeError(`Cannot assign to ${String(key)}`);
    }
  }

  private callee(): unknown {
    const { receiver, key } = this;
    const refined = this.rest.find("call", receiver, key);
    if (refined) return refined;
    const operator = NATIVE_OPERATORS.get(key);
    return operator ? (right: unknown, value: unknown) => operator(receiver, right, value) : this.readNative();
  }

  private readNative(): unknown {
    const { rest, receiver, key } = this;
    const source = rest.nativeSource(receiver, key);
    return source === receiver ? source[key as keyof object] : Reflect.get(source, key, receiver);
  }
}

/** The lookup after the refinement `self`, among the operands that are active where `super` is written. */
export function after(self: Parts, operands: Operands): { at(receiver: unknown, key: unknown): unknown } {
  return new Continuation(self.parts[0]!, activeParts(operands));
}
