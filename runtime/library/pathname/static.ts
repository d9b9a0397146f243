import type { PathLike, Pathname } from "../../node/pathname.js";
import { asOptions, asString, isGiven } from "../support/errors/arguments.js";
import { withCleanup } from "../support/errors/cleanup.js";
import { nodeModule } from "../support/node/builtin-modules.js";
import { asPath } from "../support/node/paths.js";
import type { PromiseIfAsync } from "../types.js";
import { files } from "./listing.js";
import { removeAll } from "./remove-all.js";
import { isPathname } from "./type-guards.js";

export type PathnameClass<P = Pathname> = new (path: string) => P;

export interface TempDirOptions {
  prefix?: string;
  suffix?: string | null;
  root?: PathLike | null;
}

/**
 * Returns a `Pathname` as it is, wraps a string, and gives the empty path for nil.
 *
 * @ruby Pathname()
 * @example
 * Pathname.from("a/b"); // new Pathname("a/b")
 * Pathname.from(null); // new Pathname("")
 */
export function from(this: PathnameClass, value: PathLike | null | undefined): Pathname {
  return isPathname(value) ? value : new this(asPath("from", value ?? ""));
}

/**
 * Returns the present value of `HOME`.
 *
 * @ruby .home
 * @difference When `HOME` is not set, it asks `os.homedir()`.
 * @example
 * Pathname.home().join(".config").basename(); // new Pathname(".config")
 */
export function home<P extends Pathname>(this: PathnameClass<P>): P {
  return new this(globalThis.process.env.HOME ?? nodeModule("os").homedir());
}

/**
 * Creates and returns a directory in `root` (the system's temporary one), named `prefix` (`"temp-"`), something unique
 * and `suffix`. With `fn`, returns `fn(path)` and removes the tree afterwards; if that is a promise, once it settles.
 *
 * @ruby .make_temp_dir
 * @difference The tree is removed when `fn` throws, too.
 * @example
 * const used = Pathname.makeTempDir({ prefix: "build-" }, (directory) => directory.join("out.txt").write("x"));
 * used.exists(); // false
 */
export function makeTempDir<P extends Pathname, Result>(
  this: PathnameClass<P>,
  fn: (path: P) => Result,
): PromiseIfAsync<Result, Awaited<Result>>;
export function makeTempDir<P extends Pathname>(this: PathnameClass<P>, options?: TempDirOptions): P;
export function makeTempDir<P extends Pathname, Result>(
  this: PathnameClass<P>,
  options: TempDirOptions | undefined,
  fn: (path: P) => Result,
): PromiseIfAsync<Result, Awaited<Result>>;
export function makeTempDir(this: PathnameClass, ...args: unknown[]): unknown {
  const method = "makeTempDir";
  const [options, block] = typeof args[0] === "function" ? [undefined, args[0]] : args;
  const { prefix, suffix, root } = asOptions(method, options, ["prefix", "suffix", "root"]);
  const fn = isGiven(method, block) ? (block as (path: Pathname) => unknown) : undefined;
  const unique = nodeModule("crypto").randomBytes(8).toString("hex");
  const name = asString(method, prefix ?? "temp-") + unique + asString(method, suffix ?? "");
  const path = nodeModule("path").join(asPath(method, root ?? nodeModule("os").tmpdir()), name);

  nodeModule("fs").mkdirSync(path, { mode: 0o700 });
  if (!fn) return new this(path);
  // `fn` may change the working directory.
  const absolute = nodeModule("path").resolve(path);
  return withCleanup(
    () => fn(new this(path)),
    () => removeAll(absolute),
  );
}

/**
 * Loads every `.js`, `.cjs` and `.mjs` file below `root` with `require`, in the order of `files`, and returns their
 * paths. A file that was loaded before does not run again.
 *
 * @ruby .require_tree
 * @example
 * new Pathname("plugins/mail/setup.cjs").deepTouch();
 * Pathname.requireTree("plugins"); // [new Pathname("plugins/mail/setup.cjs")]
 */
export function requireTree(this: PathnameClass, root: PathLike): Pathname[] {
  const modules = files.call(new this(asPath("requireTree", root)), "**/*.{js,cjs,mjs}");
  // All are resolved first, since one of them may change the working directory.
  for (const path of modules.map((file) => nodeModule("path").resolve(String(file))))
    nodeModule("module").createRequire(path)(path);
  return modules;
}

/**
 * Returns the top of the file system.
 *
 * @ruby .root
 * @example
 * Pathname.root(); // new Pathname("/")
 */
export function root<P extends Pathname>(this: PathnameClass<P>): P {
  return new this("/");
}
