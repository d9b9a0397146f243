// How generated code names the refinements that are active at a site.
import type * as t from "@babel/types";
import type { Binding } from "../parse/tree.js";
import { findBinding } from "../parse/bindings.js";
import { accessor } from "../text/tokens.js";
import { isInList, isMember, memberName, type Node, type Path } from "../parse/tree.js";
import { isOperatorKey } from "../resolve/operators.js";
import { rootOf } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { activationsOf, type ActiveList, nameOf, type Subject } from "../scope/active-refinements.js";
import type { Entry } from "./fast-paths.js";
import type { FileContext } from "./file-context.js";
import { type Placement, innermost } from "./helper-placement.js";
import { namespaceOf, type SplitMembers } from "./split/members.js";

/** Longer lists go on in a function of their own, which later lists share, so that output grows linearly. */
const LONGEST_LIST = 8;

export class ActiveLists {
  /** The user's variables that generated code names a refinement by. */
  readonly named = new Set<Binding>();
  readonly #flags = new Map<Activation, string>();
  readonly #selves = new Map<Node, string>();
  readonly #placements = new Map<ActiveList, Placement>();
  readonly #lists = new Map<ActiveList | undefined, string>();
  readonly #selfGetters = new Map<Node, string>();

  constructor(
    private readonly context: FileContext,
    private readonly split: SplitMembers,
  ) {}

  /** The variable that is true once control has passed a conditional `using`. */
  flagOf(activation: Activation): string {
    let flag = this.#flags.get(activation);
    if (!flag) {
      this.#flags.set(activation, (flag = this.context.names.fresh(`${lastNameOf(activation.expression)}On`)));
      this.#flagPlacement(activation).variables.push(flag);
    }
    return flag;
  }

  /** The variable that holds a conditional activation's condition, if any site has asked for that variable. */
  flagIfUsed(activation: Activation): string | undefined {
    return this.#flags.get(activation);
  }

  /** The variable that holds the result of a `refine` or `refinement` call, for the members inside it. */
  selfOf(call: Path): string {
    let name = constantFor(call)?.name ?? this.#selves.get(call.node);
    if (!name) {
      this.#selves.set(call.node, (name = this.context.names.fresh("self")));
      if (!isDefaultExport(call)) this.context.placements.around(call).variables.push(name);
    }
    return name;
  }

  /** Gives a part of a split group the name that `selfOf` then finds. The caller declares it. */
  nameSelf(call: Path): string {
    this.#selves.set(call.node, this.context.names.fresh("part"));
    return this.#selves.get(call.node)!;
  }

  /** A function that gives `selfOf(call)`, whatever a site has shadowed. */
  selfGetter(call: Path): string {
    const { context } = this;
    const known = this.#selfGetters.get(call.node);
    const name = known ?? context.declareHelper("self", [], () => this.selfOf(call), context.placements.around(call));
    this.#selfGetters.set(call.node, name);
    return name;
  }

  /** The refinement as code at `site` can name it, unless a local variable is in the way. */
  nameAt(activation: Activation, site: Path): string | undefined {
    const root = rootBindingOf(activation);
    return !root || findBinding(site, root.name) === root ? this.#whole(activation) : undefined;
  }

