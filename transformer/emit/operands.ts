// How generated code names what is active.
import type * as t from "@babel/types";
import type { Binding } from "../parse/tree.js";
import { findBinding } from "../parse/bindings.js";
import { accessor } from "../text/tokens.js";
import { isInList, isMember, memberName, type Node, type Path } from "../parse/tree.js";
import { rootOf } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { activationsOf, type Chain, type Subject } from "../scope/active-refinements.js";
import type { FileContext } from "./file-context.js";
import { type Placement, innermost } from "./helper-placement.js";
import type { Library } from "./library.js";

/** Longer lists go on in a function of their own, which later lists share, so that output grows linearly. */
const LONGEST_LIST = 8;

export class Operands {
  readonly #flags = new Map<Activation, string>();
  readonly #selves = new Map<Node, string>();
  readonly #placements = new Map<Chain, Placement>();
  readonly #lists = new Map<Chain | undefined, string>();
  readonly #selfGetters = new Map<Node, string>();

  constructor(
    private readonly context: FileContext,
    private readonly library: Library,
  ) {}

  /** The variable that is true once control has passed a conditional operand. */
  flagOf(activation: Activation): string {
    let flag = this.#flags.get(activation);
    if (!flag) {
      this.#flags.set(activation, (flag = this.context.names.fresh(`${lastNameOf(activation.operand)}On`)));
      this.#flagPlacement(activation).variables.push(flag);
    }
    return flag;
  }

  /** The flag, if any site has asked for it. */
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
    return !root || findBinding(site, root.name) === root ? this.#value(activation, "*") : undefined;
  }

  /** The one conditional activation of a short chain whose operands can all be named at the top level. */
  onlyCondition(chain: Chain): Activation | undefined {
    const all = chain.length <= LONGEST_LIST ? [...activationsOf(chain)] : [];
    const conditional = all.filter(({ isConditional }) => isConditional);
    const isTopLevel = all.every((each) => this.#valuePlacement(each) === this.context.placements.top);
    return conditional.length === 1 && isTopLevel ? conditional[0] : undefined;
  }

  /** `[A, B]` for some activations, strongest first, whatever their conditions say. */
  listWith(activations: readonly Activation[], subject: Subject): string {
    return `[${activations
      .map((each) => this.#value(each, subject))
      .reverse()
      .join(", ")}]`;
  }

  /** A function in the chain's placement that gives `listOf(chain)`. */
  listGetter(chain: Chain | undefined): string {
    const known = this.#lists.get(chain);
    const name = known ?? this.context.declareHelper("operands", [], () => this.listOf(chain), this.placementOf(chain));
    this.#lists.set(chain, name);
    return name;
  }

  /** The generated variable for a call, if `selfOf` had to make one. */
  selfIfUsed(call: Node): string | undefined {
    return this.#selves.get(call);
  }

  /** The outermost place from which all of a chain's operands can be seen. */
  placementOf(chain: Chain | undefined): Placement {
    const unplaced: Chain[] = [];
    for (; chain && !this.#placements.has(chain); chain = chain.previous) unplaced.push(chain);
    let placement = chain ? this.#placements.get(chain)! : this.context.placements.top;
    for (const link of unplaced.reverse())
      this.#placements.set(link, (placement = innermost(placement, this.#ownPlacement(link.activation))));
    return placement;
  }

  /** `[A, B]`, weakest first, to be evaluated in the chain's placement. */
  listOf(chain: Chain | undefined): string {
    const { names } = this.context;
    let run = this.#run(chain);
    const lead = (rest: Chain | undefined): string[] => {
      if (rest && !this.#lists.has(rest)) {
        this.#lists.set(rest, names.fresh("earlier"));
        undeclared.push(rest);
      }
      return rest ? [this.#lists.get(rest)!] : [];
    };
    const undeclared: Chain[] = [];
    const list = `[${[...lead(run.rest), ...run.items].join(", ")}]`;

    for (let rest = undeclared.pop(); rest; rest = undeclared.pop()) {
      run = this.#run(rest);
      const items = [...lead(run.rest), ...run.items].join(", ");
      this.placementOf(rest).functions.push(`function ${this.#lists.get(rest)}() { return [${items}]; }`);
    }
    return list;
  }

  /** The strongest operands of a chain, as far as they can be named from its placement. */
  #run(chain: Chain | undefined): { items: string[]; rest: Chain | undefined } {
    const placement = this.placementOf(chain);
    const items: string[] = [];
    let rest = chain;
    for (; rest; rest = rest.previous) {
      const root = rootBindingOf(rest.activation);
      const isShadowed = root && this.placementOf(rest) !== placement && !isVisible(root, placement);
      if (rest !== chain && (isShadowed || rest.length % LONGEST_LIST === 0)) break;
      items.unshift(this.#item(rest));
    }
    return { items, rest };
  }

  #item({ activation, subject }: Chain): string {
    const value = this.#value(activation, subject);
    return activation.isConditional ? `${this.flagOf(activation)} ? ${value} : null` : value;
  }

  #value(activation: Activation, subject: Subject): string {
    const { kind, operand, refinement, definition } = activation;
    if (kind === "self") return this.selfOf(operand);
    if (kind === "entry") {
      const { call, using } = definition!.part;
      return `${this.selfOf(call)}.parts[0].using[${using.findIndex(({ path }) => path === operand)}]`;
    }
    const { library } = this;
    return (
      library.operand(activation, subject) ??
      (rootBindingOf(activation) ? dottedPath(operand) : library.whole(refinement))
    );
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

  #flagPlacement({ operand }: Activation): Placement {
    return this.context.placements.around(operand);
  }
}

/** The user's variable that the name of an activation's refinement begins with. */
function rootBindingOf({ kind, operand, definition }: Activation): Binding | undefined {
  if (kind !== "using") return constantFor(kind === "self" ? operand : definition!.part.call);
  const root = rootOf(operand);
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

/** An operand as plain JavaScript on one line, without its comments and type assertions. */
export function dottedPath(wrapped: Path): string {
  const path = wrapped.inner();
  const { node } = path;
  return isMember(node) ? dottedPath(path.to(node.object)) + accessor(memberName(node)!) : (node as t.Identifier).name;
}

function lastNameOf({ node }: Path): string {
  return isMember(node) ? memberName(node)! : (node as t.Identifier).name;
}

function isVisible(binding: Binding, placement: Placement): boolean {
  // From a child, since a `switch` is a scope only for what is inside it.
  return findBinding(placement.path.to({ type: "Noop" }), binding.name) === binding;
}
