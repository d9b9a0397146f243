// Astro moves the imports and exports of front matter to the top of the module, and the rest into a function that runs
// for each render. An export such as `getStaticPaths` would then lose the generated declarations that it uses.
import type MagicString from "magic-string";
import { visibleBindings } from "../parse/bindings.js";
import { type Node, type ParsedFile, Path, walk } from "../parse/tree.js";

const SUFFIX = "$exported";

/**
 * Exports the generated constants that an export of the front matter needs, and gives the exports copies of the generated
 * functions and variables. A variable must not be shared, since a render keeps the answer of its conditions there.
 *
 * @param edits the edits to the text of `compiled`
 */
export function exportSupportCode(written: ParsedFile, compiled: ParsedFile, edits: MagicString): void {
  const ownNames = new Set(visibleBindings(Path.root(written)).map(({ name }) => name));
  const generated = new Map<string, Node>();
  for (const { name, kind, id } of visibleBindings(Path.root(compiled))) {
    const statement = id.closest(({ parent }) => parent?.is("Program") === true)!;
    if (!ownNames.has(name) && kind !== "import" && isDeclaration(statement.node)) generated.set(name, statement.node);
  }

  const lifted = new Set<Node>(compiled.program.body.filter(({ type }) => type === "ExportNamedDeclaration"));
  const copies: string[] = [];
  for (const statement of lifted) {
    const renamed = new Set<number>();
    walk(statement, (node) => {
      const declaration = node.type === "Identifier" ? generated.get(node.name) : undefined;
      if (declaration) lifted.add(declaration);
      if (declaration && isCopied(declaration)) renamed.add(node.end!);
    });

    if (isCopied(statement)) {
      const cuts = [statement.start!, ...[...renamed].sort((a, b) => a - b)];
      const pieces = cuts.map((start, index) => compiled.text.slice(start, cuts[index + 1] ?? statement.end!));
      copies.push(`export ${pieces.join(SUFFIX)}\n`);
    } else {
      for (const end of renamed) edits.appendLeft(end, SUFFIX);
      if (isDeclaration(statement)) edits.prependRight(statement.start!, "export ");
    }
  }
  edits.append(copies.join(""));
}

function isDeclaration({ type }: Node): boolean {
  return type === "VariableDeclaration" || type === "FunctionDeclaration";
}

function isCopied(node: Node): boolean {
  return node.type === "FunctionDeclaration" || (node.type === "VariableDeclaration" && node.kind === "var");
}
