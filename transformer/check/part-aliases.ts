// Type aliases for the parts of the active refinements. A site cannot name the operand, which a local may shadow.
import type * as t from "@babel/types";
import { quote } from "../text/tokens.js";
import type { Node, Path } from "../parse/tree.js";
import type { Part, Refinement, RefinementReader } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { type Code, probe, support } from "../text/code.js";
import type { TypeSyntax } from "./type-syntax.js";

/** One part of one operand. */
export interface PartAlias {
  readonly part: Part;
  readonly name: string;
  /** Its `PartType`, as the view writes it. */
  readonly type: string;
}

export class PartAliases {
  readonly #byOperand = new Map<Node, PartAlias[]>();
  readonly #memberAliases = new Map<PartAlias, Map<string, string>>();
  readonly #standIns = new Map<PartAlias, Map<string, { name: string; type: string }>>();

  constructor(
    private readonly reader: RefinementReader,
    private readonly syntax: TypeSyntax,
  ) {}

  get all(): PartAlias[] {
    return [...this.#byOperand.values()].flat();
  }

  get standInCount(): number {
    return [...this.#standIns.values()].reduce((count, { size }) => count + size, 0);
  }

  /** Strongest first. */
  of({ operand, refinement }: Activation): PartAlias[] {
    let aliases = this.#byOperand.get(operand.node);
    if (!aliases) {
      aliases = refinement.parts.toReversed().map((part) => {
        const name = this.syntax.freshName();
        return { part, name, type: this.syntax.alias(name) };
      });
      this.#byOperand.set(operand.node, aliases);
    }
    return aliases;
  }

  /** A variable, one for each key and type, that is declared with the part. TypeScript narrows only through names. */
  standIn(alias: PartAlias, key: string, type: string): string {
    return entryIn(this.#standIns, alias, `${key} ${type}`, () => ({ name: this.syntax.freshName(), type })).name;
  }

  /** The type of one member. It is declared if it has been asked for by the time the view is printed. */
  memberAlias(alias: PartAlias, member: string): string {
    return this.syntax.alias(entryIn(this.#memberAliases, alias, member, () => this.syntax.freshName()));
  }

  /** The statements that name an operand's parts, given the type of the operand. */
  declare(activation: Activation, operandType: Code): Code {
    return support(
      this.of(activation).map((alias) => {
        const type = this.#select(["(", operandType, ')["~types"]'], activation.refinement, alias.part);
        const variables = [...(this.#standIns.get(alias)?.values() ?? [])];
        return [
          this.syntax.declareAlias(probe(alias, alias.name), type),
          [...(this.#memberAliases.get(alias) ?? [])].map(([member, name]) =>
            this.syntax.declareAlias(name, `${alias.type}["members"][${quote(member).replaceAll("*/", "*\\/")}]`),
          ),
          variables.map(({ name, type }) => this.syntax.declareVariable(name, type)),
        ];
      }),
    );
  }

  /** The type of a group is a tuple with an element for each argument, so the way to a part is a row of indexes. */
  #select(type: Code, { call }: Refinement, part: Part): Code {
    if (call.node === part.call.node) return type;
    const operands = call.node.arguments.flatMap((argument) => this.#spread(call.to(argument)));
    const index = operands.findLastIndex((operand) => this.reader.resolve(operand).parts.includes(part));
    const inner = this.reader.resolve(operands[index]!);
    if (!call.node.arguments.some(({ type }) => type === "SpreadElement")) {
      return this.#select([type, `[${index}]`], inner, part);
    }

    // A spread array is seldom a tuple. Its element type is a union, in which a part is known by its members' names.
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
