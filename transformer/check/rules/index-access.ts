// This rule covers `a[k]`, `a[k] = v`, `a[k] += v`, `a[k]++`, `a[k]()` and `[a[k]] = list`.
import type * as t from "@babel/types";
import { type Path, rangeOf } from "../../parse/tree.js";
import { isCalled, operatorToken } from "../../sites/subjects.js";
import type { IndexSite } from "../../sites/site.js";
import { type Code, copy, marker, support, span } from "../../text/code.js";
import { assumeIndex } from "../assumptions.js";
import { guardChain, optionalityOf } from "../optional-chain.js";
import type { Plan } from "../plan.js";
import type { Arm, Query } from "../queries.js";
import { type Callee, callOf, type Place, dispatch, guess, isSplit, refusal, valueOfCallee } from "../casts.js";
import { combination, inPlaceOperation } from "./operator.js";

const READONLY_INDEX = {
  code: 2542,
  message: "The type of this receiver only permits reading, so its refined `[]=` cannot be used.",
};

/** @param accessor the query for `a["g"]` as an accessor, which comes first */
export function planIndexAccess(site: IndexSite, plan: Plan, accessor?: Query): void {
  const { path: member, role } = site;
  const [object, key] = [rangeOf(member.node.object), rangeOf(member.node.property)];
  const [reader, writer] = [site.reader, site.writer].map((activeList, index) =>
    plan.query("index", activeList, object, {
      optional: optionalityOf(member, plan),
      key: site,
      isCallee: isCalled(role),
      isAssigned: index === 1,
    }),
  );
  if (!reader && !writer) return;
  plan.rewrite(key, "receiver", () => marker(site, plan.print(key)));
  for (const query of [reader, writer]) if (query) assumeIndex(member, query, plan);

  const isSequence = member.node.property.type === "SequenceExpression";
  const keyCode = (): Code => (isSequence ? ["(", plan.print(key), ")"] : plan.print(key));

  const dot = member.node.optional ? "?." : ".";
  const placeOf = (query: Query): Place => ({
    query,
    token: { start: object.end, end: member.end },
    dot,
    link: member,
  });

  const unlessReadonly = ({ isReadonly }: Arm, write: Code): Code =>
    isReadonly ? ["(", refusal(member, READONLY_INDEX), ", ", write, ")"] : write;

  /** Writes the read of the index, or the assignment to it if a value is given. */
  const access = (query: Query | undefined, value?: Code): Code => {
    const answer = plan.refined(query);
    const native = (receiver: Code): Code =>
      value ? ["(", span(member, [receiver, "[", keyCode(), "]"]), " = ", value, ")"] : [receiver, "[", keyCode(), "]"];
    if (!answer) return native(plan.print(object));
    const refined = (target: Callee, arm: Arm): Code =>
      unlessReadonly(arm, callOf(target, [keyCode(), value ? [", ", value] : ""]));
    return dispatch(plan.print(object), placeOf(query!), answer, plan, { refined, native });
  };

  if (role.kind === "pattern") {
    return void plan.rewriteExpression(member, "expression", () => {
      const answer = plan.refined(writer);
      if (plan.refined(accessor) || !answer) return undefined;
      const { helpers } = plan.syntax;
      const owner = dispatch(plan.print(object), placeOf(writer!), answer, plan, {
        refined: (callee, arm) =>
          unlessReadonly(arm, [helpers, ".target(", valueOfCallee(callee, plan), ", ", keyCode(), ")"]),
        native: (receiver) => ["({ value: ", receiver, "[", keyCode(), "] })"],
      });
      return span(member, [owner, ".value"]);
    });
  }

  if (role.kind === "read" || isCalled(role)) {
    plan.readers.set(member.node, reader!);
    plan.rewriteExpression(member, "expression", () => {
      const answer = plan.refined(reader);
      const isGuessed = !plan.answers.has(reader!) && !accessor && role.kind === "read";
      if (plan.refined(accessor) || (!answer && !isGuessed)) return undefined;
      const read = answer ? access(reader) : [guess(plan.print(object), reader!, plan), "(", keyCode(), ")"];
      if (answer && isSplit(answer)) return span(member, read);
      // The parentheses keep the `new` of `new a[k]()` from taking the arguments of the generated call for its own.
      return member.is("OptionalMemberExpression") ? span(member, read) : ["(", span(member, read), ")"];
    });
    return void guardChain(member, reader!, plan);
  }

  const update = member.outer().parent as Path<t.AssignmentExpression | t.UpdateExpression>;
  plan.rewriteExpression(update, "chain", () => {
    if (plan.refined(accessor) || !(plan.refined(reader) ?? plan.refined(writer))) return undefined;
    // A `!` or an `as` around the assigned place changes the type that is read, so the read keeps it.
    const { start, end } = member.outer();
    const [before, after] = [copy({ start, end: member.start }), copy({ start: member.end, end })];
    const read = (): Code => [before, span(member, access(reader)), after];
    const { left, inPlace } = plan.operands.get(update.node) ?? {};
    const asked = (): Code =>
      [left, inPlace].reduce((code: Code, query) => (query ? marker(query, code) : code), read());
    if (plan.refined(inPlace) && update.is("AssignmentExpression")) {
      return inPlaceOperation(asked(), rightOf(update, plan), update, plan, (value) => access(writer, value));
    }
    const value = newValue(update, asked, plan);
    const write = access(writer, value);
    if (update.parent!.is("ExpressionStatement")) return write;
    return ["(", plan.syntax.helpers, ".last(", write, ", ", support(value), "))"];
  });
}

function newValue(update: Path<t.AssignmentExpression | t.UpdateExpression>, read: () => Code, plan: Plan): Code {
  if (!update.is("AssignmentExpression")) return [plan.syntax.helpers, ".step(", read(), ")"];
  const right = rightOf(update, plan);
  return update.node.operator === "=" ? right : combination(read(), right, update, plan);
}

function rightOf(assignment: Path<t.AssignmentExpression>, plan: Plan): Code {
  return plan.print({ start: operatorToken(assignment).end, end: assignment.end });
}
