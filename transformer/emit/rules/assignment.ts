import { findBinding } from "../../parse/bindings.js";
import { type Member, memberName, type Path, rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/subjects.js";
import type { AssignmentSite } from "../../sites/site.js";
import { isNamespaceImport } from "../../sites/well-known.js";
import { closing, mappedTo } from "../../text/code.js";
import { quote } from "../../text/tokens.js";
import { dottedPath } from "../active-lists.js";
import { asAnonymous, asOneArgument, isPlain } from "../arguments.js";
import { rewriteCallChain } from "../call-chain.js";
import type { Context } from "../context.js";
import { isSimpleUpdate, isValueUnused } from "../property-access.js";

/** `a += b` → `a = add(a, b)`, with the parts of the reference evaluated once. */
export function rewriteAssignment(site: AssignmentSite, context: Context): void {
  if (site.inPlace) return rewriteInPlace(site, context);
  const { path, key, activeList } = site;
  const { dispatchers, rewrites, sites } = context;
  const [operator, right] = [operatorToken(path), rangeOf(path.node.right)];
  const target = path.to(path.node.left).inner();
  // The rule for a refined accessor or index takes in the assignment.
  if (/^(accessor|index)$/.test(sites.byNode.get(target.node)?.kind ?? "") && isSimpleUpdate(target, context)) return;

  const name = dispatchers.operator(key, activeList!, path);
  const again = target.is("MemberExpression") ? holdReference(target, context) : target.text;

  rewrites.expression(path, "expression", () => [
    rewrites.print({ start: path.start, end: operator.start }),
    mappedTo(operator.start, "="),
    rewrites.print({ start: operator.end, end: right.start }),
    mappedTo(operator.start, `${name}(${again}, `),
    rewrites.print(right),
    closing(path, ")"),
  ]);
}

/**
 * `a += b` → `(addInPlace(old = a, by = b)?.(old = a = add(old, by)), old)`. The first call gives `undefined` if a member
 * has changed the value in place, and `?.` then skips the assignment without a branch that coverage would count.
 */
function rewriteInPlace({ path, key, activeList, inPlace }: AssignmentSite, context: Context): void {
  const { dispatchers, imports, rewrites } = context;
  const [left, right] = [path.to(path.node.left), path.to(path.node.right)];
  const target = left.inner();
  const { start: at } = operatorToken(path);
  const [old, by] = [context.temporary(path, "old"), context.temporary(path, "by")];
  const change = dispatchers.operator(`${key}=`, inPlace!, path);

  const assignmentOf = (): string => {
    // A bundler refuses an assignment to a constant or an import, even one that never runs.
    if (isReadOnly(target)) return `${imports.runtime("readOnly")}(${quote(dottedPath(target))})`;
    // The place is named again after the right operand has run, which could assign to a variable that names it.
    const again = target.is("MemberExpression") ? holdReference(target, context, !isPlain(right)) : target.text;
    return `${again} = ${activeList ? `${dispatchers.operator(key, activeList, path)}(${old}, ${by})` : `${old} ${key} ${by}`}`;
  };
  const assignment = assignmentOf();
  const isUnused = isValueUnused(path);
  rewrites.expression(path, "expression", () => [
    mappedTo(at, `${isUnused ? "" : "("}${change}(${old} = `),
    rewrites.print(left),
    mappedTo(at, `, ${rewrites.drop(left.end, right.start)}${by} = `),
    asAnonymous(right, rewrites.print(right)),
    mappedTo(at, `)?.(${isUnused ? "" : `${old} = `}${assignment}`),
    closing(path, isUnused ? ")" : `), ${old})`),
  ]);
}

function isReadOnly(target: Path): boolean {
  const isProperty = target.is("MemberExpression") && memberName(target.node) !== undefined;
  const name = isProperty ? target.to(target.node.object).inner() : target;
  const binding = name.is("Identifier") ? findBinding(name, name.node.name) : undefined;
  return isProperty ? isNamespaceImport(binding) : binding?.kind === "const" || binding?.kind === "import";
}

/**
 * `f()[g()]` → `(object = f())[key = g()]`. Returns an expression that reads the same property again.
 *
 * @param holdsVariables whether to keep the value of a variable too
 */
function holdReference(member: Path<Member>, context: Context, holdsVariables = false): string {
  const { rewrites, sites } = context;
  if (sites.byNode.has(member.node)) {
    const holder = context.temporary(member, "reference");
    rewriteCallChain(member, context, { holder });
    return `${holder}.value`;
  }

  const [object, key] = [member.to(member.node.object), member.to(member.node.property)];
  const hold = (path: Path, hint: string, before: string, after: string): string => {
    const name = context.temporary(member, hint);
    rewrites.expression(path, "argument", () => [
      `${before}${name} = `,
      asOneArgument(path, asAnonymous(path, rewrites.print(path))),
      closing(path, after),
    ]);
    return name;
  };
  const isPlainKey = !member.node.computed || (isPlain(key) && !(holdsVariables && key.is("Identifier")));
  // A key with effects could assign to the variable that names the object.
  const isPlainObject =
    object.is("ThisExpression", "Super") ||
    (isPlainKey && !holdsVariables && object.is("Identifier") && isPlain(object));
  const objectText = isPlainObject ? object.text : hold(object, "object", "(", ")");
  const keyText = isPlainKey ? key.text : hold(key, "key", "", "");
  return member.node.computed ? `${objectText}[${keyText}]` : `${objectText}.${keyText}`;
}
