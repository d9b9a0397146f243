// The two scripts of a Vue or Svelte component become one module, but each is compiled alone. So each script is first
// given imports of the other's names. A `using` can then name a refinement that the other script declares, and no
// generated name is used twice.
import type * as t from "@babel/types";
import tokenize from "js-tokens";
import type MagicString from "magic-string";
import { findBinding, visibleBindings } from "../parse/bindings.js";
import { CompileError } from "../parse/errors.js";
import { type Binding, isMember, type Node, type ParsedFile, Path, rangeOf, unwrap } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import { quote } from "../text/tokens.js";

/** The specifier by which one script imports what the other declares. */
export const OTHER_SCRIPT = "ts-refinements:other-script";

export interface Borrowed {
  readonly names: ReadonlySet<string>;
  /** The declarations to compile the script with. */
  readonly imports: string;
  /** The text of the module that `OTHER_SCRIPT` names. */
  readonly lender: string;
}

const topLevelOf = (file: ParsedFile): Binding[] => visibleBindings(Path.root(file));

/** @param compiled the other script after compiling, if it has been and has changed */
export function borrow(script: ParsedFile, other: ParsedFile, compiled: ParsedFile | undefined): Borrowed {
  const isFree = ({ name }: Binding): boolean => !findBinding(Path.root(script), name);
  const written = topLevelOf(other).filter(isFree);
  const declared = written.filter(({ kind }) => kind !== "import").map(({ name }) => name);
  const generated = (compiled ? topLevelOf(compiled) : [])
    .filter((binding) => isFree(binding) && !findBinding(Path.root(other), binding.name))
    .map(({ name }) => name);

  const fromOther = [...declared, ...generated].map((name) => `import { $${name} as ${name} } from "${OTHER_SCRIPT}";`);
  return {
    names: new Set([...written.map(({ name }) => name), ...generated]),
    imports: [...written.filter(({ kind }) => kind === "import").map(importOf), ...fromOther].join(" "),
    lender: `${other.text}\nexport { ${declared.map((name) => `${name} as $${name}`).join(", ")} };`,
  };
}

/**
 * Writes an import of one name from the module where the other script gets it. The call form is recognised only if
 * `using` is imported straight from this package.
 */
function importOf({ id, name }: Binding): string {
  const [specifier, declaration] = [id.parent!, id.parent!.parent!];
  if (!declaration.is("ImportDeclaration")) return `import { $${name} as ${name} } from "${OTHER_SCRIPT}";`;
  const clause = specifier.is("ImportSpecifier") ? `{ ${specifier.text} }` : specifier.text;
  return `import ${clause} from ${quote(declaration.node.source.value)};`;
}

/**
 * Removes the imports that `borrow` added.
 *
 * @param edits the edits to the text of `compiled`
 */
export function removeBorrowed({ names }: Borrowed, compiled: ParsedFile, edits: MagicString): void {
  const isBorrowed = (statement: t.Statement): boolean =>
    statement.type === "ImportDeclaration" && statement.specifiers.some(({ local }) => names.has(local.name));
  for (const { start, end } of compiled.program.body.filter(isBorrowed).map(rangeOf)) edits.remove(start, end);
}

/**
 * Returns the `using` statements at the top level of the module script. They are active in the instance script too, so
 * that script repeats them.
 *
 * @throws {CompileError} for a `using` that would not mean the same a second time
 */
export function inheritedUsings({ file, usings }: Analysis, instance: ParsedFile): string {
  const expressions = [...usings.values()]
    .filter(({ path }) => path.parent!.closest((outer) => !outer.is("IfStatement"))!.is("Program"))
    .flatMap(({ activations }) => activations);

  for (const { expression, isConditional } of expressions) {
    const name = firstNameIn(expression.node);
    const shadow = findBinding(Path.root(instance), name);
    if (!isConditional && (!shadow || isSameImport(shadow, findBinding(expression, name)))) continue;
    const why = isConditional ? "it is under a condition" : `that script has another \`${name}\``;
    const reason = `This \`using\` would reach the component's other script too, but cannot, because ${why}.`;
    throw new CompileError(
      "misplaced-using",
      file,
      expression,
      reason,
      "Move it into the block or function that needs it.",
    );
  }
  return expressions.map(({ expression }) => `using ${onOneLine(expression.text)}; `).join("");
}

/** Returns the `A` of `A.B.C`. */
function firstNameIn(expression: Node): string {
  const node = unwrap(expression);
  return isMember(node) ? firstNameIn(node.object) : node.type === "Identifier" ? node.name : "";
}

function onOneLine(code: string): string {
  return [...tokenize(code)].map(({ type, value }) => (/Comment|LineTerminator/.test(type) ? " " : value)).join("");
}

function isSameImport(a: Binding, b: Binding | undefined): boolean {
  return a.kind === "import" && b?.kind === "import" && importOf(a) === importOf(b);
}
