// Astro moves the imports and exports of front matter to the top of the module, and the rest into a function.
// An export such as `getStaticPaths` would then lose the generated declarations that it calls, so they are exported too.
import type MagicString from "magic-string";
import { visibleBindings } from "../../../parse/bindings.js";
import { forEachChild, type Node, type ParsedFile, Path } from "../../../parse/tree.js";

/** @param edits of `compiled` */
export function exportSupportCode(written: ParsedFile, compiled: ParsedFile, edits: MagicString): void {
  const ownNames = new Set(visibleBindings(Path.root(written)).map(({ name }) => name));
  const generated = new Map<string, Node>();
  for (const { name, kind, id } of visibleBindings(Path.root(compiled))) {
    const statement = id.closest(({ parent }) => parent?.is("Program") === true)!;
    if (!ownNames.has(name) && kind !== "import" && isDeclaration(statement.node)) generated.set(name, statement.node);
  }

  const needed = new Set<Node>();
  const visit = (node: Node): void => {
    const declaration = node.type === "Identifier" ? generated.get(node.name) : undefined;
    if (declaration && !needed.has(declaration)) {
      needed.add(declaration);
      visit(declaration);
    }
    forEachChild(node, visit);
  };
  compiled.program.body.filter(({ type }) => type === "ExportNamedDeclaration").forEach(visit);
  for (const declaration of needed) edits.prependRight(declaration.start!, "export ");
}

function isDeclaration({ type }: Node): boolean {
  return type === "VariableDeclaration" || type === "FunctionDeclaration";
}
