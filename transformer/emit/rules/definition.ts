import type * as t from "@babel/types";
import { FORMAT_VERSION } from "../../../runtime/define/format.js";
import { findBinding } from "../../parse/bindings.js";
import { quote, skipTrivia } from "../../text/tokens.js";
import { isFunction, type Path, rangeOf } from "../../parse/tree.js";
import type { Part } from "../../resolve/refinements.js";
import type { Definition } from "../../scope/activations.js";
import type { Context } from "../context.js";
import { firstStatementOf } from "../helper-placement.js";
import { membersFiles } from "../staleness.js";

/** `refine(T, { … })` → `self = refine(T, { … }, manifest)`, and likewise the `self` of a `refinement(…)`. */
export function rewriteDefinition(call: Path<t.CallExpression>, context: Context): void {
  const { edits } = context;
  const turn = edits.reserve();
  const definition = context.analysis.definitions.get(call.node);
  if (definition) {
    const members = call.to(call.node.arguments[1]!);
    edits.close(members, `, ${manifestOf(definition, context)}`);
    keepThisAsGiven(definition, context);
    if (definition.literal) keepSpreadAccessors(definition.literal, definition.part, context);
  }
  for (const argument of call.node.arguments) context.visit(call.to(argument));

  const self = context.operands.selfIfUsed(call.node);
  const isBare = call.parent!.is("VariableDeclarator", "ExportDefaultDeclaration");
  if (self) edits.wrap(call, `${isBare ? "" : "("}${self} = `, isBare ? "" : ")", call.start, turn);
}

function manifestOf({ part, group }: Definition, context: Context): string {
  const { file, project } = context.analysis;
  const files = membersFiles(part, context.analysis);
  const fields = [
    `format: ${FORMAT_VERSION}`,
    `package: ${quote(project.packages.of(file.filename).name)}`,
    `members: [${[...part.keys].map(quote).join(", ")}]`,
    ...(group && part.using.length > 0 ? [`group: () => ${context.operands.selfOf(group)}`] : []),
    ...(files ? [`files: ${files}`] : []),
  ];
  return `{ ${fields.join(", ")} }`;
}

/** A sloppy function boxes a primitive `this`, and replaces a nullish one, so members that may get one are made strict. */
function keepThisAsGiven({ part, literal }: Definition, context: Context): void {
  const { target, isStatic, members } = part;
  const isObjectsOnly =
    target.kind === "class" ||
    (target.kind === "guard" && target.isPlainObject) ||
    (target.kind === "global" && !/^(String|Number|BigInt|Boolean|Symbol|Object)$/.test(target.name));
  if (isStatic || isObjectsOnly) return;

  if (literal && !context.isStrict(literal)) context.edits.wrap(literal, '(() => { "use strict"; return ', "; })()");
  for (const source of members!.sources) {
    if (source.file !== part.call.file || source.node === literal?.node) continue;
    const path = source.is("Identifier") ? functionNamed(source, context) : source;
    if (path && !context.isStrict(path) && !context.madeStrict.has(path.node)) makeStrict(path, context);
  }
}

function functionNamed(name: Path<t.Identifier>, { analysis }: Context): Path | undefined {
  if (findBinding(name, name.node.name)?.kind === "import") return undefined;
  const value = analysis.reader.evaluator.valueOf(name);
  return value.kind === "function" && value.path.file === name.file ? value.path : undefined;
}

function makeStrict(path: Path, { edits, madeStrict }: Context): void {
  const { node } = path;
  madeStrict.add(node);
  if (!isFunction(node)) return edits.wrap(path, '(() => { "use strict"; return ', "; })()", path.start, -1);

  // The language forbids the directive in a function with defaults, patterns or a rest parameter.
  const allowsDirective = node.params.every(({ type }) => type === "Identifier");
  if (allowsDirective && node.type !== "ArrowFunctionExpression" && node.body.body.length > 0) {
    edits.support(firstStatementOf(path.to(node.body)), '"use strict"; ', "directive");
  }
}

/** `{ a() {}, ...b }` → `mergeMembers({ a() {}, }, b, {})`, since a spread runs getters. Once it is lowered to
 * `Object.assign`, it runs those of the literal itself too.
 */
function keepSpreadAccessors(literal: Path<t.ObjectExpression>, { members }: Part, { edits, imports }: Context): void {
  const hasAccessor = ({ node }: Path): boolean =>
    node.type === "ObjectExpression" &&
    node.properties.some((property) => property.type === "ObjectMethod" && property.kind !== "method");
  if (!literal.node.properties.some(({ type }) => type === "SpreadElement") || !members!.sources.some(hasAccessor))
    return;

  edits.wrap(literal, `${imports.runtime("mergeMembers")}(`, ")");
  for (const property of literal.node.properties) {
    if (property.type !== "SpreadElement") continue;
    const { start, end } = rangeOf(property);
    edits.replace(start, start + "...".length, "}, ");
    edits.close({ start, end }, ", {");
    const next = skipTrivia(literal.file.text, end);
    if (literal.file.text[next] === ",") edits.replace(next, next + 1, "");
  }
}
