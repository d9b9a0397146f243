import type * as t from "@babel/types";
import { accessor, quote } from "../text/tokens.js";
import type { Part, Refinement } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { keysOf, nameOf, type Subject } from "../scope/active-refinements.js";
import type { FileContext } from "./file-context.js";
import { functionText } from "./declarations.js";

/** Imports the bundled library method by method, so that a bundle holds only those that the file calls. */
export class Library {
  readonly #picks = new Map<Refinement, { getter: string; names: Set<string> }>();
  /** Parts that are also active as they are. A copy of one would not count as "already active". */
  readonly #whole = new Set<Part>();

  constructor(private readonly context: FileContext) {
    const { activations } = context.analysis.active;
    const indirect = activations.filter((activation) => !isLibraryNamespace(activation));
    for (const { parts } of new Set(indirect.map(({ refinement }) => refinement))) {
      for (const part of parts) this.#whole.add(part);
    }
  }

  /** An expression for the part of a namespace that answers for `subject`, unless the whole of it is needed. */
  pick(activation: Activation, subject: Subject): string | undefined {
    const { refinement } = activation;
    if (subject === "*" || !isLibraryNamespace(activation)) return undefined;
    if (refinement.parts.some((part) => this.#whole.has(part))) return undefined;

    let pick = this.#picks.get(refinement);
    if (!pick)
      this.#picks.set(
        refinement,
        (pick = { getter: this.context.names.fresh(namespaceOf(refinement)), names: new Set() }),
      );
    for (const key of keysOf(subject)) pick.names.add(nameOf(key));
    return `${pick.getter}()`;
  }

  /** The namespace itself, for a file that has not imported it. */
  whole(refinement: Refinement): string {
    return `${this.context.imports.module("", "main")}.Refinements.${namespaceOf(refinement)}`;
  }

  /** To be called last, when every method is known. */
  declare(): void {
    const { placements, imports, names } = this.context;
    for (const [{ parts }, { getter, names: wanted }] of this.#picks) {
      const cache = names.fresh(`${getter.slice(2)}Methods`);
      const picked = parts.flatMap((part) => this.#describe(part, wanted)).join(", ");
      placements.top.variables.push(cache);
      placements.top.functions.push(
        functionText(getter, [], [`return ${cache} || (${cache} = ${imports.runtime("pick")}(${picked}));`]),
      );
    }
  }

  #describe({ library, keys, isStatic }: Part, wanted: Set<string>): string[] {
    const { imports } = this.context;
    const names = [...wanted].filter((name) => keys.has(`call ${name}`));
    if (names.length === 0) return [];

    const target = `${imports.module("/library/targets", "targets")}.${library!.target}`;
    const module = imports.module(`/library/${library!.module}`, library!.module);
    const methods = names.map((name) => `${quote(name)}: { value: ${module}${accessor(name)} }`).join(", ");
    return [`[${target}, { ${methods} }${isStatic ? ", true" : ""}]`];
  }
}

export function isLibraryNamespace({ kind, refinement: { call, parts } }: Activation): boolean {
  return kind === "using" && parts[0]?.library !== undefined && call.file === parts[0].call.file;
}

function namespaceOf({ call }: Refinement): string {
  const declarator = call.closest((path) => path.is("VariableDeclarator"))!.node as t.VariableDeclarator;
  return (declarator.id as t.Identifier).name;
}
