import type { Pathname } from "../../node/pathname.js";
import { isGiven } from "../support/errors/arguments.js";
import { withCleanup } from "../support/errors/cleanup.js";
import type { PromiseIfAsync } from "../types.js";

/**
 * Makes this the working directory and returns the receiver. With `fn`, returns `fn(receiver)` and goes back
 * afterwards; if that is a promise, once it settles. The working directory belongs to the whole process.
 *
 * @ruby change_dir
 * @difference It goes back when `fn` throws, too.
 * @example
 * new Pathname("site").makeDir().changeDir(() => Pathname.pwd().basename()); // new Pathname("site")
 */
export function changeDir<P extends Pathname>(this: P): P;
export function changeDir<P extends Pathname, Result>(
  this: P,
  fn: (path: P) => Result,
): PromiseIfAsync<Result, Awaited<Result>>;
export function changeDir(this: Pathname, fn?: (path: Pathname) => unknown): unknown {
  const { process } = globalThis;
  if (!isGiven("changeDir", fn)) {
    process.chdir(String(this));
    return this;
  }
  const previous = process.cwd();
  process.chdir(String(this));
  return withCleanup(
    () => fn(this),
    () => process.chdir(previous),
  );
}
