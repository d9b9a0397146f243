// What a file was compiled against, written into it, for hosts whose caches cannot follow dependencies.
import type { Binding } from "../parse/tree.js";
import { fingerprint } from "../../runtime/define/fingerprint.js";
import { quote } from "../text/tokens.js";
import type { ParsedFile } from "../parse/tree.js";
import { requiredBy } from "../resolve/commonjs.js";
import { importedBy } from "../resolve/exports.js";
import { isMainEntry } from "../resolve/packages.js";
import { type Part } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";
import type { Context } from "./context.js";

/**
 * For a part that takes members from other files, all of them in this package: the names of this file and of those
 * files.
 */
export function membersFiles({ members }: Part, analysis: Analysis): string | undefined {
  const others = [...members!.files].filter((file) => file !== analysis.file);
  return others.length > 0 && others.every((file) => isOwn(file, analysis)) ? pairWith(others, analysis) : undefined;
}

/** The call of `checkFresh` for a refinement of this package, which the file names as `expression`. */
export function verification(
  { refinement }: Activation,
  root: Binding,
  expression: string,
  context: Context,
): string | undefined {
  const { analysis, imports } = context;
  const { file, project } = analysis;
  const { name } = project.packages.of(file.filename);
  const own = refinement.parts.filter(({ call }) => isOwn(call.file, analysis));
  const read = new Set([...[...own, refinement].map(({ call }) => call.file), moduleBehind(root, analysis) ?? file]);
  const sources = [...read].filter((each) => each !== file && isOwn(each, analysis));

  // At run time a package is known by its name alone.
  const isNamesake = ({ call }: Part): boolean =>
    !isOwn(call.file, analysis) && project.packages.of(call.file.filename).name === name;
  if (sources.length === 0 || refinement.parts.some(isNamesake)) return undefined;

  const list = (texts: string[]): string => `[${[...new Set(texts)].map(quote).join(", ")}]`;
  const expected = own.map((part) => fingerprint(targetText(part), [...part.keys]));
  const used = [...context.dispatchers.usedKeys].filter((key) => own.some(({ keys }) => keys.has(key)));
  const args = [`() => ${expression}`, quote(name), pairWith(sources, analysis), list(expected), list(used)];
  return `${imports.runtime("checkFresh")}(${args.join(", ")});`;
}

/** The target as the manifest has it. Sites depend on it, since those that it rules out stay native. */
export function targetText({ targets, manifest }: Part): string {
  return manifest?.target ?? targets.map(({ text }) => text.replace(/\s+/g, " ").slice(0, 40)).join(", ");
}

function isOwn({ filename, isBundled }: ParsedFile, { file, project }: Analysis): boolean {
  return !isBundled && project.packages.of(filename).root === project.packages.of(file.filename).root;
}

/** The module that a name is imported from, which may be a barrel. */
export function moduleBehind({ id }: Binding, { file, project }: Analysis): ParsedFile | undefined {
  const declarator = id.closest((path) => !path.is("Identifier", "ObjectProperty", "ObjectPattern"))!;
  const init = declarator.is("VariableDeclarator") ? declarator.node.init : undefined;
  const source = init ? requiredBy(declarator.to(init)) : importedBy(id);
  return source && !isMainEntry(source.specifier) ? project.load(source.specifier, file, source.kind) : undefined;
}

/** How an error names this file, and the first few of the files that it was compiled against. */
function pairWith(others: ParsedFile[], { file, project }: Analysis): string {
  const {
    packages,
    system: { path },
  } = project;
  // Without a package there is no root to count from, and an absolute path must not reach the output.
  const root = packages.of(file.filename).root || path.dirname(packages.realPath(file.filename));
  const nameOf = ({ filename }: ParsedFile): string =>
    path.relative(root, packages.realPath(filename)).split(path.sep).join("/");
  return `[${quote(nameOf(file))}, ${quote(others.slice(0, 5).map(nameOf).join(" or "))}]`;
}
