import type * as t from "@babel/types";
import { OPERATOR_NAMES } from "../../runtime/define/operator-names.js";
import { isOperatorKey } from "../resolve/operators.js";
import type { Part, Refinement } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { keysOf, nameOf, type Subject } from "../scope/active-refinements.js";
import { accessor } from "../text/tokens.js";
import type { FileContext } from "./file-context.js";

/** Imports the bundled library member by member, so that a bundle holds only those that the file calls. */
export class Library {
  /** Parts that are also active through a group or a `using:` entry. A copy of one would not count as already active. */
  readonly #whole = new Set<Part>();

  constructor(private readonly context: FileContext) {
    const indirect = context.analysis.active.activations.filter((activation) => !isLibraryNamespace(activation));
    for (const { parts } of new Set(indirect.map(({ refinement }) => refinement))) {
      for (const part of parts) this.#whole.add(part);
    }
  }

  /** `__String.squish`, if the activation is of a namespace of the library. */
  member(activation: Activation, key: string): string | undefined {
    if (!isLibraryNamespace(activation)) return undefined;
    const namespace = namespaceOf(activation.refinement);
    const module = this.context.imports.module(`/library/dispatchers/${namespace}`, namespace);
    return module + accessor(isOperatorKey(key) ? `$${OPERATOR_NAMES[key]}` : key);
  }

  /** The member that can stand for its namespace among the operands for `subject`, unless the whole is needed. */
  operand(activation: Activation, subject: Subject): string | undefined {
    const { parts, keys } = activation.refinement;
    if (subject === "*" || !isLibraryNamespace(activation) || parts.some((part) => this.#whole.has(part)))
      return undefined;
    return keysOf(subject).some((key) => keys.has(key)) ? this.member(activation, nameOf(subject)) : undefined;
  }

  /** The namespace itself, for a file that has not imported it. */
  whole(refinement: Refinement): string {
    return `${this.context.imports.module("", "main")}.Refinements.${namespaceOf(refinement)}`;
  }
}

export function isLibraryNamespace({ kind, refinement: { call } }: Activation): boolean {
  return kind === "using" && call.file.isBundled === true;
}

function namespaceOf({ call }: Refinement): string {
  const declarator = call.closest((path) => path.is("VariableDeclarator"))!.node as t.VariableDeclarator;
  return (declarator.id as t.Identifier).name;
}