  /** The one conditional activation of a short list whose refinements can all be named at the top level. */
  onlyCondition(activeList: ActiveList): Activation | undefined {
    const all = activeList.length <= LONGEST_LIST ? [...activationsOf(activeList)] : [];
    const conditional = all.filter(({ isConditional }) => isConditional);
    const isTopLevel = all.every((each) => this.#valuePlacement(each) === this.context.placements.top);
    return conditional.length === 1 && isTopLevel ? conditional[0] : undefined;
  }

  /** `[A, B]` for some activations, strongest first, whatever their conditions say. */
  listWith(activations: readonly Activation[], subject: Subject): string {
    return `[${activations
      .toReversed()
      .flatMap((each) => this.#values(each, subject))
      .join(", ")}]`;
  }

  /** A function in the active list's placement that gives `listOf(activeList)`. */
  listGetter(activeList: ActiveList | undefined): string {
    const known = this.#lists.get(activeList);
    const name =
      known ?? this.context.declareHelper("active", [], () => this.listOf(activeList), this.placementOf(activeList));
    this.#lists.set(activeList, name);
    return name;
  }

  /** The generated variable for a call, if `selfOf` had to make one. */
  selfIfUsed(call: Node): string | undefined {
    return this.#selves.get(call);
  }

  /** The outermost place from which all of an active list's refinements can be seen. */
  placementOf(activeList: ActiveList | undefined): Placement {
    const unplaced: ActiveList[] = [];
    for (; activeList && !this.#placements.has(activeList); activeList = activeList.previous) unplaced.push(activeList);
    let placement = activeList ? this.#placements.get(activeList)! : this.context.placements.top;
    for (const link of unplaced.reverse())
      this.#placements.set(link, (placement = innermost(placement, this.#ownPlacement(link.activation))));
    return placement;
  }

  /** `[A, B]`, weakest first, to be evaluated in the active list's placement. */
  listOf(activeList: ActiveList | undefined): string {
    const { names } = this.context;
    let run = this.#run(activeList);
    const lead = (rest: ActiveList | undefined): string[] => {
      if (rest && !this.#lists.has(rest)) {
        this.#lists.set(rest, names.fresh("earlier"));
        undeclared.push(rest);
      }
      return rest ? [this.#lists.get(rest)!] : [];
    };
    const undeclared: ActiveList[] = [];
    const list = `[${[...lead(run.rest), ...run.items].join(", ")}]`;

    for (let rest = undeclared.pop(); rest; rest = undeclared.pop()) {
      run = this.#run(rest);
      const items = [...lead(run.rest), ...run.items].join(", ");
      this.placementOf(rest).functions.push(`function ${this.#lists.get(rest)}() { return [${items}]; }`);
    }
    return list;
  }

  /** The strongest refinements of an active list, as far as they can be named from its placement. */
  #run(activeList: ActiveList | undefined): { items: string[]; rest: ActiveList | undefined } {
    const placement = this.placementOf(activeList);
    const items: string[] = [];
    let rest = activeList;
    for (; rest; rest = rest.previous) {
      const root = rootBindingOf(rest.activation);
      const isShadowed = root && this.placementOf(rest) !== placement && !isVisible(root, placement);
      if (rest !== activeList && (isShadowed || rest.length % LONGEST_LIST === 0)) break;
      items.unshift(...this.#items(rest));
    }
    return { items, rest };
  }

  #items({ activation, subject }: ActiveList): string[] {
    const values = this.#values(activation, subject);
    return activation.isConditional ? values.map((value) => `${this.flagOf(activation)} ? ${value} : null`) : values;
  }

  /** What stands for a refinement in a list: the dispatchers of the one member that matters, or else the whole. */
  #values(activation: Activation, subject: Subject): string[] {
    const entry = entryFor(activation, subject);
    return (entry && this.split.dispatchersOf(activation, entry)) ?? [this.#whole(activation)];
  }

  #whole(activation: Activation): string {
    const { kind, expression, refinement, definition } = activation;
    if (kind === "self") return this.selfOf(expression);
    if (kind === "entry") {
      const { call, using } = definition!.part;
      return `${this.selfOf(call)}.parts[0].using[${using.findIndex(({ path }) => path === expression)}]`;
    }
    const root = rootBindingOf(activation);
    if (!root) return `${this.context.imports.module("", "main")}.Refinements.${namespaceOf(refinement.call.file)}`;
    this.named.add(root);
    return dottedPath(expression);
  }

  #ownPlacement(activation: Activation): Placement {
    return activation.isConditional ? this.#flagPlacement(activation) : this.#valuePlacement(activation);
  }

  #valuePlacement(activation: Activation): Placement {
    const { placements } = this.context;
    if (activation.kind !== "using") return placements.around(activation.definition!.part.call);
    const root = rootBindingOf(activation);
    return root ? (placements.ofScope(root.scope) ?? this.#flagPlacement(activation)) : placements.top;
  }

  #flagPlacement({ expression }: Activation): Placement {
    return this.context.placements.around(expression);
  }
}

/** The one dispatcher that has all that a refinement can answer for a subject, if one has. */
function entryFor({ kind, refinement: { keys } }: Activation, subject: Subject): Entry | undefined {
  if (subject === "*") return undefined;
  const key = nameOf(subject);
  if (subject.startsWith("get ") || subject.startsWith("set "))
    return { access: subject.startsWith("g") ? "get" : "set", key };
  // `super` needs the place of its own refinement, and may read or write an accessor as well as call.
  const needsMore =
    subject.startsWith("super ") && (kind === "self" || keys.has(`get ${key}`) || keys.has(`set ${key}`));
  return needsMore ? undefined : { access: isOperatorKey(key) ? "op" : "call", key };
}

/** The user's variable that the name of an activation's refinement begins with. */
function rootBindingOf({ kind, expression, definition }: Activation): Binding | undefined {
  if (kind !== "using") return constantFor(kind === "self" ? expression : definition!.part.call);
  const root = rootOf(expression);
  return root.is("Identifier") ? findBinding(root, root.node.name) : undefined;
}

/** The `A` of a statement `const A = refine(…)`. */
function constantFor(call: Path): Binding | undefined {
  const declarator = call.outer().parent!;
  if (!declarator.is("VariableDeclarator") || declarator.node.id.type !== "Identifier") return undefined;
  const declaration = declarator.parent as Path<t.VariableDeclaration>;
  const isStatement = isInList(declaration) || declaration.parent!.is("ExportNamedDeclaration");
  return declaration.node.kind === "const" && isStatement ? findBinding(call, declarator.node.id.name) : undefined;
}

export function isDefaultExport(call: Path): boolean {
  return call.outer().parent!.is("ExportDefaultDeclaration");
}

/** A name or a dotted path as plain JavaScript on one line, without its comments and type assertions. */
export function dottedPath(wrapped: Path): string {
  const path = wrapped.inner();
  const { node } = path;
  return isMember(node) ? dottedPath(path.to(node.object)) + accessor(memberName(node)!) : (node as t.Identifier).name;
}

function lastNameOf({ node }: Path): string {
  return isMember(node) ? memberName(node)! : (node as t.Identifier).name;
}

function isVisible(binding: Binding, placement: Placement): boolean {
  // The search starts from a child node, since a `switch` is a scope only for what is inside it.
  return findBinding(placement.path.to({ type: "Noop" }), binding.name) === binding;
}
