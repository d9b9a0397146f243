import type * as t from "@babel/types";
import { FORMAT_VERSION } from "../../../runtime/define/format.js";
import { findBinding } from "../../parse/bindings.js";
import { quote, skipTrivia } from "../../text/tokens.js";
import { isFunction, type Path, rangeOf } from "../../parse/tree.js";
import type { Definition } from "../../scope/activations.js";
import type { DefinitionSite } from "../../sites/site.js";
import { closing, support } from "../../text/code.js";
import type { Context } from "../context.js";
import { firstStatementOf } from "../helper-placement.js";
import { isDefaultExport } from "../operands.js";
import { probesFor } from "../probes.js";
import { membersFiles, targetText } from "../staleness.js";

/** Making a refinement changes nothing, so a bundler may drop one that is never used. */
const PURE = "/* @__PURE__ */ ";

/** `refine(T, { … })` → `refine(T, { … }, manifest)`, kept in a variable where its members need a name for it. */
export function rewriteDefinition({ path, definition }: DefinitionSite, context: Context): void {
  const { operands, rewrites } = context;
  const mark = /__PURE__ \*\/\s*$/.test(path.file.text.slice(Math.max(0, path.start - 20), path.start)) ? "" : PURE;
  rewrites.expression(path, "expression", () => {
    const self = !isDefaultExport(path) && operands.selfIfUsed(path.node);
    const call = [mark, rewrites.print(path)];
    return self ? [`(${self} = `, call, closing(path, ")")] : call;
  });
  if (isDefaultExport(path)) nameDefaultExport(path, context);
  if (!definition) return;

  const members = rangeOf(path.node.arguments[1]!);
  const manifest = support(`, ${manifestOf(definition, context)}`);
  rewrites.add(members, "scope", () => [rewrites.print(members), manifest]);
  keepThisAsGiven(definition, context);
  if (definition.literal) keepSpreadAccessors(definition.literal, context);
}

/** `export default refine(…)` → `const self = refine(…); export default self;`, since a bundler keeps an assignment. */
function nameDefaultExport(call: Path, { operands, rewrites }: Context): void {
  const value = call.outer();
  const statement = value.parent!;
  rewrites.add(statement, "expression", () => {
    const self = operands.selfIfUsed(call.node);
    const rest = rewrites.drop(value.end, statement.end);
    return (
      self && [
        `const ${self} = ${rewrites.drop(statement.start, value.start)}`,
        rewrites.print(value),
        support(`; export default ${self};${rest}`),
      ]
    );
  });
}

function manifestOf({ part, group }: Definition, context: Context): string {
  const { file, project } = context.analysis;
  const files = context.checksStaleness && membersFiles(part, context.analysis);
  const fields = [
    `format: ${FORMAT_VERSION}`,
    `package: ${quote(project.packages.of(file.filename).name)}`,
    `target: ${quote(targetText(part, context.analysis))}`,
    `members: [${[...part.keys].map(quote).join(", ")}]`,
    ...(group && part.using.length > 0 ? [`group: () => ${context.operands.selfOf(group)}`] : []),
    ...(files ? [`check: ${PURE}${context.imports.runtime("checkMembers")}(${files})`] : []),
    ...probesFor([part], context.analysis),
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
  rewrites.add(object, "argument", () => [
    support(`${PURE}(() => { "use strict"; return `),
    rewrites.print(object),
    support("; })()"),
  ]);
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
 * to `Object.assign`, it runs the literal's own getters too. For the same reason no bundler drops a spread.
 */
function keepSpreadAccessors(literal: Path<t.ObjectExpression>, context: Context): void {
  const { imports, rewrites } = context;
  const spreads = literal.node.properties.filter(({ type }) => type === "SpreadElement").map(rangeOf);
  if (spreads.length === 0) return;

  rewrites.wrap(literal, "expression", `${PURE}${imports.runtime("mergeMembers")}(`, ")");
  for (const { start, end } of spreads) {
    const source = { start: start + "...".length, end };
    rewrites.add({ start, end }, "expression", () => ["}, ", rewrites.print(source), ", {"]);
    const next = skipTrivia(literal.file.text, end);
    if (literal.file.text[next] === ",") rewrites.replace({ start: next, end: next + 1 }, "");
  }
}
