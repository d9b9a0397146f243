// What the rules for `x.m`, `x[k]` and `super.m` give to the call chain that they are links of.
import { type Call, type Member, type Path, rangeOf } from "../parse/tree.js";
import type { Code } from "../text/code.js";
import { asOneArgument } from "./arguments.js";
import type { FileContext } from "./file-context.js";

/** A link as a call: `before`, the receiver, `after`, and a closing parenthesis that the chain adds. */
export interface RewrittenLink {
  readonly before: string;
  readonly after: () => Code;
  /** Where the rewritten text ends, which is past the member if it takes in a call or an assignment. */
  readonly end: number;
  /** What follows the call, such as the property that stands for the original where the call gives a reference. */
  readonly suffix?: string;
}

/**
 * `x.m` → `opener x)`, or with a key, `x[k]` → `opener x, k)`.
 *
 * @param key whether to pass the key, or a function that prints it
 */
export function passReceiver(
  member: Path<Member>,
  opener: string,
  key: boolean | (() => Code),
  { rewrites }: FileContext,
): RewrittenLink {
  const [object, property] = [rangeOf(member.node.object), member.to(member.node.property)];
  const after = (): Code =>
    key
      ? [
          [", ", rewrites.drop(object.end, property.start)],
          key === true ? asOneArgument(property, rewrites.print(property)) : key(),
          rewrites.drop(property.end, member.end),
        ]
      : rewrites.drop(object.end, member.end);
  return { before: opener, after, end: member.end };
}

/** `x.m(a)` → `callee(x, a)`. Everything stays in its place, so each part runs once, and `await` and `yield` still work. */
export function passArguments(
  member: Path<Member>,
  call: Path<Call>,
  callee: string,
  { rewrites }: FileContext,
): RewrittenLink {
  const args = call.node.arguments;
  const list = { start: args[0]?.start ?? call.end - 1, end: call.end - 1 };
  const after = (): Code => [
    args.length > 0 ? ", " : "",
    rewrites.drop(rangeOf(member.node.object).end, list.start),
    rewrites.print(list),
  ];
  return { before: `${callee}(`, after, end: call.end };
}
