// TypeScript 5.9 and 6, whose API is JavaScript. It is always the project's own copy, so only types are imported.
import type TS from "typescript";
import type { Checker, SyntaxNode, Type, Types } from "../../check/checker.js";

export type TypeScript = typeof TS;

/** What it takes to refine a program. The bundle behind the `tsc` command has these, and lacks much of the rest. */
export type CompilerApi = Pick<
  TypeScript,
  | "createCompilerHost"
  | "createProgram"
  | "createSourceFile"
  | "DiagnosticCategory"
  | "flattenDiagnosticMessageText"
  | "getModeForUsageLocation"
  | "ScriptKind"
  | "SymbolFlags"
  | "TypeFlags"
  | "version"
>;

export interface ProgramTypes extends Types {
  readonly program: TS.Program;
}

export function typesOf(ts: CompilerApi, program: TS.Program): ProgramTypes {
  return {
    program,
    TypeFlags: ts.TypeFlags,
    SymbolFlags: ts.SymbolFlags,
    // The public declarations leave out the `id` that every type has.
    get checker() {
      return program.getTypeChecker() as unknown as Checker;
    },
    treeOf: (filename) => program.getSourceFile(filename) as SyntaxNode | undefined,
    typesOf(nodes) {
      const checker = program.getTypeChecker();
      return nodes.map((node) => checker.getTypeAtLocation(node as TS.Node) as unknown as Type);
    },
    constituentsOf: (type) => (type as unknown as { types: Type[] }).types,
  };
}

/** Declaration files and JSON hold no refinements. */
export function isScript({ isDeclarationFile, fileName }: TS.SourceFile): boolean {
  return !isDeclarationFile && !fileName.endsWith(".json");
}
