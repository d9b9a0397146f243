/**
 * State that every copy of this package in a program must share, such as an ESM and a CommonJS build. It hangs from a
 * registered symbol on the global object, put there on first use and never at load. Its shape is a stored format.
 */
export function commonState<State extends object>(name: string, create: () => State): State {
  const key = Symbol.for(`ts-refinements.${name}`);
  const state = (globalThis as Record<symbol, State | undefined>)[key] ?? create();
  // This fails quietly on a frozen global object, and each copy then keeps a state of its own.
  Reflect.defineProperty(globalThis, key, { value: state });
  return state;
}
