import { describe } from "./messages.js";

export function assertMutable(method: string, receiver: object): void {
  // `isFrozen` is slow, so the fast `isExtensible` rules out most receivers first.
  if (!Object.isExtensible(receiver) && Object.isFrozen(receiver)) {
    throw new TypeError(`${method}: cannot change ${describe(receiver)}, which is frozen`);
  }
}

/** Call it before a change of length or of keys: a sealed value would otherwise throw with half of the change made. */
export function assertResizable(method: string, receiver: object): void {
  if (Object.isExtensible(receiver)) return;
  assertMutable(method, receiver);
  throw new TypeError(`${method}: cannot resize ${describe(receiver)}, which is not extensible`);
}
