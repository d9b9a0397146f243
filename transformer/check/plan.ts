import type { MemberKey } from "../../runtime/define/format.js";
import type { Range } from "../text/positions.js";
import { isInList, type Node, type Path } from "../parse/tree.js";
import { callKeys } from "../resolve/operators.js";
import type { Activation, Definition } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";
import { activationsOf, type Chain, nameOf } from "../scope/active-refinements.js";
import { type Code, probe } from "../text/code.js";
import { type Layer, type Rewrite, Rewrites } from "../text/rewrites.js";
import { TypeSyntax } from "./type-syntax.js";
import type { Answer, Candidate, Query } from "./queries.js";
import { type PartAlias, PartAliases } from "./part-aliases.js";

/** Given for an editor's view. */
export interface Editing {
  /** Where the file does not parse, so that a member may lack its call. */
  readonly unfinished: readonly Range[];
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
  /** The query for the operator in each `a += b`. */
  readonly compounds = new Map<Node, Query>();
  readonly #candidates = new Map<Chain, Map<Query["kind"], Candidate[]>>();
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
  rewriteExpression(path: Path, layer: "chain" | "expression", print: Rewrite["print"]): void {
    this.rewrite(path, layer, print);
    if (this.#separated.has(path.start)) return;
    this.#separated.add(path.start);

    // Where semicolons are left out, that parenthesis would call the line above.
    const statement = path.closest((each) => each.start !== path.start || each.is("ExpressionStatement"));
    if (statement?.start === path.start && isInList(statement)) {
      this.rewrite(statement, "statement", () => [";", this.print(statement)]);
    }
  }

  /** The query for a chain of activations, or nothing if no part in it has a member to answer with. */
  query(
    kind: Query["kind"],
    chain: Chain | undefined,
    receiver: Range,
    { optional, within, access }: { optional?: Query["optional"]; within?: Definition; access?: MemberKey } = {},
  ): Query | undefined {
    if (!chain) return undefined;
    const subject = access ?? (chain.subject as MemberKey);
    const byKind = (!within && this.#candidates.get(chain)) || new Map<Query["kind"], Candidate[]>();
    if (!within) this.#candidates.set(chain, byKind);
    if (!byKind.has(kind)) byKind.set(kind, candidatesIn(this.aliasesOf(chain), kind, subject));

    const candidates = byKind.get(kind)!;
    if (candidates.length === 0) return undefined;
    if (kind !== "accessor") for (const { alias, member } of candidates) this.aliases.memberAlias(alias, member);
    const after = within && this.#after(within, chain, candidates);
    const query: Query = { kind, name: nameOf(subject), candidates, optional, after };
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

export function candidatesIn(aliases: readonly PartAlias[], kind: Query["kind"], subject: MemberKey): Candidate[] {
  const name = nameOf(subject);
  const keys: MemberKey[] =
    kind === "method" ? [subject, `get ${name}`] : kind === "operator" ? callKeys(name) : [subject];
  return aliases.flatMap((alias) => {
    const key = keys.find((each) => alias.part.keys.has(each));
    return key ? [{ alias, member: nameOf(key), isAccessor: !key.startsWith("call ") }] : [];
  });
}
