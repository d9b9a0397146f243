import type * as t from "@babel/types";
import { isFunction, type Node, type Path } from "../parse/tree.js";

/**
 * Whether a directive or a class makes the code at `path` strict. The caller must know whether the file is a module.
 */
export function isDeclaredStrict(path: Path): boolean {
  return !!path.closest(
    ({ node }) => node.type.startsWith("Class") || hasUseStrict(isFunction(node) ? node.body : node),
  );
}

function hasUseStrict(node: Node): boolean {
  return (node as t.Program).directives?.some(({ value }) => value.value === "use strict") ?? false;
}
