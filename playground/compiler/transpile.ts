import { decode } from "@jridgewell/sourcemap-codec";
import ts from "typescript";
import type { Module } from "../sandbox/messages.js";

const OPTIONS: ts.CompilerOptions = {
  module: ts.ModuleKind.CommonJS,
  moduleDetection: ts.ModuleDetectionKind.Force,
  // The newest for which TypeScript lowers decorators and `using x = …`, which browsers may lack.
  target: ts.ScriptTarget.ES2022,
  sourceMap: true,
};

/** The host's part of a build: removes the types from compiled code, and makes it a module that the sandbox can load. */
export function transpile(code: string, fileName: string): Module {
  const { outputText, sourceMapText } = ts.transpileModule(code, { fileName, compilerOptions: OPTIONS });
  const { mappings } = JSON.parse(sourceMapText!) as { mappings: string };
  return {
    code: outputText.slice(0, outputText.lastIndexOf("//# sourceMappingURL=")),
    // Compiled code keeps the lines of its source, so no second map is needed.
    lines: decode(mappings).map(([first]) => (first?.[2] ?? -1) + 1),
  };
}
