// How the files of a TypeScript 7 program are tied together. Each file's tree has to be fetched from TypeScript's
// process for that, so it is done only for the project's own files, and only once for each text.
import { dirname, sep } from "node:path";
import { isInstalled } from "../../resolve/packages.js";
import { readLeniently } from "../../system/files.js";
import { withSlashes } from "../../system/paths.js";
import type { Project } from "../compiler.js";
import type { FileFacts, Links } from "../memory.js";
import type { State } from "./session.js";

/** A file whose links are not looked up may be tied to any other, so a change to it reaches them all. */
const UNKNOWN_LINKS: Links = { imports: [], isGlobal: true };

/** TypeScript imports these modules by itself, and does not list them among a file's imports. */
const IMPLICIT_IMPORT = /jsx(?:-dev)?-runtime|tslib/;

/**
 * @param stamps the stamp of each file of the program, and then of each package.json that TypeScript has read
 * @param before what the last compilation knew
 */
export function describeFiles(
  state: State,
  { config, options, fileNames }: Project,
  stamps: ReadonlyMap<string, string>,
  before: ReadonlyMap<string, FileFacts>,
): Map<string, FileFacts> {
  // An import can come to lead elsewhere only if a file has come or gone, or a package.json has changed.
  const isAsBefore = ([name, stamp]: [string, string]): boolean =>
    name.endsWith("/package.json") ? before.get(name)?.stamp === stamp : before.has(name);
  const keepsLinks = stamps.size === before.size && [...stamps].every(isAsBefore);

  const [roots, folder] = [new Set(fileNames), withSlashes(dirname(config) + sep)];
  const aliases = Object.keys(options.paths ?? {}).map((pattern) => pattern.split("*")[0]!);
  const isOwn = (name: string): boolean =>
    !name.endsWith("/package.json") &&
    !IMPLICIT_IMPORT.test(name.slice(folder.length)) &&
    (roots.has(name) || (name.startsWith(folder) && !isInstalled(name)));
  // An alias of `paths` is the way by which a package imports a file of the project.
  const mayImportOwn = (name: string): boolean => {
    const text = aliases.length > 0 && !name.endsWith(".json") ? (readLeniently(name) ?? "") : "";
    return aliases.some((alias) => text.includes(`"${alias}`) || text.includes(`'${alias}`));
  };

  const facts = new Map<string, FileFacts>();
  const wanted: string[] = [];
  for (const [name, stamp] of stamps) {
    const known = keepsLinks && before.get(name)!.stamp === stamp ? before.get(name)! : undefined;
    facts.set(name, known ?? { stamp, ...UNKNOWN_LINKS });
    if (!known && (isOwn(name) || mayImportOwn(name))) wanted.push(name);
  }
  for (const [name, { imports, isGlobal }] of state.linksOf(wanted)) {
    facts.set(name, { stamp: stamps.get(name)!, imports, isGlobal: isGlobal || !isOwn(name) });
  }
  return facts;
}
