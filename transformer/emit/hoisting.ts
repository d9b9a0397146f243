// Which code can run before the file's first statement has, and so must not count on a generated constant.
import type * as t from "@babel/types";
import type { Node, ParsedFile } from "../parse/tree.js";
import { PACKAGE_NAME } from "../resolve/packages.js";
import type { System } from "../resolve/system.js";
import type { Chain } from "../scope/active-refinements.js";

/** An imported module runs first. It can call an exported function declaration, or a mock that a test runner hoists. */
export function mayRunEarlyIn(
  { program: { body }, text }: ParsedFile,
  system: System,
): (chain: Chain | undefined) => boolean {
  if (!body.some((statement) => importsAnotherModule(statement, system))) return () => false;
  if (/\.(?:mock|hoisted)\s*\(/.test(text)) return () => true;
  if (!exportsFunctionDeclaration(body)) return () => false;

  return (chain) => {
    const call = chain?.activation.definition?.part.call;

    // The members of a refinement that is made at the top level exist only once control has reached it.
    return !call || declaresFunction(call.closest(({ parent }) => parent!.is("Program"))!.node);
  };
}

function importsAnotherModule(statement: t.Statement, system: System): boolean {
  const { source, importKind, exportKind } = statement as t.ImportDeclaration &
    Pick<t.ExportAllDeclaration, "exportKind">;
  if (!source || importKind === "type" || exportKind === "type") return statement.type === "TSImportEqualsDeclaration";
  return source.value.split("/")[0] !== PACKAGE_NAME && !system.isBuiltin(source.value);
}

function exportsFunctionDeclaration(body: t.Statement[]): boolean {
  const declared = new Set(body.map((statement) => statement.type === "FunctionDeclaration" && statement.id!.name));
  return body.some((statement) => {
    if (statement.type !== "ExportNamedDeclaration" && statement.type !== "ExportDefaultDeclaration") return false;
    const { specifiers = [] } = statement as t.ExportNamedDeclaration;
    return (
      declaresFunction(statement) ||
      specifiers.some((each) => each.type === "ExportSpecifier" && declared.has(each.local.name))
    );
  });
}

function declaresFunction(statement: Node): boolean {
  return ((statement as t.ExportNamedDeclaration).declaration ?? statement).type === "FunctionDeclaration";
}
