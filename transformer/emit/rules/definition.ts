import type * as t from "@babel/types";
import { findBinding } from "../../parse/bindings.js";
import { PURE, skipTrivia } from "../../text/tokens.js";
import { isDotted, type Path, rangeOf } from "../../parse/tree.js";
import { type Part, rootOf } from "../../resolve/refinements.js";
import type { Definition } from "../../scope/activations.js";
import type { DefinitionSite } from "../../sites/site.js";
import { closing, support } from "../../text/code.js";
import { isBuiltInClass } from "../built-in-classes.js";
import type { Context } from "../context.js";
import { isDefaultExport } from "../active-lists.js";
import { declarePaths, definersOf, type Entry, entriesOf, getsPaths } from "../fast-paths.js";
import { manifestOf } from "../manifest.js";
import { rewriteSplit } from "../split/rewrite.js";
import { keepThisAsGiven } from "../strict-members.js";

/** `refine(T, { … })` → `refine(T, { … }, manifest)`, kept in a variable where its members need a name for it. */
export function rewriteDefinition({ path, definition }: DefinitionSite, context: Context): void {
  const { activeLists, rewrites } = context;
  for (const target of definition?.part.targets ?? []) allowAbsence(target, context);
  if (definition) keepThisAsGiven(definition.part, context);
  const isGuard = context.analysis.intrinsics.get(path.node) === "when";
  const declaration = isGuard ? undefined : context.split.declarationAround(path);
  if (declaration?.refinement.call.node === path.node) return rewriteSplit(declaration, context);
  if (declaration?.parts.includes(definition?.part as Part)) return;

  // Making a refinement changes nothing, so a bundler may drop one that is never used.
  const mark = /__PURE__ \*\/\s*$/.test(path.file.text.slice(Math.max(0, path.start - 20), path.start)) ? "" : PURE;
  rewrites.expression(path, "expression", () => {
    const self = !isDefaultExport(path) && activeLists.selfIfUsed(path.node);
    const call = [mark, rewrites.print(path)];
    return self ? [`(${self} = `, call, closing(path, ")")] : call;
  });
  if (isDefaultExport(path)) nameDefaultExport(path, context);
  if (!definition) return;

  const members = definition.part.source;
  const manifest = support(`, ${manifestOf(definition, pathsOf(definition, context), context)}`);
  rewrites.add(members, "scope", () => [rewrites.print(members), manifest]);
  if (definition.literal) keepSpreadAccessors(definition.literal, context);
}

/** `export default refine(…)` → `const self = refine(…); export default self;`, since a bundler keeps an assignment. */
function nameDefaultExport(call: Path, { activeLists, rewrites }: Context): void {
  const value = call.outer();
  const statement = value.parent!;
  rewrites.add(statement, "expression", () => {
    const self = activeLists.selfIfUsed(call.node);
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

/** The tests that a part carries: for each of its dispatchers, if it is the strongest definer in the group that it stands in. */
function pathsOf({ part, group }: Definition, context: Context): [Entry, string][] {
  const parts = group ? context.analysis.reader.resolve(group).parts : [part];
  return entriesOf([part]).flatMap((entry): [Entry, string][] => {
    const definers = getsPaths(part, entry) ? definersOf(parts, entry) : [];
    return definers.at(-1) === part ? [[entry, declarePaths(entry, definers, context)]] : [];
  });
}

/** `Element` → `ifPresent(() => Element)`, for a global class that a platform may lack. */
function allowAbsence(target: Path, { imports, rewrites }: Context): void {
  const root = rootOf(target);
  if (!root.is("Identifier") || !isDotted(target.node)) return;
  const { name } = root.node;
  // `exports` and `module` hold the user's own classes, and the other two are mistakes that the runtime reports.
  if (isBuiltInClass(name) || ["exports", "module", "Proxy", "undefined"].includes(name) || findBinding(root, name))
    return;
  // An older runtime lacks this function, which is called before the manifest's check.
  rewrites.wrap(target, "argument", `${PURE}${imports.runtime("ifPresent")}(${PURE}${imports.checker()}(() => `, "))");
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
