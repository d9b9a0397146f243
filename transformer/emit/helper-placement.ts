// Where generated variables and functions are declared.
import type * as t from "@babel/types";
import { isFunction, isLoop, type Node, type Path, rangeOf } from "../parse/tree.js";
import { support } from "../text/code.js";
import type { RunViewRewrites } from "./rewrites.js";

/** A part of the file that gets variables of its own each time it runs. */
export interface Placement {
  readonly path: Path;
  readonly variables: string[];
  readonly functions: string[];
  /** A variable for values that are read back before any other code runs, which all sites here can share. */
  scratch?: string;
}

export class Placements {
  readonly top: Placement;
  readonly #placements = new Map<Node, Placement>();

  constructor(program: Path) {
    this.top = this.#at(program);
  }

  /** The nearest placement, such that two evaluations of `path` that overlap or are remembered never share it. */
  around(path: Path): Placement {
    let child = path;
    // A `switch` cannot declare anything for its discriminant, which is outside its scope.
    const holds = (each: Path): boolean =>
      isBlock(each) && (each.node as t.SwitchStatement).discriminant !== child.node;
    while (!isEvaluatedRepeatedly(child) && !holds(child.parent!)) child = child.parent!;
    return this.#at(isEvaluatedRepeatedly(child) ? child : child.parent!);
  }

  /** The nearest block or function body. React Compiler gives up where a function assigns to an outer variable. */
  bodyAround(path: Path): Placement {
    const isArrowBody = ({ node, parent }: Path): boolean =>
      parent?.node.type === "ArrowFunctionExpression" && parent.node.body === node;
    return this.#at(path.closest((each) => (isBlock(each) && !each.is("SwitchStatement")) || isArrowBody(each))!);
  }

  /** The placement of the names that `scope` declares, if it can hold declarations. */
  ofScope(scope: Path): Placement | undefined {
    return isBlock(scope) ? this.#at(scope) : undefined;
  }

  /**
   * Declares the helpers of every scope but the top level. They go first in their block, since React Compiler gives up
   * on a declaration after `return`.
   */
  declareInner(rewrites: RunViewRewrites): void {
    for (const { path, variables, functions } of this.#placements.values()) {
      if (path === this.top.path || variables.length + functions.length === 0) continue;
      const lets = variables.length > 0 ? `let ${variables.join(", ")}; ` : "";
      const helpers = functions.map((text) => `${text} `).join("");

      if (path.is("SwitchStatement")) {
        // A `let` in one case would be uninitialised after a jump to another. A function must see the cases' names.
        if (lets) rewrites.wrap(path, "scope", `{ ${lets}`, " }");
        if (helpers) rewrites.insert(path.end - 1, "statement", `; ${helpers}`);
      } else if (isBlock(path)) {
        rewrites.insert(firstStatementOf(path), "scope", lets + helpers);
      } else if (isLoop(path.parent!.node)) {
        rewrites.wrap(path, "scope", support(`{ ${lets}${helpers}`), "; }");
      } else {
        const [before, after] = path.parent!.is("ArrowFunctionExpression") ? ["", ""] : ["(() => ", ")()"];
        rewrites.expression(path, "scope", () => [
          support(`${before}{ ${lets}${helpers}return `),
          rewrites.print(path),
          support(`; }${after}`),
        ]);
      }
    }
  }

  #at(path: Path): Placement {
    let placement = this.#placements.get(path.node);
    if (!placement) this.#placements.set(path.node, (placement = { path, variables: [], functions: [] }));
    return placement;
  }
}

/** The inner of two placements that both enclose one site. */
export function innermost(first: Placement, second: Placement): Placement {
  const size = ({ path }: Placement): number => (path.parent ? path.end - path.start : Infinity);
  return size(second) < size(first) ? second : first;
}

/** The offset after a block's directives, which stop being directives if anything comes before them. */
export function firstStatementOf(block: Path): number {
  return rangeOf((block.node as t.BlockStatement).body[0]!).start;
}

function isBlock(path: Path): boolean {
  return path.is("Program", "BlockStatement", "StaticBlock", "TSModuleBlock", "SwitchStatement");
}

/** Code outside braces that runs more often than the block around it. */
function isEvaluatedRepeatedly({ node, parent }: Path): boolean {
  const owner = parent!.node;
  if (isLoop(owner) || owner.type === "ArrowFunctionExpression") return node === owner.body;
  if (/^Class(Private|Accessor)?Property$/.test(owner.type)) return node === (owner as t.ClassProperty).value;

  const isInPattern =
    (owner.type === "AssignmentPattern" && node === owner.right) ||
    (owner.type === "ObjectProperty" && node === owner.key && parent!.parent!.is("ObjectPattern"));
  const patternOwner =
    isInPattern && parent!.closest(({ node }) => !/Pattern$|Property$|^RestElement$/.test(node.type));
  return !!patternOwner && isFunction(patternOwner.node);
}
