// TypeScript narrows `x.g` until something is assigned to `x`. This class tells which receivers hold the same value, so
// that they can share a narrowing variable.
import type * as t from "@babel/types";
import { findBinding, patternNames } from "../parse/bindings.js";
import { forEachChild, isFunction, isLoop, isMember, memberName, type Node, type Path } from "../parse/tree.js";

export class References {
  /** For each function and each reference in it, this has the offsets at which the reference may get another value. */
  readonly #assignments = new Map<Node, Map<string, number[]>>();

  /**
   * Gives equal keys to the expressions that TypeScript takes for one value, and `undefined` to one that is no
   * reference.
   */
  keyOf(expression: Path): string | undefined {
    const names = namesOf(expression);
    if (!names) return undefined;
    const assignments = this.#assignmentsIn(expression.closest(({ node, parent }) => !parent || isFunction(node))!);
    const earlier = names.flatMap((_, index) => assignments.get(names.slice(0, index + 1).join()) ?? []);
    return `${names.join()} ${earlier.filter((offset) => offset <= expression.start).length}`;
  }

  #assignmentsIn(body: Path): Map<string, number[]> {
    let found = this.#assignments.get(body.node);
    if (found) return found;
    this.#assignments.set(body.node, (found = new Map()));

    const pending = [body];
    for (let path = pending.pop(); path; path = pending.pop()) {
      const owner = path;
      for (const target of targetsOf(owner)) {
        const name = namesOf(target)?.join();
        if (name) found.set(name, [...(found.get(name) ?? []), ...offsetsOf(owner, body)]);
      }
      forEachChild(owner.node, (child) => void (isFunction(child) || pending.push(owner.to(child))));
    }
    return found;
  }
}

/** `x.a[0]` → the variable, `"a"` and `"0"` */
function namesOf(path: Path): string[] | undefined {
  const { node } = path;
  if (node.type === "ThisExpression" || node.type === "Super") return [node.type];
  if (node.type === "Identifier") return [`${node.name}@${findBinding(path, node.name)?.id.start}`];
  if (path.is("ParenthesizedExpression", "TSNonNullExpression")) return namesOf(path.to(path.node.expression));
  if (!isMember(node)) return undefined;

  const key = path.to(node.property);
  const isConstant = key.is("Identifier") && findBinding(key, key.node.name)?.kind === "const";
  const name =
    memberName(node) ?? (key.is("NumericLiteral", "PrivateName") ? key.text : isConstant && namesOf(key)![0]);
  const owner = name === false ? undefined : namesOf(path.to(node.object));
  return owner && [...owner, JSON.stringify(name)];
}

function targetsOf(path: Path): Path[] {
  const { node } = path;
  const assigns = /^(AssignmentExpression|For(In|Of)Statement)$/.test(node.type);
  const target = node.type === "UpdateExpression" ? node.argument : assigns && (node as t.ForXStatement).left;
  const inner = target && path.to(target).inner();
  return !inner ? [] : isMember(inner.node) ? [inner] : patternNames(inner);
}

/** An assignment takes effect where it ends, and at the top of each loop around it. */
function offsetsOf(assignment: Path, body: Path): number[] {
  const offsets = [assignment.end];
  for (let path = assignment; path.node !== body.node; path = path.parent!) {
    if (isLoop(path.node)) offsets.push(path.start);
    // The last clause of a `for` runs after the body.
    if (path.parent!.is("ForStatement") && path.parent.node.update === path.node) offsets[0] = path.parent.end;
  }
  return offsets;
}
