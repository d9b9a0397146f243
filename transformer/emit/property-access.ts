// Reads, assignments and updates, for the two kinds of site that have them: `x.g` and `x[k]`.
import type * as t from "@babel/types";
import { type Member, type Path, rangeOf } from "../parse/tree.js";
import type { Role } from "../parse/roles.js";
import type { AssignmentSite } from "../sites/site.js";
import { closing, type Code } from "../text/code.js";
import { asAnonymous, asOneArgument, isPlain } from "./arguments.js";
import type { Context } from "./context.js";
import { passReceiver, type RewrittenLink } from "./link.js";

type Update = Path<t.AssignmentExpression | t.UpdateExpression>;

export interface Accessors {
  readonly read: () => string;
  readonly write: () => string;
  /** Whether the accessor functions take the key after the receiver. */
  readonly passesKey: boolean;
}

export function accessProperty(
  { path, role }: { path: Path<Member>; role: Role },
  accessors: Accessors,
  context: Context,
): RewrittenLink {
  const { imports, rewrites } = context;
  const { read, write, passesKey } = accessors;
  // `x.g` → `get(x)`
  if (role.kind === "read") return passReceiver(path, `${read()}(`, passesKey, context);
  if (role.kind === "update" && isSimpleUpdate(path, context)) return updateProperty(path, accessors, context);

  // `x.g = v` → `set(x, v)`
  if (role.kind === "assign" && role.assignment.node.left === path.node) {
    const link = passReceiver(path, `${write()}(`, passesKey, context);
    const value = rangeOf(role.assignment.node.right);
    const after = (): Code => [link.after(), ", ", rewrites.drop(path.end, value.start), rewrites.print(value)];
    return { ...link, after, end: value.end };
  }

  // `x.g ??= v` → `reference(get, set, x).value ??= v`, which keeps the short circuit and adds no branch. The target of
  // a pattern or a loop takes the same form.
  const opener = `${imports.runtime("reference")}(${read()}, ${write()}, `;
  return { ...passReceiver(path, opener, passesKey, context), suffix: ".value" };
}

/** Whether the member is the whole target of `+=` and its kin, or of `++` or `--`, and is sure to be assigned to. */
export function isSimpleUpdate({ node, parent, start }: Path, { sites }: Context): boolean {
  const update = parent!.node;
  if ((sites.byNode.get(update) as AssignmentSite | undefined)?.inPlace) return false;
  if (update.type === "UpdateExpression") return !update.prefix || update.start === start - 2;
  return (
    update.type === "AssignmentExpression" && update.left === node && !/^(=|&&=|\|\|=|\?\?=)$/.test(update.operator)
  );
}

/** `x[k] += v` → `setIndex(x, k, index(x, k) + (v))`, with variables for a receiver or a key that cannot be repeated. */
function updateProperty(member: Path<Member>, { read, write, passesKey }: Accessors, context: Context): RewrittenLink {
  const { rewrites } = context;
  const [object, key] = [member.to(member.node.object), member.to(member.node.property)];
  const heldKey = passesKey && !isPlain(key) ? context.temporary(member, "key") : undefined;
  // A key with effects could assign to the variable that names the receiver.
  const heldObject = heldKey || !isPlain(object) ? context.temporary(member, "object") : undefined;
  const current = `${read()}(${heldObject ?? object.text}${passesKey ? `, ${heldKey ?? key.text}` : ""})`;

  const update = member.parent as Update;
  const { value, result } = update.is("UpdateExpression")
    ? stepped(update, current, context)
    : combined(update as Path<t.AssignmentExpression>, current, context);
  const printKey = (): Code => {
    const code = asOneArgument(key, rewrites.print(key));
    return heldKey ? [`${heldKey} = `, asAnonymous(key, code)] : code;
  };
  const link = passReceiver(member, "", passesKey && printKey, context);
  return {
    before: `${result ? "(" : ""}${write()}(${heldObject ? `${heldObject} = ` : ""}`,
    after: () => [link.after(), ", ", value()],
    end: update.end,
    suffix: result && `, ${result})`,
  };
}

interface NewValue {
  readonly value: () => Code;
  /** A variable for the value of the whole expression, where that is not the new value. */
  readonly result?: string;
}

function combined(update: Path<t.AssignmentExpression>, current: string, context: Context): NewValue {
  const { dispatchers, rewrites, sites } = context;
  const site = sites.byNode.get(update.node) as AssignmentSite | undefined;
  const right = rangeOf(update.node.right);
  const opener = site
    ? `${dispatchers.operator(site.key, site.activeList!, update)}(${current}, `
    : `${current} ${update.node.operator.slice(0, -1)} (`;
  const gap = rewrites.drop(rangeOf(update.node.left).end, right.start);
  return { value: () => [opener + gap, rewrites.print(right), closing(update, ")")] };
}

/** `++` is applied to a variable, so that it converts the value as it natively does. */
function stepped(update: Path<t.UpdateExpression>, current: string, context: Context): NewValue {
  const { rewrites } = context;
  const { operator, prefix, argument } = update.node;
  const scratch = context.scratch(update);
  if (prefix) rewrites.expression(update, "chain", () => rewrites.print(rangeOf(argument)));
  const gap = prefix ? "" : rewrites.drop(rangeOf(argument).end, update.end);

  if (prefix || isValueUnused(update)) return { value: () => `(${scratch} = ${current}, ${operator}${scratch})${gap}` };
  const result = context.temporary(update, "old");
  return { value: () => `(${scratch} = ${current}, ${result} = ${scratch}${operator}, ${scratch})${gap}`, result };
}

export function isValueUnused({ node, parent }: Path): boolean {
  const owner = parent!.node;
  return owner.type === "ExpressionStatement" || (owner.type === "ForStatement" && owner.update === node);
}
