import type { MemberKey } from "../../runtime/define/format.js";
import type { Range } from "../text/positions.js";
import { isInList, type Node, type Path, rangeOf } from "../parse/tree.js";
import { callKeys, rightKeys } from "../resolve/operators.js";
import type { Activation, Definition } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";
import { activationsOf, type ActiveList, nameOf, partsOf } from "../scope/active-refinements.js";
import { type Code, marker, type Span } from "../text/code.js";
import { type Layer, type Rewrite, Rewrites } from "../text/rewrites.js";
import { conditionOf } from "./conditions.js";
import { References } from "./references.js";
import { TypeSyntax } from "./type-syntax.js";
import type { Answer, Candidate, Operands, Query } from "./queries.js";
import { type PartAlias, PartAliases } from "./part-aliases.js";

/** Only an editor's view has these options. */
export interface Editing {
  /** The ranges in which the file does not parse, where a member may still lack its call. */
  readonly unfinished: readonly Range[];
}

export interface QueryOptions extends Omit<Query, "kind" | "name" | "candidates" | "after"> {
  /** For `super`, the refinement that the lookup goes on from. */
  readonly within?: Definition;
  /** The member that is asked for, where the active refinements were found for another key. */
  readonly access?: MemberKey;
  /** Whether the query asks the members of `refine.right`, and no others. */
  readonly isRight?: boolean;
  /** The part of the receiver whose type is asked for, where that is not all of it. */
  readonly typed?: Range;
}

/**
 * The plan says how each site of one file is rewritten. It is made once, and printed again whenever an answer changes.
 */
export class Plan {
  readonly rewrites = new Rewrites();
  readonly syntax: TypeSyntax;
  readonly aliases: PartAliases;
  /** A query has no answer until the checker has been asked. */
  readonly answers = new Map<Query, Answer>();
  /** The range of each query's receiver. */
  readonly queries = new Map<Query, Range>();
  /** The name or the operator at each site that has been printed as a call of a member. */
  readonly tokens = new Map<Query, Range>();
  /** The call or the tagged template that each query for a method belongs to. */
  readonly calls = new Map<Query, Path>();
  /** The queries of each `a + b` and `a += b`. */
  readonly operands = new Map<Node, Operands>();
  /** The query for each `a[k]` that is read. */
  readonly readers = new Map<Node, Query>();
  /** The queries in each optional chain, by its last link. */
  readonly optionalChains = new Map<Node, Query[]>();
  /** The markers of each entry of `refine.functions` that names a function. Only an editor's view has them. */
  readonly namedFunctions: { readonly key: object; readonly value: object; readonly isShorthand: boolean }[] = [];
  /** The callees that have been printed for functions of `refine.functions`. */
  readonly functionCallees = new WeakSet<Span>();
  readonly references = new References();
  readonly #candidates = new Map<ActiveList, Map<string, Candidate[]>>();
  readonly #marked = new Map<Node, object>();
  readonly #separated = new Set<number>();

  constructor(
    readonly analysis: Analysis,
    readonly editing: Editing | undefined,
  ) {
    this.syntax = new TypeSyntax(analysis.file, analysis.project.packages.runtimeOf(analysis.file.filename));
    this.aliases = new PartAliases(analysis.reader, this.syntax);
  }

  rewrite(range: Range, layer: Layer, print: Rewrite["print"]): Rewrite {
    return this.rewrites.add(range, layer, print);
  }

