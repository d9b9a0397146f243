// What the rules for `x.m`, `x[k]` and `super.m` give to the call chain that they are links of.
import { type Member, type Path, rangeOf } from "../parse/tree.js";
import type { Role } from "../sites/roles.js";
import type { Code } from "../text/code.js";
import { asOneArgument } from "./arguments.js";
import type { FileContext } from "./file-context.js";

/** A link as a call: `before`, the receiver, `after`, and a closing parenthesis that the chain adds. */
export interface RewrittenLink {
  readonly before: string;
  readonly after: () => Code;
  /** Where the rewritten text ends, which is past the member if it takes in a call or an assignment. */
  readonly end: number;
  /** The property of the call's result that stands for the original, where that result is a reference. */
  readonly suffix?: string;
}

/** `x.m` → `helper(x)`, or with `passesKey`, `x[k]` → `helper(x, k)`. */
export function passReceiver(
  member: Path<Member>,
  helper: string,
  passesKey: boolean,
  { rewrites }: FileContext,
): RewrittenLink {
  const [object, key] = [rangeOf(member.node.object), member.to(member.node.property)];
  const after = (): Code =>
    passesKey
      ? [
          [", ", rewrites.drop(object.end, key.start)],
          asOneArgument(key, rewrites.print(key)),
          rewrites.drop(key.end, member.end),
        ]
      : rewrites.drop(object.end, member.end);
  return { before: `${helper}(`, after, end: member.end };
}

/** A property that is read, assigned or updated, by the helpers that read and write it. */
export function accessProperty(
  { path, role }: { path: Path<Member>; role: Role },
  helpers: { read: () => string; write: () => string },
  passesKey: boolean,
  context: FileContext,
): RewrittenLink {
  const { imports, rewrites } = context;
  // `x.g` → `get(x)`
  if (role.kind === "read") return passReceiver(path, helpers.read(), passesKey, context);

  // `x.g = v` → `set(x, v)`
  const write = passReceiver(path, helpers.write(), passesKey, context);
  if (role.kind === "assign" && role.assignment.node.left === path.node) {
    const value = rangeOf(role.assignment.node.right);
    const after = (): Code => [write.after(), ", ", rewrites.drop(path.end, value.start), rewrites.print(value)];
    return { ...write, after, end: value.end };
  }

  // `x.g++` → `reference(get, set, x).value++`
  return {
    ...write,
    before: `${imports.runtime("reference")}(${helpers.read()}, ${helpers.write()}, `,
    suffix: ".value",
  };
}

/** A helper that writes for a strict site must be strict too, so that a failed assignment throws. */
export function needsStrictHelper(member: Path, context: FileContext): boolean {
  return context.isStrict(member) && !context.isStrict(context.placements.top.path);
}
