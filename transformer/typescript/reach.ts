// Which files of a program may have other types than in the last compilation.
import type { KnownFile } from "./memory.js";

type KnownFiles = ReadonlyMap<string, KnownFile>;

/** Lists the files that have changed, and those that import a changed surface, directly or not. */
export function reachOfChanges(before: KnownFiles, now: KnownFiles): Set<string> {
  const everything = new Set(now.keys());
  // The order of global declarations decides that of their overloads.
  if (globalsIn(before) !== globalsIn(now)) return everything;

  const changed = [...now].filter(([name, file]) => !isUnchanged(before.get(name), file));
  const spreading = changed.filter(([name, file]) => !hasSameSurface(before.get(name), file)).map(([name]) => name);
  const importers = [...now].map(([name, { imports }]) => [name, imports.map(([, filename]) => filename)] as const);
  const reached = affectedBy(spreading, importers);
  if ([...reached].some((name) => now.get(name)!.isGlobal)) return everything;
  for (const [name] of changed) reached.add(name);
  return reached;
}

/**
 * Whether a file can change the types of files that do not import it.
 *
 * @param augments whether it has a `declare global` or a `declare module`
 */
export function isGlobalFile(
  { fileName, text, isDeclarationFile }: { fileName: string; text: string; isDeclarationFile: boolean },
  isModule: boolean,
  augments: boolean,
): boolean {
  if (fileName.endsWith(".json")) return false;
  // The search is for `export as namespace`. A comment that matches costs only time.
  return !isModule || augments || (isDeclarationFile && /\bas\s+namespace\b/.test(text));
}

function globalsIn(files: KnownFiles): string {
  return [...files].flatMap(([name, { isGlobal }]) => (isGlobal ? name : [])).join("\0");
}

function isUnchanged(before: KnownFile | undefined, now: KnownFile): boolean {
  return before?.stamp === now.stamp && hasSameSurroundings(before, now);
}

function hasSameSurface(before: KnownFile | undefined, now: KnownFile): boolean {
  const surface = before?.analysed?.surface;
  return surface !== undefined && surface === now.analysed?.surface && hasSameSurroundings(before!, now);
}

function hasSameSurroundings(before: KnownFile, now: KnownFile): boolean {
  return (
    !before.hasCompileError &&
    !now.hasCompileError &&
    before.format === now.format &&
    before.analysed?.readsStamp === now.analysed?.readsStamp &&
    (before.imports === now.imports || String(before.imports) === String(now.imports))
  );
}

/** Gives the starting names, and every name that can be reached from them. */
export function reachableFrom(starts: Iterable<string>, next: (name: string) => Iterable<string>): Set<string> {
  const found = new Set(starts);
  for (const name of found) for (const each of next(name)) found.add(each);
  return found;
}

/** The changed files, and all that import them, directly or not. */
export function affectedBy(
  changed: Iterable<string>,
  imports: Iterable<readonly [string, Iterable<string>]>,
): Set<string> {
  const importers = new Map<string, string[]>();
  for (const [importer, names] of imports) {
    for (const name of names) if (!importers.get(name)?.push(importer)) importers.set(name, [importer]);
  }
  return reachableFrom(changed, (name) => importers.get(name) ?? []);
}
