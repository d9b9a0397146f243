import type * as t from "@babel/types";
import { FORMAT_VERSION } from "../../../runtime/define/format.js";
import { findBinding } from "../../parse/bindings.js";
import { quote, skipTrivia } from "../../text/tokens.js";
import { isFunction, type Path, rangeOf } from "../../parse/tree.js";
import type { Part } from "../../resolve/refinements.js";
import type { Definition } from "../../scope/activations.js";
import type { DefinitionSite } from "../../sites/site.js";
import { closing } from "../../text/code.js";
import type { Context } from "../context.js";
import { firstStatementOf } from "../helper-placement.js";
import { membersFiles } from "../staleness.js";

/** `refine(T, { … })` → `self = refine(T, { … }, manifest)`, and likewise the `self` of a `refinement(…)`. */
export function rewriteDefinition({ path, definition }: DefinitionSite, context: Context): void {
  const { operands, rewrites } = context;
  const isBare = path.parent!.is("VariableDeclarator", "ExportDefaultDeclaration");
  rewrites.expression(path, "expression", () => {
    const self = operands.selfIfUsed(path.node);
    const assignment = self && [`${self} = `, rewrites.print(path)];
    return !assignment || isBare ? assignment : ["(", assignment, closing(path, ")")];
  });
  if (!definition) return;

  rewrites.wrap(rangeOf(path.node.arguments[1]!), "scope", "", `, ${manifestOf(definition, context)}`);
  keepThisAsGiven(definition, context);
  if (definition.literal) keepSpreadAccessors(definition.literal, definition.part, context);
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

  if (literal && !context.isStrict(literal)) wrapInStrictFunction(literal, context);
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

function wrapInStrictFunction(object: Path, { rewrites }: Context): void {
  rewrites.wrap(object, "argument", '(() => { "use strict"; return ', "; })()");
}

function makeStrict(path: Path, context: Context): void {
  const { node } = path;
  context.madeStrict.add(node);
  if (!isFunction(node)) return wrapInStrictFunction(path, context);

  // The language forbids the directive in a function with defaults, patterns or a rest parameter.
  const allowsDirective = node.params.every(({ type }) => type === "Identifier");
  if (allowsDirective && node.type !== "ArrowFunctionExpression" && node.body.body.length > 0) {
    context.rewrites.insert(firstStatementOf(path.to(node.body)), "directive", '"use strict"; ');
  }
}

/**
 * `{ a() {}, ...b }` → `mergeMembers({ a() {}, }, b, {})`, because a spread runs getters. Once a tool has lowered it
 * to `Object.assign`, it runs the literal's own getters too.
 */
function keepSpreadAccessors(literal: Path<t.ObjectExpression>, { members }: Part, context: Context): void {
  const { imports, rewrites } = context;
  const hasAccessor = ({ node }: Path): boolean =>
    node.type === "ObjectExpression" &&
    node.properties.some((property) => property.type === "ObjectMethod" && property.kind !== "method");
  const spreads = literal.node.properties.filter(({ type }) => type === "SpreadElement").map(rangeOf);
  if (spreads.length === 0 || !members!.sources.some(hasAccessor)) return;

  rewrites.wrap(literal, "expression", `${imports.runtime("mergeMembers")}(`, ")");
  for (const { start, end } of spreads) {
    const source = { start: start + "...".length, end };
    rewrites.add({ start, end }, "expression", () => ["}, ", rewrites.print(source), ", {"]);
    const next = skipTrivia(literal.file.text, end);
    if (literal.file.text[next] === ",") rewrites.replace({ start: next, end: next + 1 }, "");
  }
}
