import type * as t from "@babel/types";
import type { Form, MemberKey } from "../../runtime/define/format.js";
import { findBinding, visibleBindings } from "../parse/bindings.js";
import { CompileError } from "../parse/errors.js";
import { isMember, type Node, type Path } from "../parse/tree.js";
import type { Evaluator } from "./evaluator.js";
import { importedBy } from "./exports.js";
import { type Manifest, readManifest } from "./manifest.js";
import { dynamicMembers, type Members, readMembers } from "./members.js";
import { isMainEntry, PACKAGE_NAME } from "./packages.js";
import { type Intrinsic, NAME_A_CONST, nearest, quoted, type Unknown, unknown, type Value } from "./values.js";

/** What a `refine` or a `refinement` call makes. There is one object for each call. */
export interface Refinement {
  readonly call: Path<t.CallExpression>;
  /** The weakest part comes first. */
  readonly parts: readonly Part[];
  /** The keys of all the refinement's parts. */
  readonly keys: ReadonlySet<MemberKey>;
  /** The member names that occur in `keys`. */
  readonly names: ReadonlySet<string>;
}

/** One `refine` call. */
export interface Part {
  readonly call: Path<t.CallExpression>;
  readonly form: Form;
  /** The arguments that are targets: one, or for `refine.pair` the left and the right. */
  readonly targets: readonly Path[];
  /** The argument that has the members. */
  readonly source: Path;
  /** The first target. An imported one is `unknown` here, and `targetOf` follows it. */
  readonly target: Value;
  readonly keys: ReadonlySet<MemberKey>;
  /** A compiled call has no members here, since its manifest gives the keys. */
  readonly members?: Members;
  /** Only a call that is already compiled has a manifest. */
  readonly manifest?: Manifest;
  /** The `using:` entry, weakest first. */
  readonly using: readonly { path: Path; refinement: Refinement }[];
  /** For a part of the bundled library, the name of its target. */
  readonly libraryTarget?: string;
}

/** Whether the member comes from a whole module under `refine.functions`, and so hides no method of the receiver. */
export function yields({ form, members, manifest }: Part, name: string): boolean {
  if (form !== "functions") return false;
  return members ? members.fromModules.has(name) : manifest!.written?.has(name) === false;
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

  /** The refinement that an expression names. A caller that has evaluated the expression itself passes `value`. */
  resolve(expression: Path, value = this.evaluator.valueOf(expression)): Refinement {
    if (value.kind !== "refinement") throw unresolved(expression, value);
    const { call, maker } = value;
    const known = call.file.isBundled ? knownInLibrary : this.#known;
    if (known.has(call.node)) {
      const refinement = known.get(call.node);
      if (!refinement) throw unresolved(expression, unknown(`${quoted(expression)} is part of its own definition.`));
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

  /** A part's target, followed into other modules. The `index` of the right target of `refine.pair` is 1. */
  targetOf({ target, targets }: Part, index = 0): Value {
    if (index === 0 && target.kind !== "unknown") return target;
    return this.evaluator.attempt(() => this.evaluator.valueOf(targets[index]!));
  }

  #group(call: Path<t.CallExpression>): Part[] {
    const expressions = call.node.arguments.flatMap((argument) => this.#elements(call.to(argument), false));
    const parts = expressions.flatMap((expression) => this.resolve(expression).parts);
    return [...new Set(parts.reverse())].reverse();
  }

  /**
   * The elements of the array that `path` spreads or, if `mayBeArray`, evaluates to. Any other expression is its own
   * only element.
   */
  #elements(path: Path, mayBeArray: boolean): Path[] {
    const list = path.is("SpreadElement") ? path.to(path.node.argument) : mayBeArray ? path : undefined;
    const value = list && this.evaluator.valueOf(list);
    if (value?.kind !== "array") return [path];
    return value.path.node.elements.flatMap((element) =>
      element ? this.#elements(value.path.to(element), false) : [],
    );
  }

  #part(call: Path<t.CallExpression>, maker: Intrinsic): Part {
    const form = maker.slice("refine.".length) as Form;
    const args = call.node.arguments.map((argument) => call.to(argument));
    const targets = args.slice(0, form === "pair" ? 2 : 1);
    const [source, last] = args.slice(targets.length);
    if (!source || targets.some((each) => each.is("SpreadElement"))) {
      const [needed, example] = form === "pair" ? ["two targets", "Date, Number"] : ["a target", "String"];
      throw dynamicMembers(
        call,
        `\`${maker}\` needs ${needed} and its members.`,
        `Write \`${maker}(${example}, { … })\`.`,
      );
    }
    const common = { call, form, targets, source, target: this.#target(targets[0]!) };
    if (last) {
      const manifest = readManifest(last, maker, this.evaluator);
      const libraryTarget = call.file.isBundled ? manifest.target.slice(manifest.target.indexOf(".") + 1) : undefined;
      return { ...common, manifest, keys: manifest.keys, using: [], libraryTarget };
    }

    const members = readMembers(source, this.evaluator, form);
    const entries = members.using ? this.#elements(members.using, true) : [];
    const using = entries.map((path) => ({ path, refinement: this.resolve(path) }));
    const keys = new Set([...members.byName.values()].flat());
    for (const name of form === "" || form === "functions" ? suppliedNames(common.target, using) : []) {
      if (!members.byName.has(name)) keys.add(`call ${name}`);
    }
    return { ...common, keys, members, using };
  }

  /** An imported class is not followed: its module may be large, and most files never need the answer. */
  #target(path: Path): Value {
    const root = rootOf(path);
    const binding = root?.is("Identifier") ? findBinding(root, root.node.name) : undefined;
    const specifier = binding && importedBy(binding.id)?.specifier;
    const isForeign = specifier !== undefined && !isMainEntry(specifier) && !path.file.isBundled;
    return isForeign ? unknown("The target is imported.") : this.evaluator.valueOf(path);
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

function unresolved(expression: Path, value: Value): CompileError {
  const { reason, hint, at } = explain(expression, value);
  const isWithin = at?.file === expression.file && at.start >= expression.start && at.end <= expression.end;
  const lead = at && !isWithin ? `${quoted(expression)} does not lead to a refinement: ` : "";
  return new CompileError("unresolved-refinement", expression.file, isWithin ? at : expression, lead + reason, hint);
}

function explain(expression: Path, value: Value): Unknown {
  const root = rootOf(expression);
  if (root.is("Identifier") && value.kind !== "refinement" && !findBinding(root, root.node.name)) {
    const { name } = root.node;
    const isLibrary = name === "Refinements";
    const likely = nearest(name, ["Refinements", ...visibleBindings(root).map((binding) => binding.name)]);
    const hint = isLibrary
      ? `Import it from "${PACKAGE_NAME}". Only the \`using\` statement needs no import.`
      : likely
        ? `Did you mean \`${likely}\`?`
        : "Import the refinement, or define it with `refine(…)`.";
    // The statement form finds the library without an import, so an error from that lookup is the better one.
    const isAnswered = isLibrary && (value.kind === "unknown" ? value.at !== undefined : value.kind !== "global");
    if (!isAnswered) return unknown(`\`${name}\` is not defined in this file.`, hint, root);
  }
  if (value.kind === "unknown") return value;

  const isCollection = value.kind === "module" || value.kind === "object" || value.kind === "namespace";
  const hint = isCollection
    ? `Name one of its members, as in ${quoted(expression).slice(0, -1)}.Name\`.`
    : NAME_A_CONST;
  return unknown(`${quoted(expression)} is not a refinement.`, hint);
}
