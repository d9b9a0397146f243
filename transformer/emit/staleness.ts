// What a file was compiled against, written into it, for hosts whose caches cannot follow dependencies.
import type * as t from "@babel/types";
import type { Binding } from "../parse/tree.js";
import { fingerprint } from "../../runtime/define/fingerprint.js";
import { findBinding } from "../parse/bindings.js";
import { quote } from "../text/tokens.js";
import type { ParsedFile, Path } from "../parse/tree.js";
import { requiredBy } from "../resolve/commonjs.js";
import { importedBy } from "../resolve/exports.js";
import { PACKAGE_NAME } from "../resolve/packages.js";
import { type Part, rootOf } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";
import type { Context } from "./context.js";
import { isLibraryNamespace } from "./library.js";
import { dottedPath } from "./operands.js";

/** `import { A } from "./a.js";` → the same, and then `checkFresh(() => A, …);` */
export function verifyOperands(context: Context): void {
  const { analysis, checksStaleness, rewrites } = context;
  const checked = new Map<Binding, Set<string>>();

  for (const activation of analysis.active.activations) {
    const root =
      activation.kind === "self" || activation.operand.file !== analysis.file ? undefined : rootOf(activation.operand);
    const binding = root?.is("Identifier") ? findBinding(root, root.node.name) : undefined;
    const statement = binding && statementOf(binding);
    if (!statement || isLibraryNamespace(activation)) continue;

    const operand = dottedPath(activation.operand);
    if (!checked.has(binding)) checked.set(binding, new Set());
    if (checked.get(binding)!.has(operand)) continue;
    checked.get(binding)!.add(operand);

    // TypeScript drops an import that nothing mentions, and with it the module's effects.
    const mention = importedBy(binding.id) && analysis.file.isTypeScript ? `void (() => ${operand});` : undefined;
    const check = (checksStaleness && verification(activation, binding, operand, context)) || mention;
    if (check) rewrites.insert(statement.end, "statement", `${statement.text.endsWith(";") ? "" : ";"} ${check}`);
  }
}

/** For a part that takes members from other files, all of them in this package: this file, and those. */
export function membersFiles({ members }: Part, analysis: Analysis): string | undefined {
  const others = [...members!.files].filter((file) => file !== analysis.file);
  return others.length > 0 && others.every((file) => isOwn(file, analysis)) ? pairWith(others, analysis) : undefined;
}

function verification(
  { refinement }: Activation,
  root: Binding,
  operand: string,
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
  const expected = own.map((part) => fingerprint(targetText(part, analysis), [...part.keys]));
  const used = [...context.dispatchers.usedKeys].filter((key) => own.some(({ keys }) => keys.has(key)));
  const args = [`() => ${operand}`, quote(name), pairWith(sources, analysis), list(expected), list(used)];
  return `${imports.runtime("checkFresh")}(${args.join(", ")});`;
}

/** The target as the manifest has it. Sites depend on it, since those that it rules out stay native. */
export function targetText({ call, format }: Part, { reader: { evaluator } }: Analysis): string {
  const [target, , manifest] = call.node.arguments.map((argument) => call.to(argument));
  if (format === undefined) return target!.text.replace(/\s+/g, " ").slice(0, 40);
  const text = evaluator.member(evaluator.valueOf(manifest!), "target");
  return text.kind === "string" ? text.text : "";
}

function isOwn({ filename, isBundled }: ParsedFile, { file, project }: Analysis): boolean {
  return !isBundled && project.packages.of(filename).root === project.packages.of(file.filename).root;
}

/** The module that a name is imported from, which may be a barrel. */
function moduleBehind({ id }: Binding, { file, project }: Analysis): ParsedFile | undefined {
  const declarator = id.closest((path) => !path.is("Identifier", "ObjectProperty", "ObjectPattern"))!;
  const init = declarator.is("VariableDeclarator") ? declarator.node.init : undefined;
  const source = init ? requiredBy(declarator.to(init)) : importedBy(id);
  return source && source.specifier !== PACKAGE_NAME ? project.load(source.specifier, file, source.kind) : undefined;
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

/** The statement that declares a name, if another can follow it. */
function statementOf({ id, scope }: Binding): Path | undefined {
  const isList = (path: Path): boolean => Array.isArray((path.node as t.Program).body) || path.is("SwitchCase");
  return scope.is("ForStatement", "ForInStatement", "ForOfStatement")
    ? undefined
    : id.closest(({ parent }) => !!parent && isList(parent));
}
