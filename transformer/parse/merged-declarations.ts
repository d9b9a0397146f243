// TypeScript merges a namespace with the other namespaces, and the class, function or enum, of the same name.
import type * as t from "@babel/types";
import { type Path, specifierName } from "./tree.js";

export type Namespace = Path<t.TSModuleDeclaration>;

/** The namespaces that are merged with a declaration, itself included if it is one. */
export function namespacesMergedWith(declaration: Path): Namespace[] {
  const { id } = declaration.node as t.TSModuleDeclaration;
  if (!id || !declaration.file.isTypeScript) return [];

  const owner = declaration.parent!;
  const isExport = owner.is("ExportNamedDeclaration", "ExportDefaultDeclaration");
  const block = isExport ? owner.parent! : owner;
  // What a namespace exports is merged across all of its blocks.
  const outer = owner.is("TSModuleDeclaration") ? owner : isExport && block.is("TSModuleBlock") && block.parent;
  const neighbours = outer ? namespacesMergedWith(outer).flatMap(exportedDeclarations) : declarationsIn(block);
  return neighbours.filter(
    (each): each is Namespace => each.is("TSModuleDeclaration") && specifierName(each.node.id) === specifierName(id),
  );
}

/** The declarations of values that one block of a namespace exports. */
export function exportedDeclarations(namespace: Namespace): Path[] {
  const body = namespace.to(namespace.node.body!);
  // `namespace A.B {}` nests one declaration in another.
  if (body.is("TSModuleDeclaration")) return [body];
  return declarationsIn(body).filter(
    ({ node, parent }) => parent!.is("ExportNamedDeclaration") || (node as t.TSImportEqualsDeclaration).isExport,
  );
}

function declarationsIn(block: Path): Path[] {
  const statements = block.is("Program", "TSModuleBlock") ? block.node.body : [];
  return statements.flatMap((statement) => {
    const path: Path = block.to(statement);
    if (statement.type !== "ExportNamedDeclaration") return (statement as t.TSModuleDeclaration).declare ? [] : path;
    return statement.declaration && statement.exportKind !== "type" ? path.to(statement.declaration) : [];
  });
}
