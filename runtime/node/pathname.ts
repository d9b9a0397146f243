import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, extname, join, relative } from "node:path";
import { orderOfTexts } from "../library/support/equality/order.js";
import { asCount, asString } from "../library/support/errors/arguments.js";
import { withCleanup } from "../library/support/errors/cleanup.js";
import { asPath, statIfExists } from "../library/support/node/paths.js";
import { PATHNAME } from "../library/support/package-copies/class-markers.js";
import { isNil } from "../library/support/values/type-guards.js";
import type { NodeWritable, PromiseIfAsync, ToStr } from "../library/types.js";
import { FileStream } from "./file-stream.js";
import { glob } from "./glob.js";

export type PathLike = ToStr | Pathname | { toPath(): string };

export type OpenFile = NodeWritable & { readonly path: string };

/**
 * What the methods of `Refinements.Pathname` need from this module, which they read from `path[PATHNAME]`. An import
 * would bring Node and the glob library into browser bundles. Other versions read it too, so its shape must not change.
 */
export interface PathnameHooks {
  create(path: string): Pathname;
  glob(root: string, pattern: string, kind: "file" | "directory", dot: boolean): string[];
}

const hooks: PathnameHooks = { create: (path) => new Pathname(path), glob };

/**
 * An immutable path, with synchronous access to the file system and UTF-8 text. `Refinements.Pathname` has most of its
 * methods. Wherever a path is taken, a string or a `Pathname` will do, or an object with a `toPath` or a `toStr`.
 *
 * @origin Ruby's `Pathname`.
 * @example
 * const page = new Pathname("docs").join("guide", "intro.md");
 * String(page.parent()); // "docs/guide"
 * page.extname(); // ".md"
 * page.exists(); // false
 */
export class Pathname {
  // An ordinary property, so that `console.log` shows it and a test's deep comparison sees it.
  private readonly path: string;

  /** Keeps the path as it is written. Anything but a path is a `TypeError`. */
  constructor(path: PathLike) {
    this.path = asPath("Pathname", path);
    // An instance of a subclass is not frozen, because its fields are added after this constructor returns.
    if (new.target === Pathname) Object.freeze(this);
  }

  /** Returns the working directory. */
  static pwd(): Pathname {
    return new Pathname(process.cwd());
  }

  get [PATHNAME](): PathnameHooks {
    return hooks;
  }

  /** Returns the last segment, without `suffix` if it ends in that. `".*"` stands for any extension. */
  basename(suffix?: string): Pathname {
    const segment = basename(this.path);
    const ending = suffix === ".*" ? this.extname() : asString("basename", suffix ?? "");
    const isCut = segment !== ending && segment.endsWith(ending);
    return new Pathname(isCut ? segment.slice(0, segment.length - ending.length) : segment);
  }

  /** Returns the directory's entries, sorted, and joined to it unless `withDirectory` is `false`. */
  children(withDirectory?: boolean): Pathname[] {
    const names = readdirSync(this.path).sort(orderOfTexts);
    return names.map((name) => (withDirectory === false ? new Pathname(name) : this.join(name)));
  }

  /** Returns whether anything is there. */
  exists(): boolean {
    return existsSync(this.path);
  }

  /** Returns the last extension, with its dot, or `""`. */
  extname(): string {
    return extname(this.path);
  }

  /** Returns whether it is a directory, or a link to one. */
  isDirectory(): boolean {
    return statIfExists(this.path)?.isDirectory() ?? false;
  }

  /** Returns whether it is a file, or a link to one. */
  isFile(): boolean {
    return statIfExists(this.path)?.isFile() ?? false;
  }

  /**
   * Returns the path with the parts added, normalised as by `node:path`.
   *
   * @difference A part that is absolute is added like any other, and does not replace the path.
   */
  join(...parts: PathLike[]): Pathname {
    return new Pathname(join(this.path, ...parts.map((part) => asPath("join", part))));
  }

  /** Returns the time of the last modification. */
  mtime(): Date {
    return statSync(this.path).mtime;
  }

  /**
   * Opens the file with a flag of `node:fs` (`"w"`), as a stream whose every write reaches the file at once. `perm` is
   * the permissions of a new file. With `fn`, returns `fn(stream)` and ends the stream; if that is a promise, once it
   * settles.
   *
   * @difference The stream is for writing, so the default is `"w"`, which empties the file, and not `"r"`.
   */
  open(flags?: string, perm?: number): OpenFile;
  open<Result>(
    ...args:
      | [fn: (stream: OpenFile) => Result]
      | [flags: string | undefined, fn: (stream: OpenFile) => Result]
      | [flags: string | undefined, perm: number | undefined, fn: (stream: OpenFile) => Result]
  ): PromiseIfAsync<Result, Awaited<Result>>;
  open(...args: unknown[]): unknown {
    const fn = typeof args.at(-1) === "function" ? (args.pop() as (stream: OpenFile) => unknown) : undefined;
    const stream = new FileStream(this.path, asString("open", args[0] ?? "w"), asCount("open", args[1] ?? 0o666));
    if (!fn) return stream;
    return withCleanup(
      () => fn(stream),
      () => stream.end(),
    );
  }

  /** Returns the directory above. That of `a` is `.`, and that of `.` is `..`. */
  parent(): Pathname {
    return this.join("..");
  }

  /**
   * Returns the file's text, or that of up to `length` bytes, from the byte `offset` on. If some bytes were asked for
   * and none are there, returns `undefined`.
   */
  read(length: number, offset?: number): string | undefined;
  read(length?: null, offset?: number): string;
  read(length?: number | null, offset?: number): string | undefined {
    if (isNil(length) && isNil(offset)) return readFileSync(this.path, "utf8");
    const start = asCount("read", offset ?? 0);
    const bytes = readFileSync(this.path).subarray(start, start + asCount("read", length ?? Infinity));
    return length && bytes.length === 0 ? undefined : bytes.toString();
  }

  /** Returns the way from `base` to this path: `.` if they are the same. */
  relativePathFrom(base: PathLike): Pathname {
    return new Pathname(relative(asPath("relativePathFrom", base), this.path) || ".");
  }

  /** Returns the path as a string. */
  toJSON(): string {
    return this.path;
  }

  /** Returns the path as a string. */
  toString(): string {
    return this.path;
  }
}
