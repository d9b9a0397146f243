// The two scripts of a Vue or Svelte component become one module, but each is compiled alone. So each is first given
// imports of the other's names: an operand may then be declared there, and no generated name is used twice.
import type * as t from "@babel/types";
import type MagicString from "magic-string";
import { findBinding, visibleBindings } from "../../../parse/bindings.js";
import { CompileError } from "../../../parse/errors.js";
import { type Binding, type ParsedFile, Path, rangeOf } from "../../../parse/tree.js";
import type { Analysis } from "../../../scope/analyze.js";
import { quote } from "../../../text/tokens.js";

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

/** An import of this one name from where the other script has it, since the call form must come straight from us. */
function importOf({ id, name }: Binding): string {
  const [specifier, declaration] = [id.parent!, id.parent!.parent!];
  if (!declaration.is("ImportDeclaration")) return `import { $${name} as ${name} } from "${OTHER_SCRIPT}";`;
  const clause = specifier.is("ImportSpecifier") ? `{ ${specifier.text} }` : specifier.text;
  return `import ${clause} from ${quote(declaration.node.source.value)};`;
}

/** @param edits of `compiled` */
export function removeBorrowed({ names }: Borrowed, compiled: ParsedFile, edits: MagicString): void {
  const isBorrowed = (statement: t.Statement): boolean =>
    statement.type === "ImportDeclaration" && statement.specifiers.some(({ local }) => names.has(local.name));
  for (const { start, end } of compiled.program.body.filter(isBorrowed).map(rangeOf)) edits.remove(start, end);
}

/**
 * The `using`s at the top level of the module script, for the instance script to repeat: they are active there too.
 *
 * @throws {CompileError} for one that would not mean the same a second time
 */
export function inheritedUsings({ file, usings }: Analysis, instance: ParsedFile): string {
  const operands = [...usings.values()]
    .filter(({ path }) => path.parent!.closest((outer) => !outer.is("IfStatement"))!.is("Program"))
    .flatMap(({ activations }) => activations);

  for (const { operand, isConditional } of operands) {
    const name = /[\w$]+/.exec(operand.text)![0];
    const shadow = findBinding(Path.root(instance), name);
    if (!isConditional && (!shadow || isSameImport(shadow, findBinding(operand, name)))) continue;
    const why = isConditional ? "it is under a condition" : `that script has another \`${name}\``;
    const reason = `This \`using\` would reach the component's other script too, but cannot, because ${why}.`;
    throw new CompileError(
      "misplaced-using",
      file,
      operand,
      reason,
      "Move it into the block or function that needs it.",
    );
  }
  return operands.map(({ operand }) => `using ${operand.text.replace(/\s+/g, " ")}; `).join("");
}

function isSameImport(a: Binding, b: Binding | undefined): boolean {
  return a.kind === "import" && b?.kind === "import" && importOf(a) === importOf(b);
}
