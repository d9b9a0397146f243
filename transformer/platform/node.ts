// `#platform` under Node. Everywhere else it is `portable.ts`, which has the same exports.
import { createRequire } from "node:module";
import { isAbsolute, relative, sep } from "node:path";

type Parser = typeof import("@babel/parser");
let parser: Parser | undefined;

/**
 * The parser is loaded on first use, since most files are never parsed. `require` spares Node a scan of it for export
 * names.
 */
export function babelParser(): Parser {
  return (parser ??= createRequire(import.meta.url)("@babel/parser") as Parser);
}

/** The path as the user would type it. */
export function displayPath(filename: string): string {
  const nearby = relative(process.cwd(), filename);
  return nearby.startsWith(`..${sep}`) || isAbsolute(nearby) ? filename : nearby;
}
