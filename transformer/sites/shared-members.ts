// A member that is written outside its `refine` call is compiled where it stands, for any number of refinements or for
// none. So it has neither the refinement's `super` nor its other members, and would silently get JavaScript's own.
import { findBinding } from "../parse/bindings.js";
import { CompileError } from "../parse/errors.js";
import { roleOf } from "../parse/roles.js";
import { isFunction, isMember, type ParsedFile, type Path } from "../parse/tree.js";
import type { Evaluator } from "../resolve/evaluator.js";
import { importedBy } from "../resolve/exports.js";
import { callKeys, isOperatorKey } from "../resolve/operators.js";
import { isInstalled } from "../resolve/packages.js";
import { type Part, rootOf } from "../resolve/refinements.js";
import type { Definition } from "../scope/activations.js";
import type { ActiveRefinements } from "../scope/active-refinements.js";
import type { Range } from "../text/positions.js";
import { type Access, accessesAt } from "./subjects.js";

/** An access, with the text that an error about it marks. */
type Use = Access & { readonly at: Range };

/** @param activeIn what is active in a file */
export function checkSharedMembers(
  { part, literal }: Definition,
  evaluator: Evaluator,
  activeIn: (file: ParsedFile) => ActiveRefinements,
): void {
  for (const [name, written] of part.members!.written) {
    for (const code of written.flatMap(
      (path) => (part.form === "functions" ? path : functionOf(path, evaluator)) ?? [],
    )) {
      const { file } = code;
      const isInCall = file === literal?.file && code.start >= literal.start && code.end <= literal.end;
      if (part.form === "functions") {
        const found = isInCall && receiversIn(code).find((path) => path.is("Super"));
        if (found) throw superInFunction(found, name);
        continue;
      }
      if (code.parent!.node === literal?.node || file.isBundled || isInstalled(file.filename)) continue;

      for (const path of receiversIn(code)) {
        if (path.is("Super") && !endsAtObject(part)) throw superError(path, name);
        // A call of its own name is how such a member reaches the native one.
        const uses = isInCall ? [] : accessesOf(path, part).filter((use) => use.name !== name && isMemberOf(part, use));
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
  code.walk((path) => {
    if (path.is("ThisExpression", "Super")) found.push(path);
    const hasOwnThis = path.is("ClassBody") || (isFunction(path.node) && !path.is("ArrowFunctionExpression"));
    return path === code ? hasOwnThis : !hasOwnThis;
  });
  return found;
}

/** What the code asks a receiver for, and for a built-in target, what it calls on the results of its methods. */
function accessesOf(receiver: Path, part: Part): Use[] {
  const { node, parent: owner } = receiver.outer();
  const own = accessesAt(owner!).filter((access) => access.receiver.node === node);
  const placeOf = ({ name, token }: Access): Range =>
    owner!.is("TemplateLiteral") ? receiver : isOperatorKey(name) ? owner! : token;
  const uses = own.map((access) => ({ ...access, at: placeOf(access) }));

  const role = isMember(owner!.node) && own.length > 0 ? roleOf(owner!) : undefined;
  if (role?.kind !== "call" || part.target.kind !== "global") return uses;
  const isMethodCall = (use: Use): boolean =>
    use.kind === "call" && !isOperatorKey(use.name) && !use.receiver.parent!.is("TemplateLiteral");
  return [...uses, ...accessesOf(role.call, part).filter(isMethodCall)];
}

function isMemberOf({ keys, target }: Part, { kind, name, receiver }: Use): boolean {
  // A string is put into a template as it is.
  if (receiver.parent!.is("TemplateLiteral") && target.kind === "global" && target.name === "String") return false;
  return (kind === "call" ? callKeys(name) : [`${kind} ${name}` as const]).some((key) => keys.has(key));
}

/** An object literal's `super` is `Object.prototype`, which is the right one for these targets. */
function endsAtObject({ target, form }: Part): boolean {
  return target.kind === "guard"
    ? target.isPlainObject
    : target.kind === "global" && target.name === "Object" && form !== "static";
}

function superError(at: Path, member: string): CompileError {
  const reason = `\`${member}\` is written outside the \`refine\` call, so its \`super\` is not the refinement's.`;
  const hint = "Write the member in the `refine` call, or name the original, as in `Array.prototype.join.call(this)`.";
  return new CompileError("shared-member", at.file, at, reason, hint);
}

function superInFunction(at: Path, member: string): CompileError {
  const reason = `\`${member}\` takes its receiver as a parameter, so it has no \`super\`.`;
  return new CompileError(
    "shared-member",
    at.file,
    at,
    reason,
    "Write it as a method in a `refine` call, where `this` is the receiver.",
  );
}

function siblingError({ at, name, receiver }: Use, member: string): CompileError {
  const reason = `\`${member}\` is written outside the \`refine\` call, so it does not see the refinement's \`${name}\`.`;
  const hint =
    `Write \`${member}\` in the \`refine\` call, or call the function that you mean, as in \`shared.name.call(this)\` ` +
    "or `String.prototype.name.call(this)`.";
  return new CompileError("shared-member", receiver.file, at, reason, hint);
}
