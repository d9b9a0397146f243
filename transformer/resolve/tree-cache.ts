// Trees that outlive one compilation.
import type { ParserPlugin } from "@babel/parser";
import type { Source } from "../parse/errors.js";
import { parse } from "../parse/parse.js";
import type { ParsedFile } from "../parse/tree.js";
import { readText } from "../system/files.js";

const MOST_CACHED_CHARACTERS = 8_000_000;

/** The last used is last. */
const recent = new Map<string, ParsedFile>();
let cachedCharacters = 0;
const bundled = new Map<string, ParsedFile | undefined>();

/** A tree is trusted only while the file's text is the same, since times and sizes can miss a change. */
export function parseCached(source: Source, plugins: readonly ParserPlugin[] | undefined): ParsedFile {
  const known = recent.get(source.filename);
  const file = known?.text === source.text ? known : parse(source, plugins);

  cachedCharacters += file.text.length - (known?.text.length ?? 0);
  recent.delete(file.filename);
  recent.set(file.filename, file);
  for (const oldest of recent.values()) {
    if (cachedCharacters <= MOST_CACHED_CHARACTERS || oldest === file) break;
    cachedCharacters -= oldest.text.length;
    recent.delete(oldest.filename);
  }
  return file;
}

/** A file of this package's own, which cannot change. */
export function readBundled(filename: string): ParsedFile | undefined {
  if (!bundled.has(filename)) {
    const text = readText(filename);
    // As TypeScript, which most users write: a second dialect would slow the parser down for the first.
    bundled.set(filename, text === undefined ? undefined : parse({ filename, text }, ["typescript"]));
  }
  return bundled.get(filename);
}
