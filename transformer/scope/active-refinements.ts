import type { MemberKey } from "../../runtime/define/format.js";
import { lastAtOrBefore, type Range } from "../text/positions.js";
import { callKeys, rightKeys } from "../resolve/operators.js";
import type { Part, Refinement } from "../resolve/refinements.js";
import type { Activation } from "./activations.js";

/** What a site asks about: one kind of access to one name, a `super` access to one name, or everything. */
export type Subject = MemberKey | `super ${string}` | "*";

/**
 * A linked list of the activations that matter to a subject at some place, strongest first.
 * Places with the same ones share an active list.
 */
export interface ActiveList {
  readonly subject: Subject;
  readonly activation: Activation;
  readonly previous: ActiveList | undefined;
  readonly length: number;
  /** Whether any of the activations is conditional. */
  readonly isConditional: boolean;
}

/** From `start` until the next entry, `activeList` holds. */
type Changes = { start: number; activeList: ActiveList | undefined }[];

/** Up to this many refinements are asked one by one, which costs less than indexing all their members. */
const FEW_REFINEMENTS = 16;

/** Answers "what is active here?" for any offset of a file. The work for a subject is done when it is first asked. */
export class ActiveRefinements {
  readonly #order = new Map<Activation, number>();
  readonly #activationsOf = new Map<Refinement, Activation[]>();
  readonly #changes = new Map<Subject, Changes>();
  #names: ReadonlySet<string>[] | undefined;
  #definers: Map<MemberKey, Refinement[]> | undefined;

  /** @param activations where two begin together, the weaker first */
  constructor(readonly activations: readonly Activation[]) {
    for (const activation of activations) {
      this.#order.set(activation, this.#order.size);
      append(this.#activationsOf, activation.refinement, activation);
    }
  }

  /** The active list for one kind of access to `name`, or `undefined` where nothing refines it. */
  find(kind: "call" | "get" | "set", name: string, offset: number): ActiveList | undefined {
    return this.activeListAt(`${kind} ${name}`, offset);
  }

  /** Whether a member has this name anywhere in the file. Most names in a file are dismissed by this alone. */
  definesName(name: string): boolean {
    this.#names ??= [...this.#activationsOf.keys()].map(({ names }) => names);
    if (this.#names.length > FEW_REFINEMENTS) this.#names = [new Set(this.#names.flatMap((names) => [...names]))];
    return this.#names.some((names) => names.has(name));
  }

  activeListAt(subject: Subject, offset: number): ActiveList | undefined {
    let changes = this.#changes.get(subject);
    if (!changes) this.#changes.set(subject, (changes = this.#trace(subject)));
    return changes[lastAtOrBefore(changes.length, (index) => changes[index]!.start, offset)]?.activeList;
  }

  #definersOf(key: MemberKey): Refinement[] {
    if (this.#activationsOf.size <= FEW_REFINEMENTS)
      return [...this.#activationsOf.keys()].filter(({ keys }) => keys.has(key));
    if (!this.#definers) {
      this.#definers = new Map();
      for (const refinement of this.#activationsOf.keys()) {
        for (const each of refinement.keys) append(this.#definers, each, refinement);
      }
    }
    return this.#definers.get(key) ?? [];
  }

  #relevantTo(subject: Subject): readonly Activation[] {
    if (subject === "*") return this.activations;
    const relevant = new Set<Activation>();
    for (const key of keysOf(subject)) {
      for (const refinement of this.#definersOf(key))
        for (const each of this.#activationsOf.get(refinement)!) relevant.add(each);
    }
    // `super` needs to know where its own refinement stands, whether or not that has the name.
    if (subject.startsWith("super ")) for (const each of this.activations) if (each.kind === "self") relevant.add(each);
    return [...relevant];
  }

  #trace(subject: Subject): Changes {
    const relevant = this.#relevantTo(subject);
    if (relevant.length === 0) return [];
    const spans = relevant.flatMap((activation) =>
      activation.ranges.map(({ start, end }) => ({ start, end, activation })),
    );
    const order = (activation: Activation): number => this.#order.get(activation)!;
    spans.sort((a, b) => a.start - b.start || b.end - a.end || order(a.activation) - order(b.activation));

    const changes: Changes = [];
    const open: (Range & { activeList: ActiveList })[] = [];
    const certain = new Set<Refinement>();
    const activeLists = new Map<Activation, ActiveList>();
    const closeUpTo = (offset: number): void => {
      while (open.length > 0 && open.at(-1)!.end <= offset) {
        const { end, activeList } = open.pop()!;
        certain.delete(activeList.activation.refinement);
        changes.push({ start: end, activeList: activeList.previous });
      }
    };

    for (const { start, end, activation } of spans) {
      closeUpTo(start);
      // Activating what is already active changes nothing.
      if (certain.has(activation.refinement)) continue;
      if (!activation.isConditional) certain.add(activation.refinement);

      const previous = open.at(-1)?.activeList;
      let activeList = activeLists.get(activation);
      if (!activeList || activeList.previous !== previous) {
        const isConditional = activation.isConditional || (previous?.isConditional ?? false);
        activeList = { subject, activation, previous, length: (previous?.length ?? 0) + 1, isConditional };
        activeLists.set(activation, activeList);
      }
      open.push({ start, end, activeList });
      changes.push({ start, activeList });
    }
    closeUpTo(Infinity);
    return changes;
  }
}

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function nameOf(subject: Exclude<Subject, "*">): string {
  return subject.slice(subject.indexOf(" ") + 1);
}

/** The members that can answer for a subject. */
export function keysOf(subject: Exclude<Subject, "*">): MemberKey[] {
  const name = nameOf(subject);
  if (subject.startsWith("super ")) return [...callKeys(name), ...rightKeys(name), `set ${name}`];
  return subject.startsWith("call ") ? [...callKeys(name), ...rightKeys(name)] : [subject as MemberKey];
}

/** The activations of an active list, strongest first. */
export function* activationsOf(activeList: ActiveList | undefined): Generator<Activation> {
  for (; activeList; activeList = activeList.previous) yield activeList.activation;
}

/** The parts in an active list that have a member for its subject. */
export function partsOf(activeList: ActiveList | undefined): Part[] {
  const wanted = !activeList || activeList.subject === "*" ? undefined : keysOf(activeList.subject);
  const parts = [...activationsOf(activeList)].flatMap(({ refinement }) => refinement.parts);
  return wanted ? parts.filter(({ keys }) => wanted.some((key) => keys.has(key))) : parts;
}
