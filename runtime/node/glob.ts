import { readdirSync, type Dirent } from "node:fs";
import { join } from "node:path";
import picomatch from "picomatch";
import { orderOfTexts } from "../library/support/equality/order.js";
import { hasErrorCode, statIfExists } from "../library/support/node/paths.js";

/** The files or directories below `root` that match, joined to it and sorted segment by segment. */
export function glob(root: string, pattern: string, kind: "file" | "directory", dot: boolean): string[] {
  const wantsDirectories = pattern.endsWith("/");
  const segments = pattern.split("/").filter((segment) => segment !== "" && segment !== ".");
  if (segments.length === 0 || (wantsDirectories && kind === "file") || !statIfExists(root)?.isDirectory()) return [];
  if (wantsDirectories && segments.at(-1) === "**") segments.push("*");

  // The walk starts below the segments that have no wildcard, and goes no deeper than the rest can reach.
  const fixed = segments.findIndex((segment, index) => /[*?[{\\]/.test(segment) || index === segments.length - 1);
  const rest = segments.slice(fixed).join("/");
  const isUnbounded = rest.includes("**/");
  const entersHidden = dot || /(?:^|[/{,[\\])\./.test(rest);
  const matcher = compile(rest, dot);
  const found: string[] = [];

  function walk(directory: string, prefix: string, levels: number): void {
    for (const entry of entriesIn(directory)) {
      const path = join(directory, entry.name);
      const target = entry.isSymbolicLink() ? statIfExists(path) : entry;
      const isOfKind = kind === "file" ? target?.isFile() : target?.isDirectory();
      if (isOfKind && matcher.test(prefix + entry.name)) found.push(path);

      // `**` follows no link, because a cycle of links would never end.
      const canEnter = isUnbounded ? entry.isDirectory() : levels > 1 && target?.isDirectory();
      if (canEnter && (entersHidden || !entry.name.startsWith("."))) walk(path, `${prefix}${entry.name}/`, levels - 1);
    }
  }

  walk(join(root, ...segments.slice(0, fixed)), "", segments.length - fixed);
  return found;
}

/** Compiles a glob by Ruby's rules: `**` is recursive only before a slash, and `(`, `)`, `|` and `+` are plain text. */
function compile(pattern: string, dot: boolean): RegExp {
  // Ruby reads `{a}` as `a`, but picomatch reads the braces as plain text.
  const unbraced = pattern.replace(/(?<!\\)\{([^{},\\]*)\}/g, "$1");
  const plain = unbraced.replace(/\\.|\[[^\]]+\]|\*{2,}(?!\/)|[()|+"]/g, (token) => {
    if (token.startsWith("*")) return "*";
    return token.length === 1 ? `\\${token}` : token;
  });
  const options = { dot, noextglob: true, nonegate: true, posix: true, literalBrackets: false, fastpaths: false };
  const matcher = picomatch.makeRe(plain, options);
  try {
    // The flag `u` makes `?` match a whole code point.
    return new RegExp(matcher, "u");
  } catch {
    // That flag refuses some escapes that picomatch writes.
    return matcher;
  }
}

function entriesIn(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true }).sort((a, b) => orderOfTexts(a.name, b.name));
  } catch (error) {
    if (hasErrorCode(error, "ENOENT", "ENOTDIR")) return [];
    throw error;
  }
}
