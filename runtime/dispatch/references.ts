// The rarer uses of a member, made from its dispatcher.
import type { Dispatcher, Method } from "../define/format.js";
import { apply, newList, TypeErrorClass } from "./builtins.js";

type Access = (...operands: unknown[]) => unknown;

/** A refined accessor or index as something to assign to, so that `??=` and the like keep their native meaning. */
class Reference {
  constructor(
    private readonly read: Access,
    private readonly write: Access,
    private readonly receiver: unknown,
    private readonly key: unknown,
    private readonly hasKey: boolean,
  ) {}

  get value(): unknown {
    return this.read(this.receiver, this.key);
  }

  set value(value: unknown) {
    if (this.hasKey) this.write(this.receiver, this.key, value);
    else this.write(this.receiver, value);
  }
}

export function reference(read: Access, write: Access, receiver: unknown, ...key: unknown[]): { value: unknown } {
  return new Reference(read, write, receiver, key.length > 0 ? key[0] : undefined, key.length > 0);
}

/** Keeps a callee's `this` where a chain is taken apart. What is no function comes back as it is, to fail natively. */
export function bind(receiver: unknown, callee: unknown): unknown {
  return typeof callee === "function" ? (...args: unknown[]) => apply(callee as Method, receiver, args) : callee;
}

/** The `x.m` of `x.m?.(…)`: the method that wins, bound to `x`, or whatever else `x.m` is. */
export function methodOf({ key, find }: Dispatcher, receiver: unknown): unknown {
  return bind(receiver, find(receiver) ?? (receiver as Record<string, unknown>)[key]);
}

/** The `x.m` of `` x.m`…` ``: a function that looks `m` up when it is called. */
export function deferred(dispatcher: Dispatcher, receiver: unknown): Method {
  return (...args) => {
    const all = newList<unknown>();
    for (let index = 0; index <= args.length; index++) all[index] = index > 0 ? args[index - 1] : receiver;
    return apply(dispatcher, undefined, all);
  };
}

/** The `x[k]` of `x[k](…)`, bound to `x`. A method that `x` has under a name or a symbol hides the refined `[]`. */
export function indexed(index: Dispatcher, receiver: unknown, key: unknown): unknown {
  const isName = typeof key === "string" || typeof key === "symbol";
  const native = isName && index.find(receiver) && (receiver as Record<PropertyKey, unknown> | undefined)?.[key];
  return bind(receiver, typeof native === "function" ? native : index(receiver, key));
}

/** The `x` of `${x}`, given the dispatcher for `toString`. */
export function interpolate(dispatcher: Dispatcher, value: unknown): unknown {
  const member = typeof value !== "string" && dispatcher.find(value);
  return member ? apply(member, value, []) : value;
}

/** `x["g"]`, where an accessor `g` comes first and a refined `[]` or `[]=` after it. */
export function orIndex(accessor: Dispatcher, index: Dispatcher): Access {
  return (x, value) => (accessor.find(x) ? accessor(x, value) : index(x, accessor.key, value));
}

/** The assignment of `a += b`, where `a` is a constant or an import, and no member has changed it in place. */
export function readOnly(name: string): never {
  throw new TypeErrorClass(
    `Assignment to constant variable ${name}, for which no refinement has an operator in place.`,
  );
}
