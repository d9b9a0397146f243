// TypeScript narrows `v.g` only where `v` is a name or a path, and the view writes a refined accessor on a cast. So
// each receiver gets a narrowing variable, which has the accessor, and `if (x.g) x.g.length` holds as it does for any
// getter.
import { type Member, type Path } from "../parse/tree.js";
import { type Code, span, support, withoutMarkers } from "../text/code.js";
import { membersOf } from "./casts.js";
import { plainAccess } from "./member-access.js";
import type { Plan } from "./plan.js";
import type { Answer, Query } from "./queries.js";
import { parenthesized, useOf } from "./uses.js";

/** This condition throws, so TypeScript drops the path that reaches it. An assertion sees only its `false`. */
const DEAD_END = "(() => { throw 0; })() && false";

export class NarrowingVariable {
  readonly #key: string | undefined;

  /** @param ownerOf writes an object that has the accessor */
  constructor(
    private readonly member: Path<Member>,
    private readonly query: Query,
    private readonly plan: Plan,
    private readonly ownerOf: (answer: Answer) => Code,
  ) {
    this.#key = plan.references.keyOf(member.to(member.node.object));
    if (this.#key && member.is("OptionalMemberExpression")) this.#repeatTest();
  }

  /** Writes the accessor as a property of its narrowing variable, or gives `undefined` if it has no variable. */
  access(answer: Answer): Code | undefined {
    const { member, plan } = this;
    const variable = this.#variable(answer);
    if (!variable) return undefined;
    const owner = this.ownerOf(answer);
    const first = hasFixedOwner(answer)
      ? ["void ", owner]
      : [plan.syntax.helpers, ".holds(", variable, ", ", owner, ")"];
    return ["(", first, ", ", support(variable), ")", plainAccess(member)];
  }

  /**
   * A guard or a comparison narrows the variable only if it is applied to the variable's property itself. That is not
   * so at the end of an optional chain. There the view repeats the test on the property, and cuts off the paths on
   * which the two tests differ.
   */
  #repeatTest(): void {
    const { member, plan } = this;
    const tested = parenthesized(member);
    const test = tested.parent!;
    const isGuard = test.is("CallExpression") && test.node.arguments.length === 1;
    const isComparison = test.is("BinaryExpression") && useOf(test) !== undefined;
    if (useOf(member) !== "compared" || !(isGuard || isComparison)) return;

    plan.rewriteExpression(test, "chain", () => {
      const answer = plan.refined(this.query);
      const access = answer && this.access(answer);
      if (!access || plan.refinesOperator(test.node)) return undefined;
      const first = span(test, plan.print(test));
      const again = [
        plan.print({ start: test.start, end: tested.start }),
        withoutMarkers(access),
        plan.print({ start: tested.end, end: test.end }),
      ];
      if (test.parent!.is("ExpressionStatement")) return ["(", first, ", ", support(again), ")"];
      return ["(", first, support([" && (", again, ` || ${DEAD_END}) || `, again, ` && ${DEAD_END}`]), ")"];
    });
  }

  /**
   * The type of a generic accessor's owner depends on the receiver, and cannot be written where the variable is
   * declared. That variable is `unknown`, and each site asserts its type, which only a TypeScript file can do.
   */
  #variable(answer: Answer): string | undefined {
    const { query, plan } = this;
    const [arm] = answer.arms;
    const isFixed = hasFixedOwner(answer);
    if (!this.#key || answer.mayStop || !(isFixed || this.member.file.isTypeScript)) return undefined;
    const { alias } = query.candidates[arm!.candidates[0]!]!;
    const [key, type] = isFixed
      ? [this.#key, membersOf(arm!, query)]
      : [`${this.#key} ${query.name} ${arm!.isReadonly}`, "unknown"];
    return plan.aliases.narrowingVariable(alias, key, type);
  }
}

function hasFixedOwner({ arms, hasNative }: Answer): boolean {
  return arms.length === 1 && !hasNative && !arms[0]!.isGeneric;
}
