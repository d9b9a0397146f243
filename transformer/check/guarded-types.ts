// A guard has no type parameters, but the `unknown` in `value is Box<unknown>` stands where one would. So the generic
// form of a getter takes the guard's type as it is written, with a parameter in the place of each `unknown` and `any`.
import type * as t from "@babel/types";
import { isFunction, type ParsedFile, type Path, rangeOf } from "../parse/tree.js";
import type { Value } from "../resolve/values.js";
import type { Analysis } from "../scope/analyze.js";
import { quote } from "../text/tokens.js";

/** The type of `this` in the generic form of a getter. */
export interface GenericReceiver {
  readonly parameters: readonly string[];
  /** The type that the getter can be read from, which may be a read-only form of `receiver`. */
  readonly accepted: string;
  readonly receiver: string;
}

/**
 * Gives the generic receiver for a guard. The result is `undefined` for any other target, and for a guard whose type
 * cannot be written in the file of `literal`.
 */
export function guardedType(target: Value, literal: Path, analysis: Analysis): GenericReceiver | undefined {
  const { evaluator } = analysis.reader;
  const call = target.kind === "guard" ? target.call : undefined;
  const argument = call?.node.arguments[0];
  const guard = argument && evaluator.attempt(() => evaluator.valueOf(call!.to(argument)));
  if (guard?.kind !== "function" || !isFunction(guard.path.node)) return undefined;
  const predicate = (guard.path.node.returnType as t.TSTypeAnnotation | undefined)?.typeAnnotation;
  const type = predicate?.type === "TSTypePredicate" ? predicate.typeAnnotation?.typeAnnotation : undefined;
  if (!type || guard.path.node.typeParameters) return undefined;

  const { file } = guard.path;
  const parameters: string[] = [];
  let [text, copied] = ["", rangeOf(type).start];
  for (const leaf of leavesOf(type)) {
    if (leaf.type !== "Identifier") parameters.push(unusedName(`T${parameters.length + 1}`, literal.text));
    const replacement = leaf.type === "Identifier" ? typeName(leaf.name, file, analysis) : parameters.at(-1);
    if (replacement === undefined) return undefined;
    text += file.text.slice(copied, leaf.start!) + replacement;
    copied = leaf.end!;
  }
  const receiver = text + file.text.slice(copied, type.end!);
  return { parameters, accepted: receiver, receiver };
}

/** Lists each `unknown` and `any` in a type, and the first name of each reference, in the order of the text. */
function leavesOf(type: t.Node): t.Node[] {
  if (type.type === "TSUnknownKeyword" || type.type === "TSAnyKeyword") return [type];
  let name = type.type === "TSTypeReference" ? type.typeName : undefined;
  while (name?.type === "TSQualifiedName") name = name.left;
  const children = Object.values(type)
    .flat()
    .filter((child): child is t.Node => typeof child?.type === "string");
  return [...(name ? [name] : []), ...children.flatMap(leavesOf)].sort((a, b) => a.start! - b.start!);
}

/** Gives the text by which the checked file can name a type of another file, or `undefined` if it has none. */
export function typeName(name: string, home: ParsedFile, { file, project }: Analysis): string | undefined {
  const statement = home === file ? undefined : declarerOf(name, home);
  if (!statement) return name;
  const imports = file.program.body.filter((each) => each.type === "ImportDeclaration");
  const source = imports.find(({ source }) => project.load(source.value, file, "import") === home)?.source;
  if (statement.type === "ExportNamedDeclaration" && source) return `import(${quote(source.value)}).${name}`;
  return declarerOf(name, file)?.type === "ImportDeclaration" ? name : undefined;
}

function declarerOf(name: string, { program }: ParsedFile): t.Statement | undefined {
  return program.body.find((statement) => {
    if (statement.type === "ImportDeclaration") return statement.specifiers.some(({ local }) => local.name === name);
    const declaration = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    return (declaration as t.TSInterfaceDeclaration | null)?.id?.name === name;
  });
}

export function unusedName(name: string, text: string): string {
  return new RegExp(`\\b${name}\\b`).test(text) ? unusedName(`${name}_`, text) : name;
}
