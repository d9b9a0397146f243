import type { PathLike, Pathname } from "../../node/pathname.js";
import { asImplicitString, asText } from "../support/errors/arguments.js";
import { nodeModule } from "../support/node/builtin-modules.js";
import { asPath } from "../support/node/paths.js";
import { PATHNAME } from "../support/package-copies/class-markers.js";
import { asPattern, literalRegExp, withSearchFlag } from "../support/text/patterns.js";
import { textOf } from "../support/text/to-text.js";
import { isHash, valueAt } from "../support/values/entries.js";
import { hasMethod, isRegExp } from "../support/values/type-guards.js";
import type { Pattern, Printable, ToStr } from "../types.js";

/**
 * Returns the path with one match of `pattern` cut from the start of its `name()`.
 *
 * @ruby delete_prefix
 * @difference A string is literal text.
 * @example
 * new Pathname("posts/draft-hello.md").deletePrefix("draft-"); // new Pathname("posts/hello.md")
 */
export function deletePrefix(this: Pathname, pattern: Printable | RegExp): Pathname {
  return withoutMatch(this, withSearchFlag(asRegExp("deletePrefix", pattern), "y"));
}

/**
 * Returns the path with one match of `pattern` cut from the end of its `name()`. The extension stays.
 *
 * @ruby delete_suffix
 * @difference A string is literal text.
 * @example
 * new Pathname("posts/hello-v12.md").deleteSuffix(/-v\d+/); // new Pathname("posts/hello.md")
 */
export function deleteSuffix(this: Pathname, pattern: Printable | RegExp): Pathname {
  const ending = asRegExp("deleteSuffix", pattern);
  // Unlike `$`, this means the very end under the flag `m` too.
  return withoutMatch(this, withSearchFlag(ending, "", `(?:${ending.source})(?![\\s\\S])`));
}

/**
 * Returns every extension of the last segment, each with its dot. A leading dot starts none.
 *
 * @ruby extensions
 * @example
 * new Pathname("v1.2/site.tar.gz").extensions(); // [".tar", ".gz"]
 * new Pathname(".gitignore").extensions(); // []
 */
export function extensions(this: Pathname): string[] {
  const segment = String(this.basename());
  return segment === ".." ? [] : segment.split(/(?=\.)/).slice(1);
}

/**
 * Returns the path with every match of `pattern`, anywhere in it, replaced. A hash as the replacement gives the text
 * for each match, and one that it lacks is removed.
 *
 * @ruby gsub
 * @difference When the pattern is a string, the replacement is literal text too.
 * @example
 * new Pathname("src/app/app.ts").gsub("app", "web"); // new Pathname("src/web/web.ts")
 */
export function gsub(
  this: Pathname,
  pattern: Pattern,
  replacement: ToStr | Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>,
): Pathname {
  return this[PATHNAME].create(replaceAll(String(this), asPattern("gsub", pattern), replacement));
}

/**
 * Returns the last segment without its last extension.
 *
 * @ruby name
 * @example
 * new Pathname("dist/site.tar.gz").name(); // new Pathname("site.tar")
 */
export function name(this: Pathname): Pathname {
  return this[PATHNAME].create(stemOf(this));
}

/**
 * Returns the path's parent, relative to `root`.
 *
 * @ruby relative_parent
 * @example
 * new Pathname("/site/posts/2024/hello.md").relativeParent("/site"); // new Pathname("posts/2024")
 */
export function relativeParent(this: Pathname, root: PathLike): Pathname {
  return this.relativePathFrom(asPath("relativeParent", root)).parent();
}

function asRegExp(method: string, value: unknown): RegExp {
  return isRegExp(value) ? value : literalRegExp(asText(method, value));
}

function stemOf(path: Pathname): string {
  const segment = String(path.basename());
  return segment.slice(0, segment.length - path.extname().length);
}

function withoutMatch(path: Pathname, pattern: RegExp): Pathname {
  const { dirname, join } = nodeModule("path");
  return path[PATHNAME].create(join(dirname(String(path)), stemOf(path).replace(pattern, "") + path.extname()));
}

function replaceAll(text: string, pattern: string | RegExp, replacement: unknown): string {
  const everyMatch = typeof pattern === "string" ? literalRegExp(pattern) : withSearchFlag(pattern, "g");
  if (isHash(replacement) && !hasMethod(replacement, "toStr")) {
    return text.replace(everyMatch, (match) => textOf(valueAt(replacement, match)));
  }
  const inserted = asImplicitString("gsub", replacement);
  return typeof pattern === "string" ? text.replace(everyMatch, () => inserted) : text.replace(everyMatch, inserted);
}
