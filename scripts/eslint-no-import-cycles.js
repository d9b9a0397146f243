// An ESLint rule against import cycles. Those of the import plugins pass over `import type`, and this one does not.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

const importsByFile = new Map();

function resolveImport(importer, specifier) {
  const file = join(dirname(importer), specifier.replace(/\.([cm]?)js$/, ".$1ts"));
  return specifier.startsWith(".") && existsSync(file) ? file : undefined;
}

function importsOf(file) {
  const text = readFileSync(file, "utf8");
  if (importsByFile.get(file)?.text !== text) {
    const imports = ts
      .preProcessFile(text)
      .importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
    importsByFile.set(file, { text, imports });
  }
  return importsByFile.get(file).imports;
}

/** The shortest way from one file to another by imports, if there is one. */
function pathBetween(start, goal) {
  const paths = new Map([[start, [start]]]);
  for (const [file, path] of paths) {
    if (file === goal) return path;
    for (const next of importsOf(file)) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return undefined;
}

export default {
  meta: { type: "problem", schema: [], messages: { cycle: "This import leads back here: {{path}}." } },
  create(context) {
    const check = ({ source }) => {
      const imported = source && resolveImport(context.filename, source.value);
      const path = imported && pathBetween(imported, context.filename);
      if (!path) return;
      const names = path.map((file) => relative(context.cwd, file));
      context.report({ node: source, messageId: "cycle", data: { path: names.join(" → ") } });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
