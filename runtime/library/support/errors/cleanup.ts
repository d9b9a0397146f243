import { hasMethod } from "../values/type-guards.js";

/** `Value`, or a promise of it if the callback's `Result` is a promise. */
export type PromiseIfAsync<Result, Value> = Result extends PromiseLike<unknown> ? Promise<Value> : Value;

/** Calls `fn`, and then `cleanup` even if it throws. If `fn` returns a promise, `cleanup` waits until that settles. */
export function withCleanup(
  fn: () => unknown,
  cleanup: () => void,
  mapResult = (result: unknown): unknown => result,
): unknown {
  let result: unknown;
  let isPending = false;
  try {
    result = fn();
    isPending = hasMethod(result, "then");
  } finally {
    if (!isPending) cleanup();
  }
  return isPending ? Promise.resolve(result).finally(cleanup).then(mapResult) : mapResult(result);
}
