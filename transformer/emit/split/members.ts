// How a site names the dispatcher of one split member, so that a bundle need not hold the rest of its refinement.
import type { ParsedFile, Path } from "../../parse/tree.js";
import type { Part } from "../../resolve/refinements.js";
import type { Activation } from "../../scope/activations.js";
import { accessor } from "../../text/tokens.js";
import { definersOf, type Entry, tableName } from "../fast-paths.js";
import type { FileContext } from "../file-context.js";
import { exportNameOf, type SplitDeclaration, SplitDeclarations } from "./declarations.js";

export class SplitMembers {
  /** For each activation, the exports that its sites need of each file, with their local names. */
  readonly imported = new Map<Activation, Map<ParsedFile, Map<string, string>>>();
  readonly #declarations: SplitDeclarations;
  readonly #locals = new Map<string, string>();

  constructor(private readonly context: FileContext) {
    this.#declarations = new SplitDeclarations(context.analysis.reader);
  }

  /** The declaration that a call is written in, if this build splits it. */
  declarationAround(call: Path): SplitDeclaration | undefined {
    const { analysis, splitsMembersOf, sharesScope } = this.context;
    const { file, project } = analysis;
    const rootOf = ({ filename }: ParsedFile): string => project.packages.of(filename).root;
    // A bundler that keeps links would take the real path of a linked file for a second module.
    const isReal = ({ filename }: ParsedFile): boolean => project.packages.realPath(filename) === filename;
    const isOwn =
      call.file === file
        ? !sharesScope
        : !!splitsMembersOf &&
          !call.file.isBundled &&
          rootOf(call.file) === rootOf(file) &&
          isReal(file) &&
          isReal(call.file);
    const declaration = isOwn && splitsMembersOf ? this.#declarations.around(call) : undefined;
    return declaration && (!declaration.isExported || splitsMembersOf!(call.file.filename)) ? declaration : undefined;
  }

  /** The variable that holds a dispatcher of a declaration in this file. */
  localOf(declaration: SplitDeclaration, entry: Entry): string {
    return this.#local(declaration, entry).name;
  }

  /** The dispatchers that can stand for an activation's refinement, weakest first, unless the whole of it is needed. */
  dispatchersOf(activation: Activation, entry: Entry): string[] | undefined {
    const { call, parts } = activation.refinement;
    const definers = definersOf(parts, entry);
    if (definers.length === 0) return undefined;
    if (call.file.isBundled) return [this.#fromLibrary(call.file, entry)];
    if (!this.context.splitsMembersOf || activation.kind === "entry") return undefined;

    // Each dispatcher has all the definers of its declaration, so those must follow each other in the refinement.
    const sources: (SplitDeclaration | ParsedFile)[] = [];
    for (let index = 0; index < definers.length;) {
      const { source, own } = this.#sourceOf(definers[index]!, entry) ?? {};
      if (!source || own!.some((part, offset) => part !== definers[index + offset])) return undefined;
      sources.push(source);
      index += own!.length;
    }
    return sources.map((source) =>
      "program" in source ? this.#fromLibrary(source, entry) : this.#name(source, entry, activation),
    );
  }

  #sourceOf({ call }: Part, entry: Entry): { source: SplitDeclaration | ParsedFile; own: Part[] } | undefined {
    const { file, reader } = this.context.analysis;
    if (call.file.isBundled) {
      const namespace = reader.evaluator.member({ kind: "module", file: call.file }, namespaceOf(call.file));
      return { source: call.file, own: definersOf(reader.resolve(call, namespace).parts, entry) };
    }
    const declaration = this.declarationAround(call);
    const isReachable = declaration && (call.file === file || declaration.isExported);
    return isReachable ? { source: declaration, own: definersOf(declaration.parts, entry) } : undefined;
  }

  #name(declaration: SplitDeclaration, entry: Entry, activation: Activation): string {
    const { name, isNew } = this.#local(declaration, entry);
    const { file } = declaration.statement;
    if (isNew && file !== this.context.analysis.file) {
      const byFile = this.imported.get(activation) ?? new Map<ParsedFile, Map<string, string>>();
      this.imported.set(
        activation,
        byFile.set(file, (byFile.get(file) ?? new Map()).set(exportNameOf(declaration, entry), name)),
      );
    }
    return name;
  }

  #local(declaration: SplitDeclaration, entry: Entry): { name: string; isNew: boolean } {
    const id = `${declaration.statement.file.filename}\0${exportNameOf(declaration, entry)}`;
    const isNew = !this.#locals.has(id);
    if (isNew) this.#locals.set(id, this.context.names.fresh(`${declaration.name}_${tableName(entry)}`));
    return { name: this.#locals.get(id)!, isNew };
  }

  /** The library is split as it is built, and has a public entry for the dispatchers of each namespace. */
  #fromLibrary(file: ParsedFile, entry: Entry): string {
    const namespace = namespaceOf(file);
    const module = this.context.imports.module(`/library/dispatchers/${namespace}`, namespace);
    return module + accessor(entry.access === "op" ? `$${tableName(entry)}` : entry.key);
  }
}

/** Each namespace of the library has a file of its own name. */
export function namespaceOf({ filename }: ParsedFile): string {
  return /(\w+)\.js$/.exec(filename)![1]!;
}
