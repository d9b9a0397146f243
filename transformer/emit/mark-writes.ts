// Svelte learns that a variable or a store has changed from an assignment whose target begins with its name, and a
// rewritten assignment is a call. So `rows[i] = row` becomes `(setIndex(rows, i, row), rows && (rows.__written &&= 0))`.
// No object has that property, so the second assignment never takes place.
import { findBinding } from "../parse/bindings.js";
import { roleOf } from "../parse/roles.js";
import { isMember, type Node, type Path } from "../parse/tree.js";
import { rootOf } from "../resolve/refinements.js";
import type { Site } from "../sites/site.js";
import { isWritten } from "../sites/subjects.js";
import { closing } from "../text/code.js";
import type { Context } from "./context.js";
import { isValueUnused } from "./property-access.js";

export function markWrites({ rewrites, sites }: Context): void {
  const writes = new Map<Node, { write: Path; names: Set<string> }>();
  for (const target of sites.all.flatMap((site) => targetAround(site) ?? [])) {
    const [root, write] = [rootOf(target), writeOf(target)];
    if (!write || !root.is("Identifier") || !isComponentState(root, root.node.name)) continue;
    if (!writes.has(write.node)) writes.set(write.node, { write, names: new Set() });
    writes.get(write.node)!.names.add(root.node.name);
  }

  for (const { write, names } of writes.values()) {
    const marks = [...names].map((name) => `, ${name} && (${name}.__written &&= 0)`).join("");
    const [before, after] = isValueUnused(write) ? ["(", ")"] : ["([", "][0])"];
    rewrites.expression(write, "argument", () => [before, rewrites.print(write), closing(write, marks + after)]);
  }
}

/** The target of the assignment whose text the site changes, if there is one. */
function targetAround(site: Site): Path | undefined {
  if (site.kind === "assignment") {
    const target = site.path.to(site.path.node.left).inner();
    return site.inPlace || isMember(target.node) ? target : undefined;
  }
  if (site.kind !== "accessor" && site.kind !== "index") return undefined;
  let target: Path = site.path;
  for (let owner = target.outer().parent!; isMember(owner.node) && owner.node.object === target.outer().node;) {
    [target, owner] = [owner, owner.outer().parent!];
  }
  return isWritten(roleOf(target)) ? target : undefined;
}

/** The target of a loop has no assignment, and Svelte does not follow it either. */
function writeOf(target: Path): Path | undefined {
  const isWrite = (path: Path): boolean => path.is("AssignmentExpression", "UpdateExpression");
  const owner = target.closest((path) => isWrite(path) || path.is("ForInStatement", "ForOfStatement"))!;
  return isWrite(owner) ? owner : undefined;
}

/**
 * A variable of the top level, or a name that is declared elsewhere: a store's `$name`, or what `$:` assigns. The markup's
 * own variables count too. They come here as the parameters of a function that is a statement by itself.
 */
function isComponentState(root: Path, name: string): boolean {
  const scope = findBinding(root, name)?.scope;
  return (
    !scope || scope.is("Program") || (scope.is("ArrowFunctionExpression") && scope.parent!.is("ExpressionStatement"))
  );
}
