// Gives typescript-eslint's rules the types of the check view, for the nodes of the source.
import type TS from "typescript";
import type { TypeScript } from "../../typescript/program/api.js";
import type { ListForm } from "../../parse/list-form.js";
import { snapshotFor } from "./linted-projects.js";
import { NodePairs } from "../../typescript/program/node-pairs.js";
import { type Methods, pairedChecker } from "./paired-checker.js";
import type { Parsed } from "./parser.js";
import { markRefinedOperators } from "./refined-operators.js";

interface NodeMap<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
}

interface Services {
  readonly program?: TS.Program | null;
  readonly esTreeNodeToTSNodeMap: NodeMap<object, TS.Node>;
  readonly tsNodeToESTreeNodeMap: NodeMap<TS.Node, object>;
}

/** The type checker's methods that the services repeat for nodes of ESTree. Each method takes its node last. */
const SHORTHANDS = [
  "getContextualType",
  "getResolvedSignature",
  "getSymbolAtLocation",
  "getTypeAtLocation",
  "getTypeFromTypeNode",
  "getTypeOfSymbolAtLocation",
];

export function withRefinedTypes(
  parsed: Parsed,
  { text, listForm }: { text: string; listForm: ListForm | undefined },
  loadTypeScript: () => TypeScript,
): Parsed {
  const given = parsed.services as Services | undefined;
  if (!given?.program) return parsed;
  const [ts, tree] = [loadTypeScript(), given.esTreeNodeToTSNodeMap.get(parsed.ast) as TS.SourceFile];
  // A file with no refinements of its own needs the check views too, for the types of what it imports.
  const snapshot = snapshotFor(ts, given.program, tree, text);
  if (snapshot.program === given.program) return parsed;

  const file = snapshot.files.get(tree.fileName);
  const viewTree = snapshot.program.getSourceFile(tree.fileName)!;
  const offsetOf = (offset: number): number => listForm?.originalOffset(offset) ?? offset;
  // Asking for the type checker binds the files, which gives the nodes their parents.
  const plain = snapshot.program.getTypeChecker();
  const pairs = file && new NodePairs(ts, tree, viewTree, file.view, offsetOf);
  const checker = (pairs ? pairedChecker(snapshot, file, pairs, offsetOf) : plain) as unknown as Methods;

  const shorthands = SHORTHANDS.map((name) => [
    name,
    (...args: object[]) => checker[name]!(...args.slice(0, -1), given.esTreeNodeToTSNodeMap.get(args.at(-1)!)),
  ]);
  const services = {
    ...given,
    ...Object.fromEntries(shorthands),
    ...(pairs && pairedMaps(ts, given, pairs)),
    program: { ...snapshot.program, getTypeChecker: () => checker },
  };
  const visitorKeys = { ...parsed.visitorKeys, ...(file && markRefinedOperators(parsed, file)) };
  return { ...parsed, services, visitorKeys };
}

/**
 * Makes maps of nodes that accept both trees. A symbol's declarations are nodes of the check view, and rules look for
 * them among the nodes of the source.
 */
function pairedMaps(ts: TypeScript, given: Services, pairs: NodePairs): Omit<Services, "program"> {
  const { esTreeNodeToTSNodeMap: toTypeScript, tsNodeToESTreeNodeMap: toESTree } = given;
  const originals = new Map<TS.Node, TS.Node>();
  const inESTree = (node: TS.Node): object | undefined =>
    toESTree.get(originals.get(node) ?? node) ?? toESTree.get(pairs.toSource(node)!);

  // Rules compare type parameters, namespaces and enums with a symbol's declarations by identity, so they get the check
  // view's nodes.
  const comparable = (node: TS.Node): TS.Node => {
    const isCompared =
      ts.isTypeParameterDeclaration(node) || ts.isModuleDeclaration(node) || ts.isEnumDeclaration(node);
    if (isCompared) return pairs.toView(node) ?? node;
    const { typeParameters } = node as Partial<TS.SignatureDeclaration>;
    if (!typeParameters) return node;
    const inView = typeParameters.map((each) => pairs.toView(each) ?? each);
    const generic = Object.create(node, { typeParameters: { value: inView } }) as TS.Node;
    originals.set(generic, node);
    return generic;
  };
  const known = new Map<object, TS.Node | undefined>();
  const inTypeScript = (key: object): TS.Node | undefined => {
    if (!known.has(key)) known.set(key, toTypeScript.get(key) && comparable(toTypeScript.get(key)!));
    return known.get(key);
  };
  return {
    tsNodeToESTreeNodeMap: { get: inESTree, has: (node) => inESTree(node) !== undefined },
    esTreeNodeToTSNodeMap: { get: inTypeScript, has: (key) => toTypeScript.has(key) },
  };
}
