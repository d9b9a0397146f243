/**
 * State that every copy of this package in a program must share, such as an ESM and a CommonJS build. It is stored
 * on the global object under a registered symbol, at first use. Other versions read it, so its shape must not change.
 */
export function globalState<State extends object>(name: string, create: () => State): State {
  const key = Symbol.for(`ts-refinements.${name}`);
  const state = (globalThis as Record<symbol, State | undefined>)[key] ?? create();
  // This fails quietly on a frozen global object, and each copy then keeps a state of its own.
  Reflect.defineProperty(globalThis, key, { value: state });
  return state;
}
