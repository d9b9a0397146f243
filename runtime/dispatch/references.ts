import type { Method } from "../define/format.js";

type Access = (...operands: unknown[]) => unknown;

/** A refined accessor or index as something to assign to, so that `+=`, `++` and `??=` keep their native meaning. */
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
  return new Reference(read, write, receiver, key[0], key.length > 0);
}

/** Keeps a callee's `this` where a chain is taken apart. What is no function comes back as it is, to fail natively. */
export function bind(receiver: unknown, callee: unknown): unknown {
  return typeof callee === "function"
    ? (...args: unknown[]) => Reflect.apply(callee as Method, receiver, args)
    : callee;
}
