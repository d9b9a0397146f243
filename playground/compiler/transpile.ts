import { decode } from "@jridgewell/sourcemap-codec";
import ts from "typescript";
import type { Module } from "../sandbox/messages.js";

const OPTIONS: ts.CompilerOptions = {
  moduleDetection: ts.ModuleDetectionKind.Force,
  // The newest for which TypeScript lowers decorators and `using x = …`, which browsers may lack.
  target: ts.ScriptTarget.ES2022,
  sourceMap: true,
};

/** An ES module runs its imports before anything else, and TypeScript would leave each `require` in its place. */
const hoistImports: ts.TransformerFactory<ts.SourceFile> = () => (file) => {
  const isImport = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) || (ts.isExportDeclaration(node) && !!node.moduleSpecifier);
  const statements = file.statements.toSorted((a, b) => Number(isImport(b)) - Number(isImport(a)));
  return ts.factory.updateSourceFile(file, statements);
};

/** The host's part of a build: removes the types from compiled code. The sandbox loads CommonJS. */
export function transpile(code: string, fileName: string, format: "CommonJS" | "ESNext"): Module {
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName,
    compilerOptions: { ...OPTIONS, module: ts.ModuleKind[format] },
    transformers: { before: [hoistImports] },
  });
  const { mappings } = JSON.parse(sourceMapText!) as { mappings: string };
  return {
    code: outputText.slice(0, outputText.lastIndexOf("//# sourceMappingURL=")),
    // Compiled code keeps the lines of its source, so no second map is needed.
    lines: decode(mappings).map(([first]) => (first?.[2] ?? -1) + 1),
  };
}
