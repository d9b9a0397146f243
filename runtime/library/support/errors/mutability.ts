import { describe } from "./messages.js";

export function assertMutable(method: string, receiver: object): void {
  // Only the first test is fast.
  if (!Object.isExtensible(receiver) && Object.isFrozen(receiver)) {
    throw new TypeError(`${method}: cannot change ${describe(receiver)}, which is frozen`);
  }
}

/** For a change of length or of keys, which a sealed value would refuse halfway through. */
export function assertResizable(method: string, receiver: object): void {
  if (Object.isExtensible(receiver)) return;
  assertMutable(method, receiver);
  throw new TypeError(`${method}: cannot resize ${describe(receiver)}, which is not extensible`);
}
