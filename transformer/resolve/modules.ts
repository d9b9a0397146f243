// Follows an export through any number of modules to the code that defines it.
import { displayPath } from "#platform";
import { CompileError } from "../parse/errors.js";
import { type ParsedFile, Path } from "../parse/tree.js";
import { properties, requiredBy } from "./commonjs.js";
import { exportsOf } from "./exports.js";
import type { Imported } from "./export-table.js";
import { isInstalled, isMainEntry, PACKAGE_NAME } from "./packages.js";
import type { Project } from "./project.js";
import { INTRINSICS, nearest, unknown, type Unknown, type Value, WITHOUT_NESTING } from "./values.js";

const LONGEST_CHAIN = 5000;

/** Where an export ends: at an expression, at a value, or at a property of a module's `module.exports`. */
export type Found = Path | Value | { readonly kind: "property"; readonly of: Path; readonly name: string };

export function importModule(project: Project, importer: ParsedFile, { specifier, kind }: Imported): Value {
  if (isMainEntry(specifier)) return { kind: "package" };
  const file = project.load(specifier, importer, kind);
  // The library imports `refine` and `when` from the files that define them.
  if (file?.isBundled && /[\\/]define[\\/](refine|targets)\.js$/.test(file.filename)) {
    return { kind: "package" };
  }
  if (file) return { kind: "module", file };
  const missing = `The module "${specifier}" cannot be found from ${displayPath(importer.filename)}.`;
  const fault = project.system.brokenConfigFor?.(specifier, importer.filename);
  const config = fault && `${displayPath(fault.file)}:${fault.line}:${fault.column}`;
  if (fault) return unknown(`${missing} ${config} is broken. ${fault.reason}`, `Correct ${config} first.`);
  return unknown(
    missing,
    "Check the path, and that the package is installed and built. The compiler reads source or JavaScript, not `.d.ts`.",
  );
}

export function packageExport(project: Project, name: string): Value {
  const intrinsic = name === WITHOUT_NESTING ? "refine" : INTRINSICS.find((each) => each === name);
  if (intrinsic) return { kind: "intrinsic", name: intrinsic };
  if (name === "PlainObject") return { kind: "guard", isPlainObject: true };
  if (name === "default") return { kind: "package" };
  if (name === "Refinements") {
    const { path, runtimeDirectory } = project.system;
    return { kind: "module", file: project.read(path.join(runtimeDirectory, "library", "refinements.js"))! };
  }
  return {
    ...unknown(`"${PACKAGE_NAME}" has no export \`${name}\`.`, suggest(name, ["Refinements"])),
    isMissing: true,
  };
}

export function findExport(project: Project, start: ParsedFile, wanted: string): Found {
  // The search keeps its own stack, since chains of re-exports can be long. A file and name seen before are skipped,
  // since two barrels can share one export.
  const pending = [{ file: start, name: wanted, depth: 0, isThroughStar: false }];
  const seen = new Set<string>();
  let failure: Unknown | undefined;
  let last = { file: start, name: wanted };

  for (let step = pending.pop(); step; step = pending.pop()) {
    const { file, name, depth, isThroughStar } = step;
    if (depth > LONGEST_CHAIN) throw chainTooLong(start);
    const key = `${file.filename}\0${name}`;
    if (seen.has(key)) {
      if (!isThroughStar) failure = cycle(name, file);
      continue;
    }
    seen.add(key);
    if (!isThroughStar) last = step;

    const { named, stars, whole, isCommonJs } = exportsOf(file);
    const entry = named.get(name);
    if (entry instanceof Path) return entry;
    if (!entry && name === "default" && isCommonJs) return whole ?? { kind: "module", file };
    if (!entry && whole && !isThroughStar) return { kind: "property", of: whole, name };

    const sources = entry ? [entry] : name === "default" ? [] : stars;
    for (const source of [...sources].reverse()) {
      const module = importModule(project, file, source);
      const next = entry ? source.name : name;
      if (next === undefined) return module;
      if (module.kind === "module") {
        pending.push({ file: module.file, name: next, depth: depth + 1, isThroughStar: !entry });
        continue;
      }
      const value = module.kind === "package" ? packageExport(project, next) : module;
      if (entry || value.kind !== "unknown") return value;
    }
    if (!entry && whole && pending.length === 0) return { kind: "property", of: whole, name };
  }

  const hint = suggest(last.name, exportNames(project, last.file));
  return (
    failure ?? {
      ...unknown(`${displayPath(last.file.filename)} has no export \`${last.name}\`.`, hint),
      isMissing: true,
    }
  );
}

/** An installed package is taken not to change while its entry file stays the same, so its exports are listed once. */
const installedNames = new WeakMap<ParsedFile, string[]>();

export function exportNames(project: Project, start: ParsedFile): string[] {
  if (!isInstalled(start.filename)) return listExports(project, start);
  // The files behind the entry are read apart from the project, so that no host has to watch hundreds of them.
  if (!installedNames.has(start)) installedNames.set(start, listExports(project.detached(), start));
  return installedNames.get(start)!;
}

function listExports(project: Project, start: ParsedFile): string[] {
  const names = new Set<string>();
  const files = new Set([start]);
  for (const file of files) {
    const { named, stars, whole } = exportsOf(file);
    for (const name of [...named.keys(), ...(whole ? properties(whole.inner()).keys() : [])]) {
      if (file === start || name !== "default") names.add(name);
    }
    for (const star of [stars, (whole && requiredBy(whole)) ?? []].flat()) {
      const module = importModule(project, file, star);
      if (module.kind === "module") files.add(module.file);
    }
  }
  return [...names];
}

function suggest(name: string, candidates: readonly string[]): string {
  const likely = nearest(name, candidates);
  return likely ? `Did you mean \`${likely}\`?` : "Export the refinement from that module, as a `const`.";
}

function cycle(name: string, file: ParsedFile): Unknown {
  const reason = `\`${name}\` is re-exported in a cycle, through ${displayPath(file.filename)}, and never defined.`;
  return unknown(reason, "Make one of the modules in the cycle define it.");
}

function chainTooLong(file: ParsedFile): CompileError {
  const reason = `An export of this file goes through more than ${LONGEST_CHAIN} re-exports.`;
  return new CompileError("limit", file, { start: 0, end: 0 }, reason, "Import it from nearer to its definition.");
}
