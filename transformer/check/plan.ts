import type { MemberKey } from "../../runtime/define/format.js";
import type { Range } from "../text/positions.js";
import { isInList, type Node, type Path } from "../parse/tree.js";
import { callKeys, rightKeys } from "../resolve/operators.js";
import type { Activation, Definition } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";
import { activationsOf, type Chain, nameOf } from "../scope/active-refinements.js";
import { type Code, probe } from "../text/code.js";
import { type Layer, type Rewrite, Rewrites } from "../text/rewrites.js";
import { References } from "./references.js";
import { TypeSyntax } from "./type-syntax.js";
import type { Answer, Candidate, Operands, Query } from "./queries.js";
import { type PartAlias, PartAliases } from "./part-aliases.js";

/** Given for an editor's view. */
export interface Editing {
  /** Where the file does not parse, so that a member may lack its call. */
  readonly unfinished: readonly Range[];
}

export interface QueryOptions extends Pick<Query, "optional" | "key" | "isStatement"> {
  /** For `super`, the refinement that the lookup goes on from. */
  readonly within?: Definition;
  /** The member that is asked for, where that is not the chain's subject. */
  readonly access?: MemberKey;
  /** Asks the members of `refine.right`, and no others. */
  readonly isRight?: boolean;
}

/** What one file's check view does where. It is made once, and printed again whenever an answer changes. */
export class Plan {
  readonly rewrites = new Rewrites();
  readonly syntax: TypeSyntax;
  readonly aliases: PartAliases;
  /** A query has no answer until the checker has been asked. */
  readonly answers = new Map<Query, Answer>();
  /** The receiver of each query. */
  readonly queries = new Map<Query, Range>();
  /** The name or the operator at each site that has been printed as a call of a member. */
  readonly tokens = new Map<Query, Range>();
  /** For each `a + b` and `a += b`. */
  readonly operands = new Map<Node, Operands>();
  /** The query for each `a[k]` that is read. */
  readonly readers = new Map<Node, Query>();
  /** The queries in each optional chain, by its last link. */
  readonly chains = new Map<Node, Query[]>();
  /** For each refined accessor, what gives the variable that a test of it narrows, if the accessor is generic. */
  readonly standIns = new Map<Node, { known(): Code | undefined }>();
  readonly references = new References();
  readonly #candidates = new Map<Chain, Map<string, Candidate[]>>();
  readonly #separated = new Set<number>();

  constructor(
    readonly analysis: Analysis,
    readonly editing: Editing | undefined,
  ) {
    this.syntax = new TypeSyntax(analysis.file);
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

    // Where semicolons are left out, that parenthesis would call the line above.
    const statement = path.closest((each) => each.start !== path.start || each.is("ExpressionStatement"));
    if (statement?.start === path.start && isInList(statement)) {
      this.rewrite(statement, "statement", () => [";", this.print(statement)]);
    }
    return rewrite;
  }

  /** The query for a chain of activations, or nothing if no part in it has a member to answer with. */
  query(
    kind: Query["kind"],
    chain: Chain | undefined,
    receiver: Range,
    { within, access, isRight, ...traits }: QueryOptions = {},
  ): Query | undefined {
    if (!chain) return undefined;
    const subject = access ?? (chain.subject as MemberKey);
    const byKind = (!within && this.#candidates.get(chain)) || new Map<string, Candidate[]>();
    const side = isRight ? "right" : kind;
    if (!within) this.#candidates.set(chain, byKind);
    if (!byKind.has(side)) byKind.set(side, candidatesIn(this.aliasesOf(chain), side, subject));

    const candidates = byKind.get(side)!;
    if (candidates.length === 0) return undefined;
    if (kind !== "accessor") for (const { alias, member } of candidates) this.aliases.memberAlias(alias, member);
    const after = within && this.#after(within, chain, candidates);
    return this.ask({ kind, name: nameOf(subject), candidates, after, ...traits }, receiver);
  }

  ask(query: Query, receiver: Range): Query {
    this.queries.set(query, receiver);
    this.rewrite(receiver, "receiver", () => probe(query, this.print(receiver)));
    return query;
  }

  /** Strongest first. A part that two groups share stands where it was first activated. */
  aliasesOf(chain: Chain | undefined): PartAlias[] {
    const weakestFirst = [...activationsOf(chain)].flatMap((activation) => this.aliases.of(activation)).reverse();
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

  /** The source of a range with the rewrites in it, or with only those that lie within `beneath`. */
  print(range: Range, beneath?: Rewrite): Code {
    return this.rewrites.print(range, beneath);
  }

  #after({ part }: Definition, chain: Chain, candidates: readonly Candidate[]): Query["after"] {
    const aliases = this.aliasesOf(chain);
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
