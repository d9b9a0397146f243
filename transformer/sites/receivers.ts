// Where the text proves that no active refinement applies, an expression is no site. Bundlers and other tools read such
// expressions: `_.mean(xs)` to drop unused exports, `process.env["X"]` to put in a constant, `import("./" + name)` to
// find the files.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { isMember, isNamed, memberName, type Node, type Path, propertyName } from "../parse/tree.js";
import { importedBy } from "../resolve/exports.js";
import type { Part } from "../resolve/refinements.js";
import { type Chain, isRightPart, partsOf } from "../scope/active-refinements.js";
import type { Analysis } from "../scope/analyze.js";

/** `object` is a plain object, a module's namespace, or one of the platform's own such as `process.env`. */
export type ReceiverKind = keyof typeof CLASS_OF;

const CLASS_OF = {
  string: "String",
  number: "Number",
  bigint: "BigInt",
  boolean: "Boolean",
  symbol: "Symbol",
  undefined: "",
  array: "Array",
  regexp: "RegExp",
  object: "Object",
};

/** Node has the first, and webpack the others. */
const REQUIRE_FUNCTION = /^(?:resolve|resolveWeak|context|ensure)$/;

/** Jest and Vitest look for these calls, to move them above the imports. */
const HOISTED_FUNCTION = /^(?:mock|unmock|deepUnmock|hoisted|enableAutomock|disableAutomock)$/;

/** Under more activations than this, a site is kept without asking each. */
const LONGEST_INSPECTED_CHAIN = 16;

function mayApply(part: Part, kind: ReceiverKind, { reader }: Analysis): boolean {
  if (part.isStatic) return false;
  const target = reader.targetOf(part);
  switch (target.kind) {
    case "class":
    case "function":
      return false;
    case "null":
      return kind === "undefined";
    case "global":
      return target.name === "Object" || target.name === CLASS_OF[kind];
    case "guard":
      return !target.isPlainObject || kind === "object";
    default:
      return true;
  }
}

/** The kinds of value that nothing in the chain applies to, and whether it could ask a right operand. */
export function untargetedKinds(chain: Chain, analysis: Analysis): { kinds: ReceiverKind[]; asksRight: boolean } {
  const parts = partsOf(chain);
  const kinds = Object.keys(CLASS_OF) as ReceiverKind[];
  return {
    kinds: kinds.filter((kind) => !parts.some((part) => mayApply(part, kind, analysis))),
    asksRight: parts.some(isRightPart),
  };
}

export class Receivers {
  /** The kinds of the binary expressions met so far. Each link of a long chain would otherwise go down it again. */
  readonly #kinds = new Map<Node, ReceiverKind | undefined>();
  #namespaceImports: ReadonlySet<string> | undefined;

  constructor(private readonly analysis: Analysis) {}

  /** The chain, unless the text shows that nothing in it applies to the receiver, or to the right operand. */
  unlessRuledOut(chain: Chain | undefined, receiver: Path, right?: Path): Chain | undefined {
    const kind = chain && chain.length <= LONGEST_INSPECTED_CHAIN ? this.#kindOf(receiver) : undefined;
    if (!kind) return chain;
    const applies = (part: Part): boolean => {
      if (!isRightPart(part)) return mayApply(part, kind, this.analysis);
      const rightKind = right && this.#kindOf(right);
      return !!right && (!rightKind || mayApply(part, rightKind, this.analysis));
    };
    return partsOf(chain).some(applies) ? chain : undefined;
  }

