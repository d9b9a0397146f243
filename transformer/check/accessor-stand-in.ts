// TypeScript narrows `v.g` only where `v` is a name or a path. So each receiver of a refined accessor gets a variable
// that has the accessor, and `if (x.g) x.g.length` holds as it does for any getter.
import { type Member, type Path, rangeOf } from "../parse/tree.js";
import type { Role } from "../parse/roles.js";
import { type Code, span, support } from "../text/code.js";
import { quote } from "../text/tokens.js";
import { isSplit, membersOf } from "./casts.js";
import { plainAccess } from "./member-access.js";
import type { Plan } from "./plan.js";
import type { Answer, Arm, Query } from "./queries.js";
import { isTestOfKind, parenthesized, useOf } from "./uses.js";

/** A condition that neither holds nor fails. An assertion reads only the `false`. */
const DEAD_END = "(() => { throw 0; })() && false";

export class AccessorStandIn {
  readonly #key: string | undefined;

  constructor(
    private readonly member: Path<Member>,
    private readonly query: Query,
    private readonly plan: Plan,
  ) {
    this.#key = plan.references.keyOf(member.to(member.node.object));
    plan.standIns.set(member.node, this);
    if (this.#key && !useOf(member)) this.#narrowRightOperands();
    if (this.#key) this.#repeatTest();
  }

  /** The access of the accessor through its variable, if it has one. @param owner an object that has the accessor */
  access(owner: Code, answer: Answer, role: Role): Code | undefined {
    const { member, plan } = this;
    const arm = this.#onlyArm(answer);
    if (!arm) return undefined;
    if (!arm.isGeneric) return ["(void ", owner, ", ", support(this.#variable(arm)), ")", plainAccess(member)];
    if (role.kind !== "read") return undefined;

    // A variable cannot have the type that a generic accessor has here. Its own is `unknown`, which each test
    // narrows, and each other use meets with the real one.
    const value = span(member, [owner, plainAccess(member)]);
    return isTestOfKind(member)
      ? ["(void ", value, ", ", this.#known(arm), ")"]
      : ["(", span(member, [plan.syntax.helpers, ".narrowed(", value, ", ", this.#known(arm), ")"]), ")"];
  }

  /** What the tests of a generic accessor narrow. */
  known(): Code | undefined {
    const arm = this.#onlyArm(this.plan.refined(this.query));
    return arm?.isGeneric && this.#known(arm);
  }

  /** The value of `x.g && b` may be that of `x.g`, which therefore keeps its type, and `b` gets a test of its own. */
  #narrowRightOperands(): void {
    const { plan } = this;
    let operand = parenthesized(this.member);
    for (; operand.parent!.is("LogicalExpression"); operand = parenthesized(operand.parent)) {
      const { operator, right } = operand.parent.node;
      if (operator !== "&&") return;
      if (right === operand.node) continue;
      plan.rewrite(rangeOf(right), "argument", () => {
        const known = this.known();
        return known && ["(", known, " ? ", plan.print(rangeOf(right)), " : ", plan.syntax.helpers, ".never)"];
      });
    }
  }

  /**
   * A guard or a comparison narrows only the variable's own accessor, which a generic one or the end of an optional
   * chain is not. So the test is made again on that, and the paths on which the two differ are cut off.
   */
  #repeatTest(): void {
    const { member, plan } = this;
    const operand = parenthesized(member);
    const test = operand.parent!;
    const isGuard = test.is("CallExpression") && test.node.arguments.length === 1;
    const isComparison = test.is("BinaryExpression") && !isTestOfKind(member) && useOf(test) !== undefined;
    if (useOf(member) !== "compared" || !(isGuard || isComparison)) return;

    plan.rewriteExpression(test, "chain", () => {
      const arm = this.#onlyArm(plan.refined(this.query));
      if (!arm || !(arm.isGeneric || member.is("OptionalMemberExpression"))) return undefined;
      if (plan.refinesOperator(test.node)) return undefined;
      const first = span(test, plan.print(test));
      const again = [
        plan.print({ start: test.start, end: operand.start }),
        this.#known(arm),
        plan.print({ start: operand.end, end: test.end }),
      ];
      if (test.parent!.is("ExpressionStatement")) return ["(", first, ", ", support(again), ")"];
      return ["(", first, support([" && (", again, ` || ${DEAD_END}) || `, again, ` && ${DEAD_END}`]), ")"];
    });
  }

  #onlyArm(answer: Answer | undefined): Arm | undefined {
    return this.#key && answer && !isSplit(answer) && !answer.mayStop ? answer.arms[0] : undefined;
  }

  #known(arm: Arm): Code {
    return support([this.#variable(arm), `[${quote(this.query.name)}]`]);
  }

  #variable(arm: Arm): string {
    const { query } = this;
    const type = arm.isGeneric ? `{ ${quote(query.name)}: unknown }` : membersOf(arm, query);
    return this.plan.aliases.standIn(query.candidates[arm.candidates[0]!]!.alias, this.#key!, type);
  }
}
