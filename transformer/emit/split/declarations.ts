// Which `const A = refine(…)` can be split into one dispatcher for each member. The file that defines a refinement and
// the files that use it are compiled apart, so the answer depends on the defining file alone.
import type * as t from "@babel/types";
import { findBinding } from "../../parse/bindings.js";
import { hasModuleSyntax } from "../../parse/module-format.js";
import { isDotted, type Node, Path } from "../../parse/tree.js";
import { calleeName } from "../../resolve/commonjs.js";
import { exportsOf } from "../../resolve/exports.js";
import type { Part, Refinement, RefinementReader } from "../../resolve/refinements.js";
import { type Entry, tableName } from "../fast-paths.js";

/** A top-level `const` or default export whose value is a `refine` call, or a `refinement` call that has such calls as arguments. */
export interface SplitDeclaration {
  readonly name: string;
  /** The statement, with its `export` if it has one. */
  readonly statement: Path;
  readonly refinement: Refinement;
  /** The parts that are written in the declaration, weakest first. */
  readonly parts: readonly Part[];
  /** Whether other files can import its dispatchers. */
  readonly isExported: boolean;
}

export class SplitDeclarations {
  readonly #known = new Map<Node, SplitDeclaration | undefined>();

  constructor(private readonly reader: RefinementReader) {}

  /** The declaration that a `refine` or `refinement` call is written in, if that can be split. */
  around(call: Path): SplitDeclaration | undefined {
    const owner = call.outer().parent!;
    const isInGroup = owner.is("CallExpression") && owner.node.callee !== call.outer().node && !this.#isGroup(call);
    const declarator = isInGroup && this.#isGroup(owner) ? owner.outer().parent! : owner;
    if (!declarator.is("VariableDeclarator", "ExportDefaultDeclaration")) return undefined;
    if (!this.#known.has(declarator.node)) this.#known.set(declarator.node, this.#read(declarator));
    return this.#known.get(declarator.node);
  }

  #isGroup(call: Path): boolean {
    const { evaluator } = this.reader;
    const value =
      /^refinement$/.test(calleeName(call.node as t.CallExpression)) &&
      evaluator.attempt(() => evaluator.valueOf(call));
    return !!value && value.kind === "refinement" && value.maker === "refinement";
  }

  #read(owner: Path): SplitDeclaration | undefined {
    if (owner.is("ExportDefaultDeclaration")) {
      return this.#withParts(owner.to(owner.node.declaration), { name: "default", statement: owner, isExported: true });
    }
    const declarator = owner as Path<t.VariableDeclarator>;
    const { id, init } = declarator.node;
    const declaration = declarator.parent as Path<t.VariableDeclaration>;
    const statement = declaration.parent!.is("ExportNamedDeclaration") ? declaration.parent : declaration;
    const isAlone = declaration.node.kind === "const" && declaration.node.declarations.length === 1;
    if (!isAlone || id.type !== "Identifier" || !statement.parent!.is("Program")) return undefined;
    // The name and its type move to the end of the statement, where they must take no line break along.
    if (!hasModuleSyntax(statement.file) || /[\n\r\u2028\u2029]/.test(declarator.to(id).text)) return undefined;
    return this.#withParts(declarator.to(init!), {
      name: id.name,
      statement,
      isExported: isExported(declarator.to(id)),
    });
  }

  #withParts(value: Path, declared: Omit<SplitDeclaration, "refinement" | "parts">): SplitDeclaration | undefined {
    const refinement = this.reader.resolve(value);
    const { node } = refinement.call;
    const parts = refinement.parts.filter(({ call }) => call.node === node || call.outer().parent!.node === node);
    if (parts.length === 0 || !parts.every(canSplit)) return undefined;
    return { ...declared, refinement, parts };
  }
}

/** The name under which a declaration's module exports one of its dispatchers. */
export function exportNameOf({ name }: SplitDeclaration, entry: Entry): string {
  const member = tableName(entry).replace(/[^A-Za-z\d_]/g, (character) => `$${character.charCodeAt(0).toString(16)}$`);
  return `__${name}$${entry.access}$${member}`;
}

/** The operations that a `using:` entry supplies need the whole refinement, and a getter must stay beside its setter. */
function canSplit({ members, source }: Part): boolean {
  if (!members || members.using) return false;
  const literal = source.inner();
  const spreads = literal.is("ObjectExpression")
    ? literal.node.properties.flatMap((each) => (each.type === "SpreadElement" ? [each.argument] : []))
    : [literal.node];
  const isTogether = ([name, keys]: [string, string[]]): boolean => {
    if (keys[0]!.startsWith("call ") || keys[0]!.startsWith("right ")) return true;
    const provider = members.providers.get(name)!;
    const [first, second] = members.written.get(name)!;
    const properties: readonly Node[] = literal.is("ObjectExpression") ? literal.node.properties : [];
    return provider.is("ObjectMethod") && (!second || properties[properties.indexOf(second.node) - 1] === first!.node);
  };
  return spreads.every(isDotted) && [...members.byName].every(isTogether);
}

/** Whether the module exports the constant itself, or a group that names it. */
function isExported(id: Path<t.Identifier>): boolean {
  const reached = new Set<Node>();
  const reach = (path: Path): void => {
    const inner = path.inner();
    if (inner.is("CallExpression") && calleeName(inner.node) === "refinement") {
      for (const argument of inner.node.arguments) reach(inner.to(argument));
    }
    const declared = inner.is("Identifier") ? findBinding(inner, inner.node.name)?.id : undefined;
    if (!declared || reached.has(declared.node)) return;
    reached.add(declared.node);
    const { parent } = declared;
    if (parent!.is("VariableDeclarator") && parent.node.init) reach(parent.to(parent.node.init));
  };
  for (const exported of exportsOf(id.file).named.values()) if (exported instanceof Path) reach(exported);
  return reached.has(id.node);
}
