import type * as t from "@babel/types";
import { isFunction, type Member, type Path } from "../parse/tree.js";
import type { Definition } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";

/** The refinement whose member this `super.m` is written in. In a class or any other object it is JavaScript's own. */
export function definitionOfSuper(member: Path<Member>, { definitions }: Analysis): Definition | undefined {
  if (member.node.object.type !== "Super") return undefined;
  let child: Path = member;
  const bindsSuper = ({ node }: Path): boolean =>
    (isFunction(node) ? node.type !== "ArrowFunctionExpression" : /^Class\w*Property$|^StaticBlock$/.test(node.type)) &&
    child.node !== (node as t.ObjectMethod).key;
  while (child.parent && !bindsSuper(child.parent)) child = child.parent;

  const literal = child.parent?.parent;
  const definition = literal?.is("ObjectExpression") ? definitions.get(literal.outer().parent!.node) : undefined;
  return definition?.literal?.node === literal?.node ? definition : undefined;
}
