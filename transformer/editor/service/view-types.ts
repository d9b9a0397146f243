// Makes the checker of the source answer questions about types from the check views. Symbols still come from the
// source, because a refactoring compares the places of their declarations with the selection.
import type TS from "typescript";
import Patch from "../../system/patch.cjs";
import { NodePairs } from "../../typescript/program/node-pairs.js";
import type { Snapshot } from "./workspace.js";

const TYPE_OWNER = new Patch({
  package: "typescript",
  tested: ["5.9", "6"],
  expects: "a `checker` on each type of the language service",
});

type Methods = Record<string, (...args: unknown[]) => unknown>;

/**
 * These methods are answered by the check view's checker. So is any method that is given one of that checker's types.
 */
const GIVES_TYPES = /^get(?:TypeAtLocation|TypeOfSymbolAtLocation|ContextualType|AnyType|SymbolWalker)$/;

export function checkerWithViewTypes(
  { ts, program: viewProgram, files }: Snapshot,
  program: TS.Program,
  own: TS.TypeChecker,
  filename: string,
): TS.TypeChecker {
  const views = viewProgram.getTypeChecker();
  const [tree, view] = [program.getSourceFile(filename)!, files.get(filename)?.view];
  let pairs: NodePairs | undefined;
  const isNode = (value: unknown): value is TS.Node => typeof (value as TS.Node | undefined)?.pos === "number";
  const isOwnNode = (value: unknown): value is TS.Node => isNode(value) && value.getSourceFile() === tree;
  const toView = (node: TS.Node): TS.Node | undefined => {
    if (!view) return node;
    pairs ??= new NodePairs(ts, tree, viewProgram.getSourceFile(filename)!, view, (offset) => offset);
    return pairs.toView(node);
  };
  const isOfViews = (value: unknown): boolean => (value as { checker?: unknown } | undefined)?.checker === views;
  TYPE_OWNER.found(isOfViews(views.getAnyType()));

  const checker = { ...own };
  for (const [name, method] of Object.entries(own as unknown as Methods)) {
    if (typeof method !== "function") continue;
    (checker as unknown as Methods)[name] = (...args) => {
      const isHere = args.every((each) => !isNode(each) || isOwnNode(each));
      if (!args.some(isOfViews) && !(isHere && GIVES_TYPES.test(name))) return method(...args);
      const mapped = args.map((each) => (isOwnNode(each) ? toView(each) : each));
      if (mapped[0] === undefined && args[0]) return name === "getTypeAtLocation" ? views.getAnyType() : undefined;
      return (views as unknown as Methods)[name]!(...mapped);
    };
  }

  const { getTypeAtLocation, getTypeOfSymbolAtLocation, typeToTypeNode } = checker;
  checker.getTypeAtLocation = (node) => {
    const type = getTypeAtLocation(node);
    // An extracted function copies the declarations of the type parameters that stand before the selection.
    if (!ts.isTypeParameterDeclaration(node)) return type;
    return Object.create(type, { symbol: { value: own.getSymbolAtLocation(node.name) } });
  };
  checker.getTypeOfSymbolAtLocation = (symbol, node) => {
    const paired = isOwnNode(node) && ts.isIdentifier(node) && toView(node);
    if (!paired) return getTypeOfSymbolAtLocation(symbol, node);
    const inView = views.getShorthandAssignmentValueSymbol(paired.parent) ?? views.getSymbolAtLocation(paired);
    return inView ? views.getTypeOfSymbolAtLocation(inView, paired) : views.getAnyType();
  };

  // TypeScript turns a printed `import("./a").A` into an import declaration, and needs `A` to be a symbol of the
  // source's program for that.
  const adopt = (node: TS.Node): void => {
    let name = ts.isImportTypeNode(node) ? node.qualifier : undefined;
    while (name && ts.isQualifiedName(name)) name = name.left;
    const holder = name as { symbol?: TS.Symbol } | undefined;
    const source = holder?.symbol?.declarations?.[0]?.getSourceFile();
    const counterpart = source && program.getSourceFile(source.fileName);
    if (counterpart && counterpart !== source) {
      const module = own.getSymbolAtLocation(counterpart);
      holder!.symbol = module && own.tryGetMemberInModuleExports(name!.text, module);
    }
    node.forEachChild(adopt);
  };
  checker.typeToTypeNode = (...args) => {
    const node = typeToTypeNode(...args);
    if (node) adopt(node);
    return node;
  };
  return checker;
}
