// `a[k]`, `a[k] = v`, `a[k] += v` and `a[k]++`.
import type * as t from "@babel/types";
import { type Path, rangeOf } from "../../parse/tree.js";
import { operatorToken } from "../../sites/operators.js";
import type { IndexSite } from "../../sites/site.js";
import { type Code, copy, probe, support, span } from "../../text/code.js";
import { assumeIndex } from "../assumptions.js";
import { guardChain, optionalityOf } from "../optional-chain.js";
import type { Plan } from "../plan.js";
import type { Query } from "../queries.js";
import { continuation } from "../call-chain.js";
import { dispatch, guess, isSplit } from "../casts.js";
import { operation } from "./operator.js";

/** @param accessor the query for `a["g"]` as an accessor, which comes first */
export function planIndexAccess(site: IndexSite, plan: Plan, accessor?: Query): void {
  const { path: member, role } = site;
  const [object, key] = [rangeOf(member.node.object), rangeOf(member.node.property)];
  const [reader, writer] = [site.reader, site.writer].map((chain) =>
    plan.query("index", chain, object, { optional: optionalityOf(member, plan), key: site }),
  );
  if (!reader && !writer) return;
  plan.rewrite(key, "receiver", () => probe(site, plan.print(key)));
  for (const query of [reader, writer]) if (query) assumeIndex(member, query, plan);

  const isSequence = member.node.property.type === "SequenceExpression";
  const keyCode = (): Code => (isSequence ? ["(", plan.print(key), ")"] : plan.print(key));

  /** The read, or with a value the write. */
  const access = (query: Query | undefined, value?: Code): Code => {
    const answer = plan.refined(query);
    const native = (receiver: Code): Code =>
      value ? ["(", span(member, [receiver, "[", keyCode(), "]"]), " = ", value, ")"] : [receiver, "[", keyCode(), "]"];
    if (!answer) return native(plan.print(object));
    const place = {
      query: query!,
      token: { start: object.end, end: member.end },
      dot: member.node.optional ? "?." : ".",
    };
    const refined = (target: Code): Code => [target, "(", keyCode(), value ? [", ", value] : "", ")"];
    return dispatch(plan.print(object), place, answer, plan, { refined, native });
  };

  if (role.kind === "read") {
    plan.readers.set(member.node, reader!);
    plan.rewriteExpression(member, "expression", () => {
      const answer = plan.refined(reader);
      const isGuessed = !plan.answers.has(reader!) && !accessor;
      if (plan.refined(accessor) || (!answer && !isGuessed)) return undefined;
      const read = answer ? access(reader) : [guess(plan.print(object), reader!, plan), "(", keyCode(), ")"];
      if (answer && isSplit(answer)) return [span(member, read), continuation(member, answer)];
      // `new a[k]()` must not take the call for its own.
      return member.is("OptionalMemberExpression") ? span(member, read) : ["(", span(member, read), ")"];
    });
    return void guardChain(member, reader!, plan);
  }

  const update = member.outer().parent as Path<t.AssignmentExpression | t.UpdateExpression>;
  plan.rewriteExpression(update, "chain", () => {
    if (plan.refined(accessor) || !(plan.refined(reader) ?? plan.refined(writer))) return undefined;
    // A `!` or an `as` around the target says what is read.
    const { start, end } = member.outer();
    const [before, after] = [copy({ start, end: member.start }), copy({ start: member.end, end })];
    const value = newValue(update, () => [before, span(member, access(reader)), after], plan);
    const write = access(writer, value);
    if (update.parent!.is("ExpressionStatement")) return write;
    return ["(", plan.syntax.helpers, ".last(", write, ", ", support(value), "))"];
  });
}

function newValue(update: Path<t.AssignmentExpression | t.UpdateExpression>, read: () => Code, plan: Plan): Code {
  if (!update.is("AssignmentExpression")) return [plan.syntax.helpers, ".step(", read(), ")"];
  const token = operatorToken(update);
  const right = plan.print({ start: token.end, end: update.end });
  if (update.node.operator === "=") return right;

  const query = plan.operands.get(update.node)?.left;
  const left = query ? probe(query, read()) : read();
  if (plan.refinesOperator(update.node)) return operation(left, right, update, plan);
  return [left, " ", span(token, update.node.operator.slice(0, -1)), " (", right, ")"];
}
