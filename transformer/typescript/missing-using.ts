// Which namespace of the bundled library has the method that a receiver lacks.
import { join } from "node:path";
import type { Range } from "../text/positions.js";
import { RUNTIME_DIRECTORY } from "../system/files.js";
import type { Part } from "../resolve/refinements.js";
import { analyze } from "../scope/analyze.js";
import { nodeSystem } from "../system/index.js";
import { nodesAt, type SyntaxNode, type Type, type Types } from "../check/checker.js";
import { TypeFacts } from "../check/type-facts.js";

/** "Property does not exist", and the same with a suggestion of a name, a library or a static member. */
export const MISSING_PROPERTY = [2339, 2550, 2551, 2576];

/** The `using` operands that would give a receiver the property which a diagnostic's range names. */
export function missingUsings(types: Types, filename: string, text: string, name: Range): string[] {
  const member = text.slice(name.start, name.end);
  const tree = /^\s*[!(<`]|^\?\.\(/.test(text.slice(name.end, name.end + 80)) ? types.treeOf(filename) : undefined;
  const providers = tree ? library().filter(({ part }) => part.keys.has(`call ${member}`)) : [];
  if (providers.length === 0) return [];

  const [access] = nodesAt(tree!, [{ start: name.start - 1, end: name.end }]) as (SyntaxNode & {
    expression?: SyntaxNode;
  })[];
  if (!access?.expression) return [];
  const facts = new TypeFacts(types);
  const alternatives = facts.alternativesOf(types.typesOf([access.expression])[0]!);
  const fitting = providers.filter(({ part }) => alternatives.some((type) => fits(part, type, facts, types)));
  return [...new Set(fitting.map(({ operand }) => operand))];
}

export function missingUsingHint(operands: readonly string[]): string {
  return `It is a refined method: add ${operands.map((operand) => `\`using ${operand};\``).join(" or ")} above this line.`;
}

/** The library's types need not be in the program, so its targets are recognised by name and structure. */
function fits(
  { libraryTarget: target = "", isStatic }: Part,
  type: Type,
  facts: TypeFacts,
  { checker, TypeFlags }: Types,
): boolean {
  const is = (pattern: string): boolean =>
    facts.ancestryOf(type).some(({ name }) => RegExp(`^${pattern}$`, "i").test(name));
  const has = (name: string): boolean => facts.propertyOf(type, name) !== undefined;
  if (!facts.isKnown(type)) return false;
  if (isStatic || target.endsWith("Class")) {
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

/** The names under `Refinements`. */
export function libraryNamespaces(): string[] {
  return [...new Set(library().map(({ operand }) => operand.slice(operand.indexOf(".") + 1)))];
}

let parts: { operand: string; part: Part }[] | undefined;

/** Read as the compiler reads it for any file, and only once a diagnostic calls for it. */
function library(): { operand: string; part: Part }[] {
  if (parts) return parts;
  const analysis = analyze("using Refinements.String;", {
    filename: join(RUNTIME_DIRECTORY, "../probe.ts"),
    system: nodeSystem,
  })!;
  const { evaluator } = analysis.reader;
  const { operand } = analysis.active.activations[0]!;
  const namespaces = evaluator.member({ kind: "package" }, "Refinements");
  const names = namespaces.kind === "module" ? evaluator.namesOf(namespaces) : [];
  return (parts = [...names].flatMap((name) => {
    const refinement = analysis.reader.resolve(operand, evaluator.member(namespaces, name));
    return refinement.parts.map((part) => ({ operand: `Refinements.${name}`, part }));
  }));
}
