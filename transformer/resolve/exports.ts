// What one module exports, read from its own tree alone.
import type * as t from "@babel/types";
import { declaredNames, findBinding } from "../parse/bindings.js";
import { type ParsedFile, Path, specifierName } from "../parse/tree.js";
import { addCommonJsExports } from "./commonjs.js";
import type { Exports, Imported } from "./export-table.js";

const known = new WeakMap<ParsedFile, Exports>();

export function exportsOf(file: ParsedFile): Exports {
  let exports = known.get(file);
  if (exports) return exports;

  const program = Path.root(file);
  exports = { named: new Map(), stars: [], isCommonJs: false };
  for (const statement of file.program.body) addExports(program.to(statement), exports);
  if (exports.named.size + exports.stars.length === 0) addCommonJsExports(program, exports);
  known.set(file, exports);
  return exports;
}

/** What the name in an `import` declaration stands for. */
export function importedBy(id: Path<t.Identifier>): Imported | undefined {
  const { node, parent } = id.parent!;
  if (parent?.node.type !== "ImportDeclaration") return undefined;
  const source = { specifier: parent.node.source.value, kind: "import" } as const;
  if (node.type === "ImportNamespaceSpecifier") return source;
  return { ...source, name: node.type === "ImportSpecifier" ? specifierName(node.imported) : "default" };
}

function addExports(path: Path, exports: Exports): void {
  const { node } = path;
  if ((node as t.ExportNamedDeclaration).exportKind === "type") return;

  if (node.type === "ExportAllDeclaration") {
    exports.stars.push({ specifier: node.source.value, kind: "import" });
  } else if (node.type === "ExportDefaultDeclaration") {
    exports.named.set("default", throughImport(path.to(node.declaration)));
  } else if (node.type === "TSExportAssignment") {
    exports.whole = path.to(node.expression);
  } else if (node.type === "TSImportEqualsDeclaration" && node.isExport) {
    exports.named.set(node.id.name, path.to(node.id));
  } else if (node.type === "ExportNamedDeclaration") {
    for (const id of node.declaration ? declaredNames(path.to(node.declaration)) : [])
      exports.named.set(id.node.name, id);
    for (const specifier of node.specifiers) {
      const local = specifier.type === "ExportSpecifier" ? specifier.local : undefined;
      if ((specifier as t.ExportSpecifier).exportKind === "type") continue;
      const target: Path | Imported = node.source
        ? { specifier: node.source.value, kind: "import", name: local && specifierName(local) }
        : throughImport(path.to(specifier).to(local!));
      exports.named.set(specifierName(specifier.exported), target);
    }
  }
}

/** An import that is exported again is a re-export, which can be followed without recursion. */
function throughImport(path: Path): Path | Imported {
  const binding = path.is("Identifier") ? findBinding(path, path.node.name) : undefined;
  return (binding && importedBy(binding.id)) ?? path;
}
