// Where the text proves that no active refinement applies, an expression is no site. Bundlers and other tools read such
// expressions: `_.mean(xs)` to drop unused exports, `process.env["X"]` to put in a constant, `import("./" + name)` to
// find the files.
import { findBinding } from "../parse/bindings.js";
import type { Path } from "../parse/tree.js";
import type { Part } from "../resolve/refinements.js";
import { type Chain, isRightPart, partsOf } from "../scope/active-refinements.js";
import type { Analysis } from "../scope/analyze.js";
import { type Kind, KindReader, type Kinds } from "./kinds.js";
import { isNamespaceImport, isToolFunction } from "./well-known.js";

const CLASS_OF: Record<Kind, string> = {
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

/** Under more activations than this, a site is kept without asking each. */
const LONGEST_INSPECTED_CHAIN = 16;

function mayApply(part: Part, kind: Kind, { reader }: Analysis): boolean {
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
export function untargetedKinds(chain: Chain, analysis: Analysis): { kinds: Kind[]; asksRight: boolean } {
  const parts = partsOf(chain);
  const kinds = Object.keys(CLASS_OF) as Kind[];
  return {
    kinds: kinds.filter((kind) => !parts.some((part) => mayApply(part, kind, analysis))),
    asksRight: parts.some(isRightPart),
  };
}

export class Receivers {
  readonly #kinds: KindReader;

  constructor(private readonly analysis: Analysis) {
    this.#kinds = new KindReader(
      (key, offset, left, right) => !this.#mayAnswer(analysis.active.find("call", key, offset), () => left, right),
      [...analysis.intrinsics.values()].includes("binding"),
    );
  }

  /** The chain, unless the text shows that nothing in it applies to the receiver, or to the right operand. */
  unlessRuledOut(chain: Chain | undefined, receiver: Path, right?: Path): Chain | undefined {
    const kindsOf = (path: Path) => (): Kinds => this.#kinds.of(path);
    return this.#mayAnswer(chain, kindsOf(receiver), right && kindsOf(right)) ? chain : undefined;
  }

  /** Whether this is a function of a namespace, of `require` or of a test runner. As its own, it hides any refinement. */
  isOwnFunction(object: Path, name: string): boolean {
    const owner = object.inner();
    if (isToolFunction(owner, name)) return true;
    if (!owner.is("Identifier") || !isNamespaceImport(findBinding(owner, owner.node.name))) return false;
    const { evaluator } = this.analysis.reader;
    const kind = evaluator.attempt(() => evaluator.member(evaluator.valueOf(object), name)).kind;
    return kind === "function" || kind === "class";
  }

  #mayAnswer(chain: Chain | undefined, left: () => Kinds, right: (() => Kinds) | undefined): boolean {
    if (!chain) return false;
    const leftKinds = chain.length <= LONGEST_INSPECTED_CHAIN ? left() : undefined;
    if (!leftKinds) return true;
    const applies = (part: Part, kinds: Kinds): boolean =>
      kinds?.some((kind) => mayApply(part, kind, this.analysis)) ?? true;
    return partsOf(chain).some((part) =>
      isRightPart(part) ? !!right && applies(part, right()) : applies(part, leftKinds),
    );
  }
}
