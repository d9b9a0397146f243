// Declares a type alias for each part of the active refinements. A site cannot repeat the refinement expression, since
// a local variable may shadow its name there.
import type * as t from "@babel/types";
import { quote } from "../text/tokens.js";
import type { Node, Path } from "../parse/tree.js";
import type { Part, Refinement, RefinementReader } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { type Code, marker, support } from "../text/code.js";
import { hasPlainFunctions } from "./plain-functions.js";
import type { TypeSyntax } from "./type-syntax.js";

/** The alias for one part of one refinement expression. */
export interface PartAlias {
  readonly part: Part;
  readonly name: string;
  /** The part's `PartType`, as the view writes it. */
  readonly type: string;
  /**
   * The alias of the part's `FirstParameters`, if a member may take the receiver as an argument. It is a marker's key
   * too.
   */
  readonly firstParameters: { readonly name: string } | undefined;
}

export class PartAliases {
  readonly #byExpression = new Map<Node, PartAlias[]>();
  readonly #memberAliases = new Map<PartAlias, Map<string, string>>();
  readonly #variables = new Map<PartAlias, Map<string, { name: string; type: string }>>();

  constructor(
    private readonly reader: RefinementReader,
    private readonly syntax: TypeSyntax,
  ) {}

  get all(): PartAlias[] {
    return [...this.#byExpression.values()].flat();
  }

  get variableCount(): number {
    return [...this.#variables.values()].reduce((count, { size }) => count + size, 0);
  }

  /** Gives the aliases for the parts of an activation, strongest first. */
  of({ expression, refinement }: Activation): PartAlias[] {
    let aliases = this.#byExpression.get(expression.node);
    if (!aliases) {
      aliases = refinement.parts.toReversed().map((part) => {
        const name = this.syntax.freshName();
        const firstParameters = hasPlainFunctions(part) ? { name: `${name}_first` } : undefined;
        return { part, name, type: this.syntax.alias(name), firstParameters };
      });
      this.#byExpression.set(expression.node, aliases);
    }
    return aliases;
  }

  /**
   * Names a variable that is declared with the part, since TypeScript narrows only through names. Each key and type has
   * one.
   */
  narrowingVariable(alias: PartAlias, key: string, type: string): string {
    return entryIn(this.#variables, alias, `${key} ${type}`, () => ({ name: this.syntax.freshName(), type })).name;
  }

  /**
   * Names the type of one member. The alias is declared only if it has been asked for by the time the view is printed.
   */
  memberAlias(alias: PartAlias, member: string): string {
    return this.syntax.alias(entryIn(this.#memberAliases, alias, member, () => this.syntax.freshName()));
  }

  /** Writes the statements that declare the aliases of an activation, given the type of its refinement expression. */
  declare(activation: Activation, refinementType: Code): Code {
    return support(
      this.of(activation).map((alias) => {
        const type = this.#select(["(", refinementType, ')["~types"]'], activation.refinement, alias.part);
        const variables = [...(this.#variables.get(alias)?.values() ?? [])];
        return [
          this.syntax.declareAlias(marker(alias, alias.name), type),
          this.#declareFirstParameters(alias),
          [...(this.#memberAliases.get(alias) ?? [])].map(([member, name]) =>
            this.syntax.declareAlias(name, `${alias.type}["members"][${quote(member).replaceAll("*/", "*\\/")}]`),
          ),
          variables.map(({ name, type }) => this.syntax.declareVariable(name, type)),
        ];
      }),
    );
  }

  #declareFirstParameters({ firstParameters, type }: PartAlias): Code {
    if (!firstParameters) return "";
    const { syntax } = this;
    const mapped = `${syntax.packageTypes}.FirstParameters<${type}["members"]>`;
    return syntax.declareAlias(marker(firstParameters, firstParameters.name), mapped);
  }

  /** The type of a group is a tuple with an element for each argument, so the way to a part is a row of indexes. */
  #select(type: Code, { call }: Refinement, part: Part): Code {
    if (call.node === part.call.node) return type;
    const grouped = call.node.arguments.flatMap((argument) => this.#spread(call.to(argument)));
    const index = grouped.findLastIndex((each) => this.reader.resolve(each).parts.includes(part));
    const inner = this.reader.resolve(grouped[index]!);
    if (!call.node.arguments.some(({ type }) => type === "SpreadElement")) {
      return this.#select([type, `[${index}]`], inner, part);
    }

    // An array that is spread into a group is seldom a tuple. Its element type is then a union, from which a part is
    // picked by the names of its members.
    const element = [type, `[${index}]`];
    if (inner.call.node !== part.call.node) return this.#select(["Extract<", element, ", unknown[]>"], inner, part);
    const names = [...part.keys].map((key) => key.slice(key.indexOf(" ") + 1));
    const own = names.filter((name) => part.members?.byName.has(name) ?? true).map((name) => quote(name));
    return ["Extract<", element, `, { members: Record<${own.join(" | ") || "never"}, unknown> }>`];
  }

  #spread(argument: Path): Path[] {
    if (!argument.is("SpreadElement")) return [argument];
    const list = this.reader.evaluator.valueOf(argument.to(argument.node.argument));
    const elements = list.kind === "array" ? list.path.node.elements.filter((each) => each !== null) : [];
    return elements.flatMap((element) => this.#spread((list as { path: Path<t.Node> }).path.to(element)));
  }
}

function entryIn<Entry>(
  table: Map<PartAlias, Map<string, Entry>>,
  alias: PartAlias,
  key: string,
  make: () => Entry,
): Entry {
  if (!table.has(alias)) table.set(alias, new Map());
  const entries = table.get(alias)!;
  if (!entries.has(key)) entries.set(key, make());
  return entries.get(key)!;
}
