// Another transformer is given the trees of the run views, in which the result of a refined call has no type. Its
// questions about their nodes are therefore answered from the check views.
import type TS from "typescript";
import type { ProjectFile } from "../project-file.js";
import type { RefinedFile } from "../refined-file.js";
import { type CompilerApi, scriptKindOf } from "./api.js";
import { NodePairs } from "./node-pairs.js";
import { isRunView } from "./variants.js";

type Methods = Record<string, (...args: unknown[]) => unknown>;

type Counterpart = (node: TS.Node, method: string) => TS.Node | undefined;

/** These methods take any expression. Each of the others expects one kind of node, and may fail on another. */
const TAKES_EXPRESSION = /AtLocation$|^getContextualType$/;

/** Whether the configuration lists a transformer that ts-patch runs on each file. */
export function hasSourceTransformers({ plugins }: TS.CompilerOptions): boolean {
  const entries = (plugins ?? []) as { transform?: string; transformProgram?: boolean }[];
  return entries.some(({ transform, transformProgram }) => transform && !transformProgram);
}

/**
 * Gives both programs one checker, that of the check views, and makes it take the nodes of the run views too. It is
 * changed in place, because a tool may have handed it to a transformer already.
 */
export function shareChecker(
  ts: CompilerApi,
  checked: TS.Program,
  running: TS.Program,
  files: ReadonlyMap<string, ProjectFile>,
): void {
  const [checker, ownChecker] = [checked.getTypeChecker(), running.getTypeChecker()];
  if (ownChecker === checker) return;
  running.getTypeChecker = () => checker;

  const counterparts = new Map<TS.SourceFile, Counterpart>();
  const inCheckView = (argument: unknown, method: string): unknown => {
    // An earlier transformer may have put a copy in the place of a node.
    const node = isNode(argument) ? ts.getParseTreeNode(argument) : undefined;
    const tree = node?.getSourceFile();
    const file = tree && isRunView(tree, running, checked) ? files.get(tree.fileName)?.opened : undefined;
    if (!node || !tree || !file?.output) return argument;
    if (!counterparts.has(tree)) counterparts.set(tree, pair(ts, file, tree, checked.getSourceFile(tree.fileName)!));
    return counterparts.get(tree)!(node, method);
  };

  for (const [name, method] of Object.entries(checker as unknown as Methods)) {
    if (typeof method !== "function") continue;
    (checker as unknown as Methods)[name] = (...args) => {
      const mapped = args.map((each) => inCheckView(each, name));
      // The code that the compiler has added to a run view has no counterpart.
      const isAdded = mapped.some((each, index) => each === undefined && args[index] !== undefined);
      return isAdded ? (ownChecker as unknown as Methods)[name]!(...args) : method(...mapped);
    };
  }
}

function isNode(value: unknown): value is TS.Node {
  return typeof (value as TS.Node | undefined)?.getSourceFile === "function" && "kind" in (value as object);
}

/** The way from a node of the run view to that of the check view leads through the source. */
function pair(
  ts: CompilerApi,
  { filename, text, output, view }: RefinedFile,
  runTree: TS.SourceFile,
  checkTree: TS.SourceFile,
): Counterpart {
  const source = ts.createSourceFile(filename, text, runTree.languageVersion, true, scriptKindOf(runTree));
  const run = new NodePairs(ts, source, runTree, output!.view, (offset) => offset);
  const check = new NodePairs(ts, source, checkTree, view, (offset) => offset);
  return (node, method) => {
    const written = run.toSource(node);
    if (!written) return undefined;
    if (TAKES_EXPRESSION.test(method)) return check.toView(written);
    const found = check.toCall(written);
    return found?.kind === node.kind ? found : undefined;
  };
}
