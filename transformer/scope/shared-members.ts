// A member that is written outside its `refine` call is compiled where it stands, for any number of refinements or for
// none. So it has neither the refinement's `super` nor its other members, and would silently get JavaScript's own.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { CompileError } from "../parse/errors.js";
import { roleOf } from "../parse/roles.js";
import { forEachChild, isCall, isFunction, isMember, memberName, type ParsedFile, type Path } from "../parse/tree.js";
import type { Evaluator } from "../resolve/evaluator.js";
import { importedBy } from "../resolve/exports.js";
import { callKeys } from "../resolve/operators.js";
import { isInstalled } from "../resolve/packages.js";
import { type Part, rootOf } from "../resolve/refinements.js";
import type { Definition } from "./activations.js";
import type { ActiveRefinements } from "./active-refinements.js";

interface Use {
  readonly at: Path;
  readonly kind: "call" | "get" | "set";
  readonly name: string;
}

/** @param activeIn what is active in a file */
export function checkSharedMembers(
  { part, literal }: Definition,
  evaluator: Evaluator,
  activeIn: (file: ParsedFile) => ActiveRefinements,
): void {
  for (const [name, written] of part.members!.written) {
    for (const code of written.flatMap((path) => functionOf(path, evaluator) ?? [])) {
      const { file } = code;
      const isInCall = file === literal?.file && code.start >= literal.start && code.end <= literal.end;
      if (code.parent!.node === literal?.node || file.isBundled || isInstalled(file.filename)) continue;

      for (const path of receiversIn(code)) {
        if (path.is("Super") && !endsAtObject(part)) throw superError(path, name);
        // A call of its own name is how such a member reaches the native one.
        const uses = isInCall ? [] : usesOf(path, part).filter((use) => use.name !== name && isMemberOf(part, use));
        const unseen = uses.find(({ kind, name, at }) => !activeIn(file).find(kind, name, at.start));
        if (unseen) throw siblingError(unseen, name);
      }
    }
  }
}

/** A function from another package is not followed: its module may be large, and it knows nothing of its siblings. */
function functionOf(path: Path, evaluator: Evaluator): Path | undefined {
  if (isFunction(path.node)) return path;
  const root = rootOf(path);
  const binding = root.is("Identifier") ? findBinding(root, root.node.name) : undefined;
  if (/^(@\w|\w)/.test((binding && importedBy(binding.id)?.specifier) ?? "")) return undefined;
  const value = evaluator.attempt(() => evaluator.valueOf(path));
  return value.kind === "function" ? value.path : undefined;
}

/** Each `this` and `super` that is the function's own. */
function receiversIn(code: Path): Path[] {
  const found: Path[] = [];
  const pending = code.is("ArrowFunctionExpression") ? [] : [code];
  for (let path = pending.pop(); path; path = pending.pop()) {
    if (path.is("ThisExpression", "Super")) found.push(path);
    const hasOwnThis = path.is("ClassBody") || (isFunction(path.node) && !path.is("ArrowFunctionExpression"));
    if (path === code || !hasOwnThis) forEachChild(path.node, (child) => pending.push(path.to(child)));
  }
  return found.sort((a, b) => a.start - b.start);
}

/** What the code does with a receiver, and for a built-in target, with the results of its methods. */
function usesOf(receiver: Path, part: Part): Use[] {
  const { node, parent } = receiver.outer();
  const at = parent!;
  const owner = at.node;
  if (owner.type === "BinaryExpression" && owner.left === node) return [{ at, kind: "call", name: owner.operator }];
  if (owner.type === "UnaryExpression") return [{ at, kind: "call", name: owner.operator.replace(/[-+]/, "$&@") }];
  if (owner.type === "TemplateLiteral") return [{ at: receiver, kind: "call", name: "toString" }];
  if (!isMember(owner) || owner.object !== node) return [];

  const [name, role, property] = [memberName(owner), roleOf(at), at.to(owner.property)];
  const isWrite = role.kind === "assign";
  if (role.kind !== "call") {
    const index: Use[] = owner.computed ? [{ at, kind: "call", name: isWrite ? "[]=" : "[]" }] : [];
    return name === undefined ? index : [{ at: property, kind: isWrite ? "set" : "get", name }, ...index];
  }
  const further = part.target.kind === "global" ? usesOf(role.call, part).filter(({ at }) => isMethodName(at)) : [];
  return name === undefined ? [] : [{ at: property, kind: "call", name }, ...further];
}

function isMethodName({ node, parent }: Path): boolean {
  return (parent!.node as t.MemberExpression).property === node && isCall(parent!.outer().parent!.node);
}

function isMemberOf({ keys, target }: Part, { kind, name, at }: Use): boolean {
  // A string is put into a template as it is.
  if (at.is("ThisExpression") && target.kind === "global" && target.name === "String") return false;
  return (kind === "call" ? callKeys(name) : [`${kind} ${name}` as const]).some((key) => keys.has(key));
}

/** An object literal's `super` is `Object.prototype`, which is the right one for these targets. */
function endsAtObject({ target, isStatic }: Part): boolean {
  return target.kind === "guard"
    ? target.isPlainObject
    : target.kind === "global" && target.name === "Object" && !isStatic;
}

function superError(at: Path, member: string): CompileError {
  const reason = `\`${member}\` is written outside the \`refine\` call, so its \`super\` is not the refinement's.`;
  const hint = "Write the member in the `refine` call, or name the original, as in `Array.prototype.join.call(this)`.";
  return new CompileError("shared-member", at.file, at, reason, hint);
}

function siblingError({ at, name }: Use, member: string): CompileError {
  const reason = `\`${member}\` is written outside the \`refine\` call, so it does not see the refinement's \`${name}\`.`;
  const hint =
    `Write \`${member}\` in the \`refine\` call, or call the function that you mean, as in \`shared.name.call(this)\` ` +
    "or `String.prototype.name.call(this)`.";
  return new CompileError("shared-member", at.file, at, reason, hint);
}