  /** Rewrites an expression, whose new text may begin with a parenthesis. */
  rewriteExpression(path: Path, layer: "chain" | "expression", print: Rewrite["print"]): Rewrite {
    const rewrite = this.rewrite(path, layer, print);
    if (this.#separated.has(path.start)) return rewrite;
    this.#separated.add(path.start);

    // In code without semicolons, a parenthesis at the start of a statement would call the line above.
    const statement = path.closest((each) => each.start !== path.start || each.is("ExpressionStatement"));
    if (statement?.start === path.start && isInList(statement)) {
      this.rewrite(statement, "statement", () => [";", this.print(statement)]);
    }
    return rewrite;
  }

  /** Makes the query for the active refinements at a site, or gives `undefined` if none has a member to answer with. */
  query(
    kind: Query["kind"],
    activeList: ActiveList | undefined,
    receiver: Range,
    { within, access, isRight, typed, ...traits }: QueryOptions = {},
  ): Query | undefined {
    if (!activeList) return undefined;
    const subject = access ?? (activeList.subject as MemberKey);
    const byKind = (!within && this.#candidates.get(activeList)) || new Map<string, Candidate[]>();
    const side = isRight ? "right" : kind;
    if (!within) this.#candidates.set(activeList, byKind);
    if (!byKind.has(side)) {
      const found = activeList.isConditional
        ? this.#conditionalCandidates(activeList, side, subject)
        : candidatesIn(this.aliasesOf(activeList), side, subject);
      byKind.set(side, found);
    }

    const candidates = byKind.get(side)!;
    if (candidates.length === 0) return undefined;
    if (kind !== "accessor") for (const { alias, member } of candidates) this.aliases.memberAlias(alias, member);
    const after = within && this.#after(within, activeList, candidates);
    return this.ask({ kind, name: nameOf(subject), candidates, after, ...traits }, receiver, typed);
  }

  ask(query: Query, receiver: Range, typed = receiver): Query {
    this.queries.set(query, receiver);
    this.rewrite(typed, "receiver", () => marker(query, this.print(typed)));
    return query;
  }

  /** Marks the right operand where a pair may answer, since its type is needed too. The result is the query's `key`. */
  markOperand(operand: Node | undefined, activeList: ActiveList | undefined): object | undefined {
    if (!operand || operand.type === "SpreadElement" || !partsOf(activeList).some(({ form }) => form === "pair"))
      return undefined;
    return this.mark(operand);
  }

  /** Has the view record where an expression stands, so that its type is asked for. The result is the marker's key. */
  mark(expression: Node): object {
    let key = this.#marked.get(expression);
    if (key) return key;
    this.#marked.set(expression, (key = {}));
    this.rewrite(rangeOf(expression), "receiver", () => marker(key, this.print(rangeOf(expression))));
    return key;
  }

  /**
   * Lists the aliases of the active parts, strongest first. A part that two groups share stands where it was first
   * activated.
   */
  aliasesOf(activeList: ActiveList | undefined): PartAlias[] {
    const weakestFirst = [...activationsOf(activeList)].flatMap((activation) => this.aliases.of(activation)).reverse();
    const seen = new Set<PartAlias["part"]>();
    return weakestFirst.filter(({ part }) => !seen.has(part) && seen.add(part)).reverse();
  }

  activationsIn(definitions: readonly Definition[]): Activation[] {
    return this.analysis.active.activations.filter(({ definition }) => definitions.includes(definition!));
  }

  /** The answer to a query, if a refinement answers for any of the receiver's types. */
  refined(query: Query | undefined): Answer | undefined {
    const answer = query && this.answers.get(query);
    return answer?.arms.length ? answer : undefined;
  }

  /** Whether a refinement answers for either operand of `a + b` or `a += b`. */
  refinesOperator(operation: Node): boolean {
    const { left, right } = this.operands.get(operation) ?? {};
    return !!(this.refined(left) ?? this.refined(right));
  }

  /** Prints a range of the source with its rewrites. Given `beneath`, only the rewrites within that one apply. */
  print(range: Range, beneath?: Rewrite): Code {
    return this.rewrites.print(range, beneath);
  }

  /**
   * A part stands where it is first activated. If that activation is conditional, the part may stand at a later one
   * instead, so it is a candidate there too, though never a certain one.
   */
  #conditionalCandidates(activeList: ActiveList, kind: Query["kind"] | "right", subject: MemberKey): Candidate[] {
    const all = [...activationsOf(activeList)].flatMap((activation) =>
      candidatesIn(this.aliases.of(activation), kind, subject).map((candidate) => ({ candidate, activation })),
    );
    return all.flatMap(({ candidate }) => {
      const same = all.filter((each) => each.candidate.alias.part === candidate.alias.part);
      const first = same.at(-1)!;
      if (first.candidate !== candidate)
        return first.activation.isConditional ? [{ ...candidate, conditions: [] }] : [];
      return [{ ...candidate, conditions: same.map(({ activation }) => conditionOf(activation)) }];
    });
  }

  #after({ part }: Definition, activeList: ActiveList, candidates: readonly Candidate[]): Query["after"] {
    const aliases = this.aliasesOf(activeList);
    const position = aliases.findIndex((alias) => alias.part === part);
    const stronger = candidates.filter(({ alias }) => aliases.indexOf(alias) <= position).length;
    return position < 0 ? undefined : { alias: aliases[position]!, stronger };
  }
}

export function candidatesIn(
  aliases: readonly PartAlias[],
  kind: Query["kind"] | "right",
  subject: MemberKey,
): Candidate[] {
  const name = nameOf(subject);
  const operatorKeys = kind === "right" ? rightKeys : kind === "operator" ? callKeys : undefined;
  const keys: MemberKey[] = operatorKeys?.(name) ?? (kind === "method" ? [subject, `get ${name}`] : [subject]);
  return aliases.flatMap((alias) => {
    const key = keys.find((each) => alias.part.keys.has(each));
    return key ? [{ alias, member: nameOf(key), isAccessor: /^[gs]et /.test(key) }] : [];
  });
}
