// Trees that outlive one compilation.
import type { ParserPlugin } from "@babel/parser";
import type { Source } from "../parse/errors.js";
import { parse } from "../parse/parse.js";
import type { ParsedFile } from "../parse/tree.js";
import type { System } from "./system.js";

const MOST_CACHED_CHARACTERS = 8_000_000;

/** The files are kept in the order of use, so that the first entry is the one to evict. */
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

/** A file of this package's own, which cannot change and so is read once. */
export function readBundled(filename: string, system: System): ParsedFile | undefined {
  if (!bundled.has(filename)) {
    const text = system.readFile(filename);
    // The file is parsed as TypeScript, which most users write, since V8 runs the parser more slowly once it has seen
    // two sets of plugins.
    const file = text === undefined ? undefined : parse({ filename, text }, ["typescript"]);
    bundled.set(filename, file && { ...file, isBundled: true });
  }
  return bundled.get(filename);
}
