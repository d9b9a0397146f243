// The parts of the active refinements, each under a name that no local variable can hide.
import type * as t from "@babel/types";
import { quote } from "../text/tokens.js";
import type { Node, Path } from "../parse/tree.js";
import type { Part, Refinement, RefinementReader } from "../resolve/refinements.js";
import type { Activation } from "../scope/activations.js";
import { type Code, probe, support } from "../text/code.js";
import type { Dialect } from "./type-syntax.js";

/** One part of one operand. */
export interface Slot {
  readonly part: Part;
  readonly name: string;
  /** Its `PartType`, as the view writes it. */
  readonly type: string;
}

export class Slots {
  readonly #byOperand = new Map<Node, Slot[]>();
  readonly #memberAliases = new Map<Slot, Map<string, string>>();
  readonly #standIns = new Map<Slot, Map<Node, string>>();

  constructor(
    private readonly reader: RefinementReader,
    private readonly dialect: Dialect,
  ) {}

  get all(): Slot[] {
    return [...this.#byOperand.values()].flat();
  }

  /** Strongest first. */
  of({ operand, refinement }: Activation): Slot[] {
    let slots = this.#byOperand.get(operand.node);
    if (!slots) {
      slots = refinement.parts.toReversed().map((part) => {
        const name = this.dialect.freshName();
        return { part, name, type: this.dialect.alias(name) };
      });
      this.#byOperand.set(operand.node, slots);
    }
    return slots;
  }

  /** A variable of the type of a part's members, which stands for them as one receiver has them. */
  standIn(slot: Slot, receiver: Node): string {
    return this.#nameIn(this.#standIns, slot, receiver);
  }

  /** The type of one member. It is declared if it has been asked for by the time the view is printed. */
  memberAlias(slot: Slot, member: string): string {
    return this.dialect.alias(this.#nameIn(this.#memberAliases, slot, member));
  }

  /** The statements that name an operand's parts, given the type of the operand. */
  declare(activation: Activation, operandType: Code): Code {
    return support(
      this.of(activation).map((slot) => {
        const type = this.#select(["(", operandType, ')["~types"]'], activation.refinement, slot.part);
        const variables = [...(this.#standIns.get(slot)?.values() ?? [])];
        return [
          this.dialect.declareAlias(probe(slot, slot.name), type),
          [...(this.#memberAliases.get(slot) ?? [])].map(([member, name]) =>
            this.dialect.declareAlias(name, `${slot.type}["members"][${quote(member).replaceAll("*/", "*\\/")}]`),
          ),
          variables.map((name) => `var ${name}!: ${slot.type}["members"];`),
        ];
      }),
    );
  }

  #nameIn<Key>(table: Map<Slot, Map<Key, string>>, slot: Slot, key: Key): string {
    if (!table.has(slot)) table.set(slot, new Map());
    const names = table.get(slot)!;
    if (!names.has(key)) names.set(key, this.dialect.freshName());
    return names.get(key)!;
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
