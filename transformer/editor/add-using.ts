// The quick fix for a member that some refinement has, where that refinement is not active.
import { posix } from "node:path";
import type TS from "typescript";
import { nodesAt, type SyntaxNode } from "../check/checker.js";
import { VIEW_PREFIX } from "../check/type-syntax.js";
import { missingUsings } from "../typescript/missing-using.js";
import type { Range } from "../text/positions.js";
import { typesOf } from "../typescript/program/api.js";
import { offsetInView } from "./positions.js";
import type { Snapshot } from "./workspace.js";

interface Offer {
  readonly operand: string;
  /** The module to import it from. */
  readonly specifier?: string;
  /** The end of its declaration in this file, which the `using` has to follow. */
  readonly after?: number;
}

/** @param name the member's name, in the source */
export function addUsingFixes(snapshot: Snapshot, filename: string, name: Range): TS.CodeFixAction[] {
  const { ts, program } = snapshot;
  const [source, tree] = [snapshot.source.getSourceFile(filename), program.getSourceFile(filename)];
  const start = offsetInView(snapshot, filename, name.start);
  if (!source || !tree || start === undefined) return [];

  const inView = { start, end: start + name.end - name.start };
  const access = (nodesAt(tree as SyntaxNode, [inView])[0] as TS.Node).parent;
  if (!access || !ts.isPropertyAccessExpression(access)) return [];
  const library = missingUsings(typesOf(ts, program), filename, tree.text, inView).map((operand) => ({ operand }));

  return [...projectOffers(snapshot, access), ...library].map((offer: Offer) => ({
    fixName: "addUsing",
    description: `Add \`using ${offer.operand};\`${offer.specifier ? ` from "${offer.specifier}"` : ""}`,
    changes: [{ fileName: filename, textChanges: [insertion(snapshot, source, offer, name.start)] }],
  }));
}

/** The refinements in scope, and those that the project's other files export. */
function projectOffers(snapshot: Snapshot, access: TS.PropertyAccessExpression): Offer[] {
  const { ts, program, files } = snapshot;
  const checker = program.getTypeChecker();
  const tree = access.getSourceFile();
  const receiver = checker.getTypeAtLocation(access.expression).getNonNullableType();
  const read = (type: TS.Type, name: string): TS.Type | undefined => {
    const property = type.getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };
  const provides = (type: TS.Type | undefined): boolean => {
    if (type && checker.isTupleType(type)) return checker.getTypeArguments(type as TS.TypeReference).some(provides);
    if (!type || !read(type, "members")?.getProperty(access.name.text)) return false;
    return checker.isTypeAssignableTo(checker.getWidenedType(receiver), read(type, "accepts")!);
  };
  const resolved = (symbol: TS.Symbol): TS.Symbol =>
    checker.getExportSymbolOfSymbol(symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const fits = (symbol: TS.Symbol): boolean => provides(read(checker.getTypeOfSymbol(resolved(symbol)), "~types"));

  const inScope = checker
    .getSymbolsInScope(access, ts.SymbolFlags.BlockScopedVariable | ts.SymbolFlags.Alias)
    .filter((symbol) => symbol.declarations?.[0]?.getSourceFile() === tree && !symbol.name.startsWith(VIEW_PREFIX));
  const offers = inScope.filter(fits).flatMap((symbol): Offer[] => {
    const statement = ts.findAncestor(symbol.declarations![0], ts.isVariableStatement);
    if (!statement) return [{ operand: symbol.name }];
    const last = { start: statement.end - 1, end: statement.end };
    const after = (files.get(tree.fileName)?.view.toSource(last) ?? last).end;
    return statement.end <= access.pos ? [{ operand: symbol.name, after }] : [];
  });

  const known = new Set(inScope.map(resolved));
  for (const [filename, { plan }] of files) {
    const module =
      filename !== tree.fileName &&
      plan?.analysis.definitions.size &&
      checker.getSymbolAtLocation(program.getSourceFile(filename)!);
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      const isFree = symbol.name !== "default" && !inScope.some(({ name }) => name === symbol.name);
      if (isFree && !known.has(resolved(symbol)) && fits(symbol))
        offers.push({ operand: symbol.name, specifier: specifierOf(filename, tree.fileName) });
    }
  }
  return offers;
}

/** A relative specifier that ends in `.js`, which every kind of module resolution accepts. */
function specifierOf(target: string, importer: string): string {
  const path = posix.relative(posix.dirname(importer), target).replace(/\.([cm]?)tsx?$/, ".$1js");
  return path.startsWith("../") ? path : `./${path}`;
}

function insertion(
  { ts }: Snapshot,
  source: TS.SourceFile,
  { operand, specifier, after }: Offer,
  site: number,
): TS.TextChange {
  const newLine = source.text.includes("\r\n") ? "\r\n" : "\n";
  const lines = [...(specifier ? [`import { ${operand} } from "${specifier}";`] : []), `using ${operand};`].join(
    newLine,
  );
  const isDirective = (node: TS.Statement): boolean =>
    ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const body = source.statements.findIndex(
    (node) => node.end > site || !(ts.isImportDeclaration(node) || isDirective(node)),
  );
  const imports = source.statements.filter((node) => ts.isImportDeclaration(node) && node.end <= site);
  const end = after ?? imports.at(-1)?.end ?? source.statements[body - 1]?.end;
  if (end === undefined)
    return { span: { start: source.statements[0]!.getStart(source, true), length: 0 }, newText: lines + newLine };

  // A comment on the same line stays with its statement.
  const comment = /^[ \t]*(\/\/.*)?(?=[\r\n])/.exec(source.text.slice(end))?.[0] ?? "";
  const indentation = /^[ \t]*/.exec(source.text.slice(source.text.lastIndexOf("\n", end - 1) + 1))![0];
  return { span: { start: end + comment.length, length: 0 }, newText: newLine + indentation + lines };
}
