// Where the text proves that no active refinement applies, an expression is no site. Bundlers and other tools read such
// expressions: `_.mean(xs)` to drop unused exports, `process.env["X"]` to put in a constant, `import("./" + name)` to
// find the files.
import { findBinding } from "../parse/bindings.js";
import { isNamed, type ParsedFile, type Path, walk } from "../parse/tree.js";
import type { Part } from "../resolve/refinements.js";
import { type ActiveList, partsOf } from "../scope/active-refinements.js";
import type { Analysis } from "../scope/analyze.js";
import { type Kind, KindReader, type Kinds } from "./kinds.js";
import { accessesAt } from "./subjects.js";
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
const LONGEST_INSPECTED_LIST = 16;

/** Whether a part's target may cover a value of this kind. The `index` of the right target of `refine.pair` is 1. */
function mayCover(part: Part, kind: Kind, { reader }: Analysis, index = 0): boolean {
  if (part.form === "static") return false;
  const target = reader.targetOf(part, index);
  switch (target.kind) {
    case "class":
    case "function":
      return mentionsHasInstance(target.path.file);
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

const hasInstanceByFile = new WeakMap<ParsedFile, boolean>();

/** A class with its own `Symbol.hasInstance` may accept any value, and its file can give it one in many ways. */
function mentionsHasInstance(file: ParsedFile): boolean {
  let isMentioned = hasInstanceByFile.get(file);
  if (isMentioned === undefined) {
    isMentioned = false;
    if (file.text.includes("hasInstance"))
      walk(file.program, (node) => !(isMentioned ||= isNamed(node, "hasInstance")));
    hasInstanceByFile.set(file, isMentioned);
  }
  return isMentioned;
}

/** The kinds of value that none of the parts covers, as either operand. */
export function untargetedKinds(parts: readonly Part[], analysis: Analysis): Kind[] {
  return (Object.keys(CLASS_OF) as Kind[]).filter((kind) => !parts.some((part) => mayCover(part, kind, analysis)));
}

/** Whether an active refinement may answer for operands of these kinds. */
export function mayAnswer(
  activeList: ActiveList | undefined,
  left: () => Kinds,
  right: (() => Kinds) | undefined,
  analysis: Analysis,
): boolean {
  if (!activeList) return false;
  const leftKinds = activeList.length <= LONGEST_INSPECTED_LIST ? left() : undefined;
  if (!leftKinds) return true;
  const covers = (part: Part, kinds: Kinds, index?: number): boolean =>
    kinds?.some((kind) => mayCover(part, kind, analysis, index)) ?? true;
  return partsOf(activeList).some((part) =>
    part.form === "right"
      ? !!right && covers(part, right())
      : covers(part, leftKinds) && (part.form !== "pair" || covers(part, right?.(), 1)),
  );
}

export class Receivers {
  readonly #kinds: KindReader;

  constructor(private readonly analysis: Analysis) {
    this.#kinds = new KindReader(
      (key, offset, left, right) => !mayAnswer(analysis.active.find("call", key, offset), () => left, right, analysis),
      (member) =>
        accessesAt(member).some(({ kind, name, token }) =>
          mayAnswer(analysis.active.find(kind, name, token.start), () => ["object"], undefined, analysis),
        ),
      [...analysis.intrinsics.values()].includes("binding"),
    );
  }

  /** The active list, unless the text shows that nothing in it applies to the receiver, or to the right operand. */
  unlessRuledOut(activeList: ActiveList | undefined, receiver: Path, right?: Path): ActiveList | undefined {
    const kindsOf = (path: Path) => (): Kinds => this.#kinds.of(path);
    return mayAnswer(activeList, kindsOf(receiver), right && kindsOf(right), this.analysis) ? activeList : undefined;
  }

  /** Whether this is a function of a namespace or of a tool. As the receiver's own function, it hides any refinement. */
  isOwnFunction(object: Path, name: string): boolean {
    const owner = object.inner();
    if (isToolFunction(owner, name)) return true;
    if (!owner.is("Identifier") || !isNamespaceImport(findBinding(owner, owner.node.name))) return false;
    const { evaluator } = this.analysis.reader;
    const kind = evaluator.attempt(() => evaluator.member(evaluator.valueOf(object), name)).kind;
    return kind === "function" || kind === "class";
  }
}
