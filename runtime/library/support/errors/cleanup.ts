import { hasMethod } from "../values/type-guards.js";

/** `Value`, or a promise of it if the callback's `Result` is a promise. */
export type After<Result, Value> = Result extends PromiseLike<unknown> ? Promise<Value> : Value;

/** Calls `fn`, then `undo` whatever happened; if `fn` gives a promise, once that settles. `finish` maps the result. */
export function thenUndo(fn: () => unknown, undo: () => void, finish = (result: unknown): unknown => result): unknown {
  let result: unknown;
  let isPending = false;
  try {
    result = fn();
    isPending = hasMethod(result, "then");
  } finally {
    if (!isPending) undo();
  }
  return isPending ? Promise.resolve(result).finally(undo).then(finish) : finish(result);
}
