// `refine` holds the operations that a `using:` entry supplies, which are a seventh of the runtime in a bundle.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { isMember, isNamed, type Node, type Path, specifierName, walk } from "../parse/tree.js";
import { importedBy } from "../resolve/exports.js";
import { isMainEntry } from "../resolve/packages.js";
import { rootOf } from "../resolve/refinements.js";
import { WITHOUT_NESTING } from "../resolve/values.js";
import type { Context } from "./context.js";

/** `import { refine }` → `import { refineWithoutNesting as refine }`, where no use of it can have a `using:` entry. */
export function narrowRefineImport({ analysis: { definitions, file }, rewrites, sharesScope }: Context): void {
  if (sharesScope) return;
  const callees = new Set<Node>();
  let specifier: Path<t.ImportSpecifier> | undefined;
  for (const { part } of definitions.values()) {
    const callee = rootOf(part.call.to(part.call.node.callee));
    const id = callee.is("Identifier") ? findBinding(callee, callee.node.name)?.id : undefined;
    // Members from another file could gain an entry without this one being compiled again.
    const isFlat = !part.members!.using && [...part.members!.files].every((each) => each === file);
    if (!isFlat || !id?.parent!.is("ImportSpecifier") || !isMainEntry(importedBy(id)?.specifier)) return;
    callees.add(callee.node);
    specifier = id.parent;
  }
  if (!specifier || specifierName(specifier.node.imported) !== "refine") return;

  const { name } = specifier.node.local;
  if (mentionsOf(name, file.program).every((node) => callees.has(node))) {
    rewrites.replace(specifier, `${WITHOUT_NESTING} as ${name}`);
  }
}

/** The identifiers with a name, outside imports and apart from the `m` of `x.m`. */
function mentionsOf(name: string, program: t.Program): Node[] {
  const mentions: Node[] = [];
  const properties = new Set<Node>();
  walk(program, (node) => {
    if (isNamed(node, name) && !properties.has(node)) mentions.push(node);
    if (isMember(node) && !node.computed) properties.add(node.property);
    return node.type !== "ImportDeclaration";
  });
  return mentions;
}
