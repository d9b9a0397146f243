// What a file does to its variables after declaring them.
import { declaredNames, findBinding, patternNames } from "./bindings.js";
import { type Binding, forEachChild, isNamed, type Node, type ParsedFile, Path, unwrap } from "./tree.js";

interface Uses {
  /** By the node that declares a variable, each place where an assignment, an update or a loop's head has it as a target. */
  readonly writes: Map<Node, Path[]>;
  /** Names that are declared in a way which `findBinding` does not follow. */
  readonly unscoped: Set<string>;
  /** Whether there is a `with` or a direct `eval`, which can shadow or assign any name. */
  isDynamic: boolean;
}

const usesByFile = new WeakMap<ParsedFile, Uses>();

/** Each mention of the variable that assigns to it. */
export function writesTo({ id }: Binding): readonly Path[] {
  return usesIn(id.file).writes.get(id.node) ?? [];
}

/** Whether `findBinding` and `writesTo` are sure to tell all about this name. */
export function isLexical({ name, scope }: Binding): boolean {
  const { isDynamic, unscoped } = usesIn(scope.file);
  return !isDynamic && !unscoped.has(name);
}

function usesIn(file: ParsedFile): Uses {
  let uses = usesByFile.get(file);
  if (uses) return uses;
  usesByFile.set(file, (uses = { writes: new Map(), unscoped: new Set(), isDynamic: false }));

  // The walk keeps its own stack, since a long chain of calls makes a tree deeper than the call stack.
  const pending: Path[] = [Path.root(file)];
  let path: Path | undefined;
  const push = (child: Node): void => {
    if (child.type !== "Identifier" || child.decorators) pending.push(path!.to(child));
  };
  while ((path = pending.pop())) {
    record(path, uses);
    forEachChild(path.node, push);
  }
  return uses;
}

function record(path: Path, uses: Uses): void {
  const { node } = path;
  switch (node.type) {
    case "UpdateExpression":
      return recordTargets(path.to(node.argument), uses);
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return recordTargets(path.to(node.left), uses);
    case "WithStatement":
      uses.isDynamic = true;
      return;
    case "CallExpression":
      uses.isDynamic ||= isNamed(unwrap(node.callee), "eval");
      return;
    case "TSEnumMember":
      uses.unscoped.add(node.id.type === "Identifier" ? node.id.name : node.id.value);
      return;
    // In sloppy code a function's name is also a variable outside its block.
    case "FunctionDeclaration":
      return recordUnscoped(path, uses);
    case "VariableDeclaration":
      if (node.declare) recordUnscoped(path, uses);
  }
}

function recordUnscoped(declaration: Path, { unscoped }: Uses): void {
  for (const id of declaredNames(declaration)) unscoped.add(id.node.name);
}

function recordTargets(pattern: Path, { writes }: Uses): void {
  for (const target of patternNames(pattern)) {
    const id = findBinding(target, target.node.name)?.id.node;
    if (id && !writes.get(id)?.push(target)) writes.set(id, [target]);
  }
}
