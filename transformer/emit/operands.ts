// How generated code names what is active.
import type * as t from "@babel/types";
import type { Binding } from "../parse/tree.js";
import { findBinding } from "../parse/bindings.js";
import { accessor } from "../text/tokens.js";
import { isMember, memberName, type Node, type Path } from "../parse/tree.js";
import { rootOf } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import type { Chain } from "../scope/active-refinements.js";
import type { FileContext } from "./file-context.js";
import { functionText } from "./declarations.js";
import { type Placement, innermost } from "./helper-placement.js";
import type { Library } from "./library.js";

/** Longer lists go on in a function of their own, which later lists share, so that output grows linearly. */
const LONGEST_LIST = 8;

export class Operands {
  readonly #flags = new Map<Activation, string>();
  readonly #selves = new Map<Node, string>();
  readonly #placements = new Map<Chain, Placement>();
  readonly #lists = new Map<Chain, string>();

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

  /** The variable that holds the result of a `refine` or `refinement` call, for the members inside it. */
  selfOf(call: Path): string {
    let name = this.#selves.get(call.node);
    if (!name) {
      const id = (call.outer().parent!.node as t.VariableDeclarator).id;
      this.#selves.set(call.node, (name = this.context.names.fresh(id?.type === "Identifier" ? id.name : "self")));
      this.context.placements.around(call).variables.push(name);
    }
    return name;
  }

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
      this.placementOf(rest).functions.push(functionText(this.#lists.get(rest)!, [], [`return [${items}];`]));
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
    const { kind, operand, refinement, definition } = activation;
    if (kind === "self") return this.selfOf(operand);
    if (kind === "entry") {
      const { call, using } = definition!.part;
      return `${this.selfOf(call)}.parts[0].using[${using.findIndex(({ path }) => path === operand)}]`;
    }

    const { library } = this;
    const value =
      library.pick(activation, subject) ??
      (rootBindingOf(activation) ? dottedPath(operand) : library.whole(refinement));
    return activation.isConditional ? `${this.flagOf(activation)} ? ${value} : null` : value;
  }

  #ownPlacement(activation: Activation): Placement {
    const { placements } = this.context;
    if (activation.kind !== "using") return placements.around(activation.definition!.part.call);
    if (activation.isConditional) return this.#flagPlacement(activation);
    const root = rootBindingOf(activation);
    return root ? (placements.ofScope(root.scope) ?? this.#flagPlacement(activation)) : placements.top;
  }

  #flagPlacement({ operand }: Activation): Placement {
    return this.context.placements.around(operand);
  }
}

function rootBindingOf({ kind, operand }: Activation): Binding | undefined {
  const root = rootOf(operand);
  return kind === "using" && root.is("Identifier") ? findBinding(root, root.node.name) : undefined;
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
