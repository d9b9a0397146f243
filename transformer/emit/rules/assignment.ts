import { findBinding } from "../../parse/bindings.js";
import { type Member, type Path, rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/operators.js";
import type { AssignmentSite } from "../../sites/site.js";
import { closing, mappedTo } from "../../text/code.js";
import { asAnonymous, asOneArgument } from "../arguments.js";
import { rewriteCallChain } from "../call-chain.js";
import type { Context } from "../context.js";

/** `a += b` → `a = add(a, b)`, with the parts of the reference evaluated once. */
export function rewriteAssignment({ path, key, chain }: AssignmentSite, context: Context): void {
  const { helpers, rewrites } = context;
  const { name } = helpers.operator(chain, key);
  const [operator, right] = [operatorToken(path), rangeOf(path.node.right)];
  const target = path.to(path.node.left).inner();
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

/** Whether evaluating it twice has no effect. A name that the file does not declare could be a global getter. */
function isPlain(path: Path): boolean {
  return path.is("Identifier") ? findBinding(path, path.node.name) !== undefined : path.is("NumericLiteral");
}
