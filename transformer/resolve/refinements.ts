import type * as t from "@babel/types";
import { FORMAT_VERSION, type MemberKey } from "../../runtime/define/format.js";
import { findBinding, visibleBindings } from "../parse/bindings.js";
import { CompileError } from "../parse/errors.js";
import { isMember, memberName, type Node, type Path } from "../parse/tree.js";
import type { Evaluator } from "./evaluator.js";
import { importedBy } from "./exports.js";
import { dynamicMembers, type Members, readMembers } from "./members.js";
import { PACKAGE_NAME } from "./packages.js";
import { type Intrinsic, NAME_A_CONST, nearest, quoted, type Unknown, unknown, type Value } from "./values.js";

/** What a `refine` or a `refinement` call makes. There is one object for each call. */
export interface Refinement {
  readonly call: Path<t.CallExpression>;
  /** Weakest first. */
  readonly parts: readonly Part[];
  /** Those of all its parts. */
  readonly keys: ReadonlySet<MemberKey>;
  /** The names in those keys. */
  readonly names: ReadonlySet<string>;
}

/** One `refine` call. */
export interface Part {
  readonly call: Path<t.CallExpression>;
  readonly isStatic: boolean;
  /** An imported target is `unknown` here. `targetOf` follows it. */
  readonly target: Value;
  /** The format of a call that is already compiled. */
  readonly format?: number;
  readonly keys: ReadonlySet<MemberKey>;
  /** Absent for a compiled call, whose manifest gives the keys. */
  readonly members?: Members;
  /** The `using:` entry, weakest first. */
  readonly using: readonly { path: Path; refinement: Refinement }[];
  /** For a part of the bundled library, the name of its target. */
  readonly libraryTarget?: string;
}

/** What a `using:` entry that defines a key supplies to an array. The other containers gain only `==`. */
const SUPPLIED_TO_ARRAYS: Record<string, string[]> = {
  "==": ["==", "includes", "indexOf", "lastIndexOf"],
  "<=>": ["sort", "toSorted"],
  toString: ["join", "toString"],
};

/** The bundled library cannot change, so it is read once for all files. */
const knownInLibrary = new Map<Node, Refinement | undefined>();

/** Reads refinements out of code. */
export class RefinementReader {
  readonly #known = new Map<Node, Refinement | undefined>();

  constructor(readonly evaluator: Evaluator) {}

  /** The refinement that `operand` leads to. `value` is for an operand that the caller has worked out itself. */
  resolve(operand: Path, value = this.evaluator.valueOf(operand)): Refinement {
    if (value.kind !== "refinement") throw unresolved(operand, value);
    const { call, maker } = value;
    const known = call.file.isBundled ? knownInLibrary : this.#known;
    if (known.has(call.node)) {
      const refinement = known.get(call.node);
      if (!refinement) throw unresolved(operand, unknown(`${quoted(operand)} is part of its own definition.`));
      return refinement;
    }

    known.set(call.node, undefined);
    try {
      const parts = maker === "refinement" ? this.#group(call) : [this.#part(call, maker)];
      const keys = parts.length === 1 ? parts[0]!.keys : new Set(parts.flatMap((part) => [...part.keys]));
      const names = new Set([...keys].map((key) => key.slice(key.indexOf(" ") + 1)));
      known.set(call.node, { call, parts, keys, names });
    } catch (error) {
      known.delete(call.node);
      throw error;
    }
    return known.get(call.node)!;
  }

  /** A part's target, followed into other modules. */
  targetOf({ target, call }: Part): Value {
    if (target.kind !== "unknown") return target;
    return this.evaluator.attempt(() => this.evaluator.valueOf(call.to(call.node.arguments[0]!)));
  }

  #group(call: Path<t.CallExpression>): Part[] {
    const operands = call.node.arguments.flatMap((argument) => this.#elements(call.to(argument), false));
    const parts = operands.flatMap((operand) => this.resolve(operand).parts);
    return [...new Set(parts.reverse())].reverse();
  }

