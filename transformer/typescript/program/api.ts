// Adapts the JavaScript API of TypeScript 5.9 and 6. The project's own copy is always used, so only types are imported.
import type TS from "typescript";
import type { ParserPlugin } from "@babel/parser";
import { SCRIPT_FILE } from "../../parse/syntax.js";
import type { Checker, SyntaxNode, Type, Types } from "../../check/checker.js";
import Patch from "../../system/patch.cjs";

export type TypeScript = typeof TS;

/**
 * The part of TypeScript that refining a program needs. The bundle behind the `tsc` command has it, and lacks much of
 * the rest.
 */
export type CompilerApi = Pick<
  TypeScript,
  | "createCompilerHost"
  | "createProgram"
  | "createSourceFile"
  | "DiagnosticCategory"
  | "flattenDiagnosticMessageText"
  | "getModeForUsageLocation"
  | "getParseTreeNode"
  | "isCallExpression"
  | "isExpression"
  | "isIdentifier"
  | "isLiteralExpression"
  | "isOptionalChain"
  | "isParenthesizedExpression"
  | "isTaggedTemplateExpression"
  | "ScriptKind"
  | "SymbolFlags"
  | "TypeFlags"
  | "version"
>;

const TYPE_IDS = new Patch({ package: "typescript", tested: ["5.9", "6"], expects: "an `id` on each type" });
const SCRIPT_KIND = new Patch({
  package: "typescript",
  tested: ["5.9", "6"],
  expects: "`scriptKind` on a source file",
});

export interface ProgramTypes extends Types {
  readonly program: TS.Program;
}

export function typesOf(ts: CompilerApi, program: TS.Program): ProgramTypes {
  return {
    program,
    TypeFlags: ts.TypeFlags,
    SymbolFlags: ts.SymbolFlags,
    get checker() {
      const checker = program.getTypeChecker();
      TYPE_IDS.found("id" in checker.getAnyType());
      return checker as unknown as Checker;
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

/** The language of a file, which its name does not tell if a tool has made the file of a component. */
export function scriptKindOf(tree: TS.SourceFile): TS.ScriptKind {
  return SCRIPT_KIND.found((tree as { scriptKind?: TS.ScriptKind }).scriptKind);
}

/**
 * Gives the parser plugins for a file whose extension does not tell its language, such as the script that a tool makes
 * of `App.vue`.
 */
export function syntaxOf(ts: CompilerApi, tree: TS.SourceFile): ParserPlugin[] | undefined {
  if (SCRIPT_FILE.test(tree.fileName)) return undefined;
  const scriptKind = scriptKindOf(tree);
  return scriptKind === ts.ScriptKind.JS || scriptKind === ts.ScriptKind.JSX ? undefined : ["typescript", "jsx"];
}
