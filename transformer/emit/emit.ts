import type * as t from "@babel/types";
import { withinDepth } from "../parse/errors.js";
import { forEachChild, isMember, type Node, type Path, unwrap } from "../parse/tree.js";
import type { Analysis } from "../scope/analyze.js";
import { Context } from "./context.js";
import { firstStatementOf } from "./helper-placement.js";
import { formatOf, type ModuleFormat } from "./imports.js";
import { Output } from "./output.js";
import { rewriteAssignment } from "./rules/assignment.js";
import { isLink, rewriteChain } from "./call-chain.js";
import { rewriteIntrinsic } from "./rules/intrinsic.js";
import { rewriteBinary, rewriteTemplate, rewriteUnary } from "./rules/operator.js";
import { rewriteList, rewriteTightOperand } from "./statements.js";
import { rewriteUsing } from "./rules/using.js";
import { verifyOperands } from "./staleness.js";

export interface EmitOptions {
  /** How a `.js` file imports the runtime if neither it nor its package shows which it is. Node takes it for CommonJS. */
  readonly defaultFormat?: ModuleFormat;
}

/** The run view: the file with its sites rewritten. It depends on syntax alone, never on types. */
export function emit(analysis: Analysis, { defaultFormat }: EmitOptions = {}): Output {
  const { file, project } = analysis;
  const context: Context = new Context(analysis, formatOf(file, project, defaultFormat), (path) =>
    visit(path, context),
  );
  const { edits, homes, imports, library } = context;

  withinDepth(file, () => context.visit(homes.top.path));
  verifyOperands(context);
  library.declare();
  homes.declareInner(edits);

  // First, so that the runtime has loaded before an import cycle can call into this file.
  const { variables, functions, constants } = homes.top;
  const head = imports.declarations(context.format) + (constants.length > 0 ? `const ${constants.join(", ")}; ` : "");
  edits.support(firstStatementOf(homes.top.path), head, "declarations");
  const support = [...(variables.length > 0 ? [`var ${variables.join(", ")};`] : []), ...functions];
  if (support.length > 0) edits.support(file.text.length, `\n${support.join("\n")}\n`, "statement");
  return new Output(file, edits.print());
}

/** Hands each node to its rule. A rule visits the children that it leaves standing. */
function visit(path: Path, context: Context): void {
  const { node } = path;
  if (hasNoCode(node)) return;

  const using = context.analysis.usings.get(node);
  if (using) return rewriteUsing(using, context);
  if (isLink(node)) {
    const intrinsic = context.analysis.intrinsics.get(node);
    return intrinsic
      ? rewriteIntrinsic(path as Path<t.CallExpression>, intrinsic, context)
      : rewriteChain(path, context);
  }

  switch (node.type) {
    case "BinaryExpression":
      return rewriteBinary(path as Path<typeof node>, context);
    case "UnaryExpression":
      return rewriteUnary(path as Path<typeof node>, context);
    case "AssignmentExpression":
      return rewriteAssignment(path as Path<typeof node>, context);
    case "TemplateLiteral":
      return rewriteTemplate(path as Path<typeof node>, context);
    case "Program":
    case "BlockStatement":
      return rewriteList(path, node.body, context, node.directives.at(-1));
    case "StaticBlock":
    case "TSModuleBlock":
    case "ClassBody":
      return rewriteList(path, node.body, context);
    case "SwitchCase":
      if (node.test) visit(path.to(node.test), context);
      return rewriteList(path, node.consequent, context);
    case "Decorator":
      return rewriteTightOperand(path.to(node.expression), context);
    case "NewExpression":
      rewriteTightOperand(path.to(node.callee), context);
      return node.arguments.forEach((argument) => visit(path.to(argument), context));
    case "TSEnumMember":
      if (!node.initializer || isEnumConstant(node.initializer)) return;
  }
  forEachChild(node, (child) => visit(path.to(child), context));
}

function hasNoCode(node: Node): boolean {
  switch (node.type) {
    case "Identifier":
      return !node.decorators;
    case "ImportDeclaration":
    case "TSInterfaceDeclaration":
    case "TSTypeAliasDeclaration":
    case "TSDeclareFunction":
    case "TSDeclareMethod":
    case "TypeAlias":
    case "OpaqueType":
    case "InterfaceDeclaration":
      return true;
    default:
      return (node as t.VariableDeclaration).declare === true;
  }
}

/** TypeScript works such a value out while it compiles. As a call it would make a different enum, or an illegal one. */
function isEnumConstant(wrapped: Node): boolean {
  const node = unwrap(wrapped);
  if (node.type === "BinaryExpression") return isEnumConstant(node.left) && isEnumConstant(node.right);
  if (node.type === "UnaryExpression") return isEnumConstant(node.argument);
  if (node.type === "TemplateLiteral") return node.expressions.every(isEnumConstant);
  if (isMember(node)) return node.object.type === "Identifier" && isEnumConstant(node.property);
  return node.type === "Identifier" || node.type === "NumericLiteral" || node.type === "StringLiteral";
}
