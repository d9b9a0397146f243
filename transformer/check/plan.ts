import type { MemberKey } from "../../runtime/define/format.js";
import { lastAtOrBefore, type Range } from "../text/positions.js";
import type { Node, Path } from "../parse/tree.js";
import { callKeys } from "../resolve/operators.js";
import type { Activation, Definition } from "../scope/activations.js";
import type { Analysis } from "../scope/analyze.js";
import { activationsOf, type Chain, nameOf } from "../scope/active-refinements.js";
import { type Code, copy, probe, span } from "../text/code.js";
import { Dialect } from "./type-syntax.js";
import type { Answer, Candidate, Site } from "./queries.js";
import { type Slot, Slots } from "./part-aliases.js";

/** Of two rewrites of one range, the earlier in this list is around the later. */
const LAYERS = ["statement", "argument", "receiver", "chain", "expression"] as const;

export interface Rewrite extends Range {
  readonly layer: number;
  /** `undefined` leaves the range to the rewrites inside it. */
  readonly print: () => Code | undefined;
}

/** Given for an editor's view. */
export interface Editing {
  /** Where the file does not parse, so that a member may lack its call. */
  readonly unfinished: readonly Range[];
}

/** What one file's check view does where. It is made once, and printed again whenever an answer changes. */
export class Plan {
  readonly dialect: Dialect;
  readonly slots: Slots;
  /** A site has no answer until the checker has been asked. */
  readonly answers = new Map<Site, Answer>();
  /** The receiver of each site. */
  readonly sites = new Map<Site, Range>();
  /** The site of the operator in each `a += b`. */
  readonly compounds = new Map<Node, Site | undefined>();
  /** The operands of the `using`s. */
  readonly operands = new Set<Node>();
  readonly #rewrites: Rewrite[] = [];
  readonly #candidates = new Map<Chain, Map<Site["kind"], Candidate[]>>();
  readonly #separated = new Set<number>();
  /** The index of the rewrite that is being printed. */
  #current = -1;

  constructor(
    readonly analysis: Analysis,
    readonly editing: Editing | undefined,
  ) {
    this.dialect = new Dialect(analysis.file);
    this.slots = new Slots(analysis.reader, this.dialect);
  }

  rewrite({ start, end }: Range, layer: (typeof LAYERS)[number], print: Rewrite["print"]): Rewrite {
    const rewrite = { start, end, layer: LAYERS.indexOf(layer), print };
    this.#rewrites.push(rewrite);
    return rewrite;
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

  /** The site for a chain of activations, or nothing if no part in it has a member to answer with. */
  site(
    kind: Site["kind"],
    chain: Chain | undefined,
    receiver: Range,
    { optional, within, access }: { optional?: Site["optional"]; within?: Definition; access?: MemberKey } = {},
  ): Site | undefined {
    if (!chain) return undefined;
    const subject = access ?? (chain.subject as MemberKey);
    const byKind = (!within && this.#candidates.get(chain)) || new Map<Site["kind"], Candidate[]>();
    if (!within) this.#candidates.set(chain, byKind);
    if (!byKind.has(kind)) byKind.set(kind, candidatesIn(this.slotsOf(chain), kind, subject));

    const candidates = byKind.get(kind)!;
    if (candidates.length === 0) return undefined;
    if (kind !== "accessor") for (const { slot, member } of candidates) this.slots.memberAlias(slot, member);
    const after = within && this.#after(within, chain, candidates);
    const site: Site = { kind, name: nameOf(subject), candidates, optional, after };
    this.sites.set(site, receiver);
    this.rewrite(receiver, "receiver", () => probe(site, this.print(receiver)));
    return site;
  }

  /** Strongest first. A part that two groups share stands where it was first activated. */
  slotsOf(chain: Chain | undefined): Slot[] {
    const weakestFirst = [...activationsOf(chain)].flatMap((activation) => this.slots.of(activation)).reverse();
    const seen = new Set<Slot["part"]>();
    return weakestFirst.filter(({ part }) => !seen.has(part) && seen.add(part)).reverse();
  }

  activationsIn(definitions: readonly Definition[]): Activation[] {
    return this.analysis.timeline.activations.filter(({ definition }) => definitions.includes(definition!));
  }

  /** The answer for a site, if a refinement has any share in it. */
  refined(site: Site | undefined): Answer | undefined {
    const answer = site && this.answers.get(site);
    return answer?.arms.length ? answer : undefined;
  }

  printFile(length: number): Code {
    this.#rewrites.sort((a, b) => a.start - b.start || b.end - a.end || a.layer - b.layer);
    return this.print({ start: 0, end: length });
  }

  /** The source of a range with the rewrites in it, or with only those that lie within `beneath`. */
  print({ start, end }: Range, beneath?: Rewrite): Code {
    const rewrites = this.#rewrites;
    const firstFrom = (offset: number): number =>
      lastAtOrBefore(rewrites.length, (index) => rewrites[index]!.start, offset - 1) + 1;
    const outer = this.#current;
    const code: Code[] = [];
    let cursor = start;

    let index = Math.max((beneath ? rewrites.indexOf(beneath) : outer) + 1, firstFrom(start));
    while (index < rewrites.length && rewrites[index]!.start < end) {
      const rewrite = rewrites[(this.#current = index++)]!;
      const printed = rewrite.end <= end ? rewrite.print() : undefined;
      if (printed === undefined) continue;
      code.push(copy({ start: cursor, end: rewrite.start }), span(rewrite, printed));
      cursor = rewrite.end;
      index = Math.max(index, firstFrom(cursor));
    }
    this.#current = outer;
    code.push(copy({ start: cursor, end }));
    return code;
  }

  #after({ part }: Definition, chain: Chain, candidates: readonly Candidate[]): Site["after"] {
    const slots = this.slotsOf(chain);
    const position = slots.findIndex((slot) => slot.part === part);
    const stronger = candidates.filter(({ slot }) => slots.indexOf(slot) <= position).length;
    return position < 0 ? undefined : { slot: slots[position]!, stronger };
  }
}

export function candidatesIn(slots: readonly Slot[], kind: Site["kind"], subject: MemberKey): Candidate[] {
  const name = nameOf(subject);
  const keys: MemberKey[] =
    kind === "method" ? [subject, `get ${name}`] : kind === "operator" ? callKeys(name) : [subject];
  return slots.flatMap((slot) => {
    const key = keys.find((each) => slot.part.keys.has(each));
    return key ? [{ slot, member: nameOf(key), isAccessor: !key.startsWith("call ") }] : [];
  });
}

/** Whether another statement can stand beside this one. */
export function isInList({ parent }: Path): boolean {
  return parent?.is("Program", "BlockStatement", "StaticBlock", "TSModuleBlock", "SwitchCase") ?? false;
}