  /** Whether this is a function of a namespace, of `require` or of a test runner. As its own, it hides any refinement. */
  isOwnFunction(object: Path, name: string): boolean {
    if (REQUIRE_FUNCTION.test(name) && isGlobal(object.inner(), "require")) return true;
    if (HOISTED_FUNCTION.test(name) && isTestRunner(object.inner())) return true;
    if (!this.#isNamespaceImport(object.inner())) return false;
    const { evaluator } = this.analysis.reader;
    const kind = evaluator.attempt(() => evaluator.member(evaluator.valueOf(object), name)).kind;
    return kind === "function" || kind === "class";
  }

  #isNamespaceImport(path: Path): boolean {
    this.#namespaceImports ??= new Set(namespaceImportsOf(path.file.program));
    if (!path.is("Identifier") || !this.#namespaceImports.has(path.node.name)) return false;
    return findBinding(path, path.node.name)?.id.parent!.node.type === "ImportNamespaceSpecifier";
  }

  #kindOf(wrapped: Path): ReceiverKind | undefined {
    const path = wrapped.inner();
    const { node } = path;
    switch (node.type) {
      case "StringLiteral":
      case "TemplateLiteral":
        return "string";
      case "NumericLiteral":
        return "number";
      case "BigIntLiteral":
        return "bigint";
      case "BooleanLiteral":
        return "boolean";
      case "RegExpLiteral":
        return "regexp";
      case "ArrayExpression":
        return "array";
      case "ObjectExpression":
        return node.properties.some(setsPrototype) ? undefined : "object";
      case "UnaryExpression":
        if (node.operator === "typeof") return "string";
        return node.operator === "-" && node.argument.type === "NumericLiteral" ? "number" : undefined;
      case "BinaryExpression":
        return this.#kindOfBinary(path as Path<typeof node>);
      default:
        return this.#isNamespaceImport(path) || isEnvironment(path) ? "object" : undefined;
    }
  }

  #kindOfBinary(top: Path<t.BinaryExpression>): ReceiverKind | undefined {
    const links: Path<t.BinaryExpression>[] = [];
    for (
      let path: Path = top;
      path.is("BinaryExpression") && !this.#kinds.has(path.node);
      path = path.to(path.node.left)
    ) {
      links.push(path);
    }
    for (const link of links.reverse()) this.#kinds.set(link.node, this.#nativeResult(link));
    return this.#kinds.get(top.node);
  }

  /** The kind of what JavaScript's own operator gives, where that is the one which runs. */
  #nativeResult(path: Path<t.BinaryExpression>): ReceiverKind | undefined {
    const { operator } = path.node;
    const [left, right] = [path.to(path.node.left), path.to(path.node.right)];
    const kind = this.#kindOf(left);
    if (kind !== "string" && kind !== "number") return undefined;
    if (this.unlessRuledOut(this.analysis.active.find("call", operator, right.start), left, right)) return undefined;
    if (operator !== "+") return /^([-*/%&|^]|\*\*|<<|>>>?)$/.test(operator) ? "number" : "boolean";
    if (kind === "string") return kind;
    const rightKind = this.#kindOf(right);
    return rightKind === "string" || rightKind === "number" ? rightKind : undefined;
  }
}

function setsPrototype(property: t.ObjectExpression["properties"][number]): boolean {
  return property.type === "ObjectProperty" && propertyName(property) === "__proto__";
}

function namespaceImportsOf({ body }: t.Program): string[] {
  const specifiers = body.flatMap((statement) => (statement.type === "ImportDeclaration" ? statement.specifiers : []));
  return specifiers.filter(({ type }) => type === "ImportNamespaceSpecifier").map(({ local }) => local.name);
}

/** `process` or `import.meta`, the `env` of either, or a bundler's object for hot updates. */
function isEnvironment(path: Path): boolean {
  const { node } = path;
  const name = isMember(node) ? memberName(node) : undefined;
  const owner = isMember(node) && /^(?:env|hot|webpackHot)$/.test(name ?? "") ? path.to(node.object).inner() : path;
  if (owner.is("MetaProperty")) return owner.node.meta.name === "import";
  return isGlobal(owner, name === "hot" ? "module" : "process");
}

function isTestRunner(path: Path): boolean {
  if (!path.is("Identifier")) return false;
  const binding = findBinding(path, path.node.name);
  const { name = "", specifier = "" } = (binding && importedBy(binding.id)) ?? {};
  return binding
    ? /^(?:@jest\/globals jest|vitest vi|vitest vitest)$/.test(`${specifier} ${name}`)
    : /^(?:jest|vi)$/.test(path.node.name);
}

function isGlobal(path: Path, name: string): boolean {
  return isNamed(path.node, name) && !findBinding(path, name);
}
