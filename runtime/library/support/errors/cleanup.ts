import { hasMethod } from "../values/type-guards.js";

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
