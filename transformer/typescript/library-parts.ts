// The parts of the bundled library, and which types they are for. A project need not have the library's types in its
// program, so all of this goes by names and structure.
import { join } from "node:path";
import type { MemberKey } from "../../runtime/define/format.js";
import type { Type, Types } from "../check/checker.js";
import type { TypeFacts } from "../check/type-facts.js";
import type { Part } from "../resolve/refinements.js";
import { nameOf } from "../scope/active-refinements.js";
import { analyze } from "../sites/analyze-source.js";
import { RUNTIME_DIRECTORY } from "../system/files.js";
import { nodeSystem } from "../system/index.js";

// A test compares these with the `this` of each member.
const CHANGES_RECEIVER =
  /InPlace$|^(?:push|append|prepend|insert|clear|(?:delete|supplant|replace|fill)(?:At|If|By|With)?|<<|\[\]=)$/;
const NEEDS_NUMBERS =
  /^(?:Series|Statistics)\.(?!prev$|atFraction$|sorted(?:Median|Percentile|Sample)$|takeNths$)|^Array\.mean$/;

/** Lists the library's members that take a receiver of this type, each with the refinement expression that gives it. */
export function libraryMembersFor(
  type: Type,
  types: Types,
  facts: TypeFacts,
): { expression: string; key: MemberKey }[] {
  const isContainer = types.checker.isArrayLikeType(type) || !!facts.propertyOf(type, "entries");
  const isReadonly =
    isContainer && !facts.isPlain(type) && !facts.propertyOf(type, "push") && !facts.propertyOf(type, "clear");
  const elements = facts.typeArgumentsOf(type).flatMap((each) => facts.alternativesOf(each));
  const areAll = (test: (each: Type) => unknown): boolean =>
    elements.every((each) => !facts.isKnown(each) || test(each));
  const hasElementsFor = (member: string): boolean =>
    NEEDS_NUMBERS.test(member)
      ? areAll(({ flags }) => flags & types.TypeFlags.NumberLike)
      : member === "RubyArray.abbrev"
        ? areAll(({ flags }) => flags & (types.TypeFlags.StringLike | types.TypeFlags.ESSymbolLike))
        : member !== "RubyArray.transpose" || areAll((each) => !facts.isPrimitive(each));
  const known = new Map<string, boolean>();
  return library().flatMap(({ expression, part }) => {
    const target = `${part.form} ${part.libraryTarget}`;
    if (!known.has(target)) known.set(target, fits(part, type, facts, types));
    const takes = (name: string): boolean =>
      !(isReadonly && CHANGES_RECEIVER.test(name)) && hasElementsFor(`${expression.split(".")[1]}.${name}`);
    return known.get(target)
      ? [...part.keys].filter((key) => takes(nameOf(key))).map((key) => ({ expression, key }))
      : [];
  });
}

/** Whether a part of the library refines a type. */
function fits(
  { libraryTarget: target = "", form }: Part,
  type: Type,
  facts: TypeFacts,
  { checker, TypeFlags }: Types,
): boolean {
  const is = (pattern: string): boolean =>
    facts.ancestryOf(type).some(({ name }) => RegExp(`^${pattern}$`, "i").test(name));
  const has = (name: string): boolean => facts.propertyOf(type, name) !== undefined;
  if (!facts.isKnown(type)) return false;
  if (form === "static" || target.endsWith("Class")) {
    return facts.isFunction(type) && (target === "streamClass" || is(`${target.replace("Class", "")}(Constructor)?`));
  }

  switch (target) {
    case "object":
      return true;
    case "string":
      return (type.flags & TypeFlags.StringLike) !== 0 || (facts.isPrimitive(type) && has("charAt"));
    case "symbol":
      return (type.flags & TypeFlags.ESSymbolLike) !== 0;
    case "array":
      return checker.isArrayLikeType(type);
    case "fn":
      return facts.isFunction(type);
    case "plainObject":
      return facts.isPlain(type);
    case "data":
    case "struct":
      return facts.isPlain(type) || (facts.isOfClass(type) && !facts.isFunction(type));
    case "stream":
      return has("write");
    case "logger":
      return has("groupEnd");
    default:
      return is(`(Readonly)?${target}`);
  }
}

/** Lists the names under `Refinements`. */
export function libraryNamespaces(): string[] {
  return [...new Set(library().map(({ expression }) => expression.slice(expression.indexOf(".") + 1)))];
}

let parts: { expression: string; part: Part }[] | undefined;

/**
 * Reads the library's parts as the compiler would for any file. That waits until a diagnostic or a completion needs
 * them.
 */
function library(): { expression: string; part: Part }[] {
  if (parts) return parts;
  const analysis = analyze("using Refinements.String;", {
    filename: join(RUNTIME_DIRECTORY, "../library-user.ts"),
    system: nodeSystem,
  })!;
  const { evaluator } = analysis.reader;
  const { expression } = analysis.active.activations[0]!;
  const namespaces = evaluator.member({ kind: "package" }, "Refinements");
  const names = namespaces.kind === "module" ? evaluator.namesOf(namespaces) : [];
  return (parts = [...names].flatMap((name) => {
    const refinement = analysis.reader.resolve(expression, evaluator.member(namespaces, name));
    return refinement.parts.map((part) => ({ expression: `Refinements.${name}`, part }));
  }));
}
