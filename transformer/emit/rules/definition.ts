import type * as t from "@babel/types";
import { FORMAT_VERSION } from "../../../runtime/define/format.js";
import { PURE, quote, skipTrivia } from "../../text/tokens.js";
import { type Path, rangeOf } from "../../parse/tree.js";
import type { Definition } from "../../scope/activations.js";
import type { DefinitionSite } from "../../sites/site.js";
import { closing, support } from "../../text/code.js";
import type { Context } from "../context.js";
import { isDefaultExport } from "../operands.js";
import { probesFor } from "../probes.js";
import { membersFiles, targetText } from "../staleness.js";
import { keepThisAsGiven } from "../strict-members.js";

/** `refine(T, { … })` → `refine(T, { … }, manifest)`, kept in a variable where its members need a name for it. */
export function rewriteDefinition({ path, definition }: DefinitionSite, context: Context): void {
  const { operands, rewrites } = context;
  // Making a refinement changes nothing, so a bundler may drop one that is never used.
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
  keepThisAsGiven(definition.part, context);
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
