import { type Member, type Path, rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/operators.js";
import type { AssignmentSite } from "../../sites/site.js";
import { closing, mappedTo } from "../../text/code.js";
import { asAnonymous, asOneArgument, isPlain } from "../arguments.js";
import { rewriteCallChain } from "../call-chain.js";
import type { Context } from "../context.js";
import { isSimpleUpdate } from "../property-access.js";

/** `a += b` → `a = R.op.add(a, b)`, with the parts of the reference evaluated once. */
export function rewriteAssignment({ path, key, chain }: AssignmentSite, context: Context): void {
  const { dispatchers, rewrites, sites } = context;
  const [operator, right] = [operatorToken(path), rangeOf(path.node.right)];
  const target = path.to(path.node.left).inner();
  // The rule for a refined accessor or index takes in the assignment.
  if (/^(accessor|index)$/.test(sites.byNode.get(target.node)?.kind ?? "") && isSimpleUpdate(target)) return;

  const name = dispatchers.of("op", key, chain, path);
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

/** `f()[g()]` → `(object = f())[key = g()]`. Returns an expression that reads the same property again. */
function holdReference(member: Path<Member>, context: Context): string {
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
  const isPlainKey = !member.node.computed || isPlain(key);
  // A key with effects could assign to the variable that names the object.
  const isPlainObject =
    object.is("ThisExpression", "Super") || (isPlainKey && object.is("Identifier") && isPlain(object));
  const objectText = isPlainObject ? object.text : hold(object, "object", "(", ")");
  const keyText = isPlainKey ? key.text : hold(key, "key", "", "");
  return member.node.computed ? `${objectText}[${keyText}]` : `${objectText}.${keyText}`;
}