  /** The expression itself, or the elements of the array that it spreads or, if `mayBeArray`, is. */
  #elements(path: Path, mayBeArray: boolean): Path[] {
    const list = path.is("SpreadElement") ? path.to(path.node.argument) : mayBeArray ? path : undefined;
    const value = list && this.evaluator.valueOf(list);
    if (value?.kind !== "array") return [path];
    return value.path.node.elements.flatMap((element) =>
      element ? this.#elements(value.path.to(element), false) : [],
    );
  }

  #part(call: Path<t.CallExpression>, maker: Intrinsic): Part {
    const isStatic = maker === "refine.static";
    const [first, second, third] = call.node.arguments.map((argument) => call.to(argument));
    if (!first || !second || first.is("SpreadElement")) {
      throw dynamicMembers(call, "`refine` needs a target and its members.", "Write `refine(String, { … })`.");
    }
    const target = this.#target(first);
    const libraryTarget = call.file.isBundled && isMember(first.node) ? memberName(first.node) : undefined;
    if (third) return { call, isStatic, target, ...this.#manifest(third), using: [], libraryTarget };

    const members = readMembers(second, this.evaluator, maker === "refine.right");
    const entries = members.using ? this.#elements(members.using, true) : [];
    const using = entries.map((path) => ({ path, refinement: this.resolve(path) }));
    const keys = new Set([...members.byName.values()].flat());
    for (const name of maker === "refine" ? suppliedNames(target, using) : []) {
      if (!members.byName.has(name)) keys.add(`call ${name}`);
    }
    return { call, isStatic, target, keys, members, using, libraryTarget };
  }

  /** An imported class is not followed: its module may be large, and most files never need the answer. */
  #target(path: Path): Value {
    const root = rootOf(path);
    const binding = root?.is("Identifier") ? findBinding(root, root.node.name) : undefined;
    const specifier = binding && importedBy(binding.id)?.specifier;
    const isForeign = specifier !== undefined && specifier !== PACKAGE_NAME && !path.file.isBundled;
    return isForeign ? unknown("The target is imported.") : this.evaluator.valueOf(path);
  }

  #manifest(path: Path): { format: number; keys: Set<MemberKey> } {
    const manifest = this.evaluator.valueOf(path);
    const list = this.evaluator.member(manifest, "members");
    const format = manifest.kind === "object" ? /\bformat"?\s*:\s*(\d+)/.exec(manifest.path.text)?.[1] : undefined;
    if (list.kind !== "array" || format === undefined) {
      throw dynamicMembers(path, "`refine` takes two arguments.", "Put every member in the second argument.");
    }
    if (Number(format) > FORMAT_VERSION) {
      const reason = `This refinement was compiled in format ${format}, and this compiler reads up to ${FORMAT_VERSION}.`;
      throw unresolved(path, unknown(reason, `Upgrade ${PACKAGE_NAME}.`));
    }
    const keys = list.path.node.elements.flatMap((element) => {
      const key = element && this.evaluator.valueOf(list.path.to(element));
      return key?.kind === "string" ? [key.text as MemberKey] : [];
    });
    return { format: Number(format), keys: new Set(keys) };
  }
}

/** The name that a dotted path begins with, or whatever else it begins with. */
export function rootOf(path: Path): Path {
  let root = path.inner();
  while (isMember(root.node)) root = root.to(root.node.object).inner();
  return root;
}

function suppliedNames(target: Value, using: Part["using"]): string[] {
  const defines = (name: string): boolean => using.some(({ refinement }) => refinement.keys.has(`call ${name}`));
  const global = target.kind === "global" ? target.name : undefined;

  // A target that cannot be known might be `Array`. A key too many costs nothing: the runtime finds no member.
  if (global === "Array" || target.kind === "unknown") {
    return Object.entries(SUPPLIED_TO_ARRAYS).flatMap(([name, supplied]) => (defines(name) ? supplied : []));
  }
  const isContainer = global === "Set" || global === "Map" || (target.kind === "guard" && target.isPlainObject);
  return isContainer && defines("==") ? ["=="] : [];
}

function unresolved(operand: Path, value: Value): CompileError {
  const { reason, hint, at } = explain(operand, value);
  const isWithin = at?.file === operand.file && at.start >= operand.start && at.end <= operand.end;
  const lead = at && !isWithin ? `${quoted(operand)} does not lead to a refinement: ` : "";
  return new CompileError("unresolved-refinement", operand.file, isWithin ? at : operand, lead + reason, hint);
}

function explain(operand: Path, value: Value): Unknown {
  const root = rootOf(operand);
  if (root.is("Identifier") && value.kind !== "refinement" && !findBinding(root, root.node.name)) {
    const { name } = root.node;
    const isLibrary = name === "Refinements";
    const likely = nearest(name, ["Refinements", ...visibleBindings(root).map((binding) => binding.name)]);
    const hint = isLibrary
      ? `Import it from "${PACKAGE_NAME}". Only the \`using\` statement needs no import.`
      : likely
        ? `Did you mean \`${likely}\`?`
        : "Import the refinement, or define it with `refine(…)`.";
    // The statement form has its own answer for the library.
    const isAnswered = isLibrary && (value.kind === "unknown" ? value.at !== undefined : value.kind !== "global");
    if (!isAnswered) return unknown(`\`${name}\` is not defined in this file.`, hint, root);
  }
  if (value.kind === "unknown") return value;

  const isCollection = value.kind === "module" || value.kind === "object" || value.kind === "namespace";
  const hint = isCollection ? `Name one of its members, as in ${quoted(operand).slice(0, -1)}.Name\`.` : NAME_A_CONST;
  return unknown(`${quoted(operand)} is not a refinement.`, hint);
}
