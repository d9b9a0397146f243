// What kind of value an expression has, as far as its text shows.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { type Binding, type Member, type Node, type Path, propertyName } from "../parse/tree.js";
import { isLexical, writesTo } from "../parse/variables.js";
import { isEnvironment, isEnvironmentVariable, isGlobalNamespace, isNamespaceImport } from "./well-known.js";

/** `object` is a plain object, a module's namespace, or one of the platform's own such as `process.env`. */
export type Kind = "string" | "number" | "bigint" | "boolean" | "symbol" | "undefined" | "array" | "regexp" | "object";

/** All the kinds that a value may have, or `undefined` if it may be anything. */
export type Kinds = readonly Kind[] | undefined;

/** Whether JavaScript's own binary operator is the one that runs at this offset. */
export type IsNative = (key: string, offset: number, left: Kinds, right: () => Kinds) => boolean;

/** A variable whose kinds depend on a longer line of other variables than this may hold anything. */
const DEEPEST_VARIABLE = 16;

export class KindReader {
  /**
   * The kinds of the binary expressions met so far. Each link of a long chain would otherwise go down the chain again.
   */
  #binaries = new Map<Node, Kinds>();
  readonly #variables = new Map<Node, Kinds>();
  /** The variables that are being worked out, each with the kinds that it has been found to hold so far. */
  readonly #open: { id: Node; kinds: Kinds }[] = [];

  /** @param exposesVariables whether code can assign to a variable without naming it, as `binding()` lets it */
  constructor(
    private readonly isNative: IsNative,
    private readonly isRefinedRead: (member: Path<Member>) => boolean,
    private readonly exposesVariables: boolean,
  ) {}

  of(wrapped: Path): Kinds {
    const path = wrapped.inner();
    const { node } = path;
    switch (node.type) {
      case "StringLiteral":
      case "TemplateLiteral":
        return ["string"];
      case "NumericLiteral":
        return ["number"];
      case "BigIntLiteral":
        return ["bigint"];
      case "BooleanLiteral":
        return ["boolean"];
      case "RegExpLiteral":
        return ["regexp"];
      case "ArrayExpression":
        return ["array"];
      case "ObjectExpression":
        return node.properties.some(setsPrototype) ? undefined : ["object"];
      case "UnaryExpression":
        if (node.operator === "typeof") return ["string"];
        return node.operator === "-" && node.argument.type === "NumericLiteral" ? ["number"] : undefined;
      case "BinaryExpression":
        return this.#ofBinary(path as Path<typeof node>);
      default: {
        const binding = node.type === "Identifier" ? findBinding(path, node.name) : undefined;
        if (binding) return isNamespaceImport(binding) ? ["object"] : this.#ofVariable(binding);
        if (isEnvironmentVariable(path) && !this.isRefinedRead(path as Path<Member>))
          return ["string", "boolean", "undefined"];
        return isEnvironment(path) || isGlobalNamespace(path) ? ["object"] : undefined;
      }
    }
  }

  #ofBinary(top: Path<t.BinaryExpression>): Kinds {
    const links: Path<t.BinaryExpression>[] = [];
    for (
      let path: Path = top;
      path.is("BinaryExpression") && !this.#binaries.has(path.node);
      path = path.to(path.node.left)
    ) {
      links.push(path);
    }
    for (const link of links.reverse()) this.#binaries.set(link.node, this.#resultOf(link, link.node.operator));
    return this.#binaries.get(top.node);
  }

  /** What JavaScript's own operator gives for a number or a string on its left, where that is the one which runs. */
  #resultOf(path: Path<t.BinaryExpression | t.AssignmentExpression>, operator: string): Kinds {
    const right = path.to(path.node.right);
    const left = this.of(path.to(path.node.left));
    if (!isNumberOrString(left) || !this.isNative(operator, right.start, left, () => this.of(right))) return undefined;
    if (/^([-*/%&|^]|\*\*|<<|>>>?)$/.test(operator)) return ["number"];
    if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(operator)) return ["boolean"];
    if (operator !== "+") return undefined;
    if (!left.includes("number")) return left;
    const added = this.of(right);
    return isNumberOrString(added) ? (added.includes("number") ? union(left, added) : added) : ["number", "string"];
  }

  #ofVariable(binding: Binding): Kinds {
    const init = initialiserOf(binding);
    if (!init || this.exposesVariables) return undefined;
    const id = binding.id.node;
    if (this.#variables.has(id)) return this.#variables.get(id);
    // What has been found so far may yet grow, so only the variable's own assignments rely on it.
    if (this.#open.at(-1)?.id === id) return this.#open.at(-1)!.kinds;
    if (this.#open.length === DEEPEST_VARIABLE || this.#open.some((each) => each.id === id)) return undefined;

    const outer = this.#binaries;
    const kinds = this.#solve(binding, init);
    this.#binaries = outer;
    this.#variables.set(id, kinds);
    return kinds;
  }

  /** Begins with the initialiser's kinds, and adds those of the assignments until they bring no more. */
  #solve(binding: Binding, init: Path): Kinds {
    const variable = { id: binding.id.node as Node, kinds: undefined as Kinds };
    this.#open.push(variable);
    this.#binaries = new Map();
    let found = this.of(init);
    if (!isNumberOrString(found) || !isLexical(binding)) found = undefined;

    const writes = found ? writesTo(binding) : [];
    while (found && found.length !== variable.kinds?.length) {
      variable.kinds = found;
      this.#binaries = new Map();
      for (const write of writes) {
        const assigned: Kinds = found && this.#assignedBy(write.outer().parent!);
        found = isNumberOrString(assigned) ? union(found!, assigned) : undefined;
      }
    }
    this.#open.pop();
    return found;
  }

  #assignedBy(write: Path): Kinds {
    if (write.is("UpdateExpression")) return ["number"];
    if (!write.is("AssignmentExpression")) return undefined;
    const operator = write.node.operator.slice(0, -1);
    return operator ? this.#resultOf(write, operator) : this.of(write.to(write.node.right));
  }
}

/** The first value of a variable that only this file can assign to. A template or another script can assign to a top-level one. */
function initialiserOf({ kind, id, scope }: Binding): Path | undefined {
  const isPrivate =
    kind === "const" || (kind === "let" && !scope.is("Program", "TSModuleBlock", "TSModuleDeclaration"));
  const declarator = id.parent!;
  return isPrivate && declarator.is("VariableDeclarator") && declarator.node.init
    ? declarator.to(declarator.node.init)
    : undefined;
}

function isNumberOrString(kinds: Kinds): kinds is readonly Kind[] {
  return kinds?.every((kind) => kind === "number" || kind === "string") ?? false;
}

function union(first: readonly Kind[], second: readonly Kind[]): Kind[] {
  return [...new Set([...first, ...second])];
}

function setsPrototype(property: t.ObjectExpression["properties"][number]): boolean {
  return property.type === "ObjectProperty" && propertyName(property) === "__proto__";
}
