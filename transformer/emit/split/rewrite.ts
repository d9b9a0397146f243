// const A = refine(T, { m() {}, n() {} });
//   → const T1 = T, origin = ["", T1], m1 = { m() {} }, n1 = { n() {} };
//     const A = refine(T1, mergeMembers(m1, n1), manifest);
//     const A_m = splitMethod("m", mPaths, part(origin, m1)), A_n = splitMethod("n", nPaths, part(origin, n1));
//
// Each constant is pure and has a statement of its own, so a bundler keeps only those that a site leads to.
// All the user's text stays in its order.
import type * as t from "@babel/types";
import { type Node, type Path, rangeOf } from "../../parse/tree.js";
import { isOperatorKey } from "../../resolve/operators.js";
import type { Part } from "../../resolve/refinements.js";
import { type Code, joined, support } from "../../text/code.js";
import type { Range } from "../../text/positions.js";
import { accessor, literalKey, propertyKey, PURE, quote } from "../../text/tokens.js";
import { dottedPath } from "../active-lists.js";
import { isBuiltInClass } from "../built-in-classes.js";
import type { Context } from "../context.js";
import { declarePaths, definersOf, type Entry, entriesOf, tableName } from "../fast-paths.js";
import { manifestOf } from "../manifest.js";
import { inStrictFunction } from "../strict-members.js";
import { exportNameOf, type SplitDeclaration } from "./declarations.js";

const MAKERS = { call: "splitMethod", get: "splitGetter", set: "splitSetter", op: "splitOperator" } as const;

/** A range of the source that gets a constant of its own. */
interface Hoisted extends Range {
  readonly name: string;
  readonly wrap: (code: Code) => Code;
}

/** The constants that one `refine` call is taken apart into. */
interface SplitPart {
  readonly hoisted: Hoisted[];
  readonly targets: string[];
  readonly origin: string;
  /** The expressions that the whole refinement merges. */
  readonly sources: string[];
  /** The constant that holds each property of the literal. */
  readonly holders: Map<Node, string>;
}

export function rewriteSplit(declaration: SplitDeclaration, context: Context): void {
  const { activeLists, analysis, imports, names, rewrites, split } = context;
  const { statement, refinement, parts, isExported } = declaration;
  const { call } = refinement;
  const pieces = new Map(parts.map((part) => [part, splitPart(part, context)]));
  const entries = entriesOf(parts);
  const paths = new Map(entries.map((entry) => [entry, declarePaths(entry, definersOf(parts, entry), context)]));

  const wholeOf = (part: Part): string => {
    const { targets, origin, sources } = pieces.get(part)!;
    const members =
      sources.length === 1 ? sources[0] : `${PURE}${imports.runtime("mergeMembers")}(${sources.join(", ")})`;
    const own = [...paths].filter(([entry]) => definersOf(parts, entry).at(-1) === part);
    // Rspack drops a call only if its arguments are names or calls that are marked as pure.
    const manifest = names.fresh("manifest");
    later.push(`${manifest} = ${manifestOf(analysis.definitions.get(part.call.node)!, own, context, origin)}`);
    return `${PURE}${calleeOf(part.call)}(${[...targets, members, manifest].join(", ")})`;
  };
  const dispatcherOf = (entry: Entry): string => {
    const list = definersOf(parts, entry).map((part) => pieceOf(part, pieces.get(part)!, entry, context));
    const key = entry.access === "op" ? quote(entry.key) : propertyKey(entry.key);
    const made = `${imports.runtime(MAKERS[entry.access])}(${[key, paths.get(entry), ...list].join(", ")})`;
    // To webpack and Rolldown, reading a module's export in an argument is a use of it, even where the call is dropped.
    const readsExport = definersOf(parts, entry).some((part) => !isHeld(part, pieces.get(part)!, entry));
    return `${split.localOf(declaration, entry)} = ${PURE}${readsExport ? `(() => ${made})()` : made}`;
  };

  const hoisted = [...pieces.values()].flatMap((each) => each.hoisted);
  const later = [...pieces].map(([{ form }, { origin, targets }]) => {
    const list = `[${[quote(form), ...targets].join(", ")}]`;
    // The manifest has the same check, but a bundler may drop the whole refinement and keep some of its members.
    return `${origin} = ${context.runtimeIsExternal ? imports.checked(list) : list}`;
  });
  let value: string;
  if (parts[0]!.call.node === call.node) {
    value = wholeOf(parts[0]!);
  } else {
    const args = call.node.arguments.map((node) => {
      const argument = call.to(node);
      const part = parts.find((each) => each.call.node === argument.inner().node);
      const name = part ? activeLists.nameSelf(part.call) : names.fresh("part");
      const isSpread = node.type === "SpreadElement";
      const whole = part && wholeOf(part);
      if (whole) later.push(`${name} = ${whole}`);
      else hoisted.push({ ...rangeIn(argument), name, wrap: (code) => (isSpread ? ["[", code, "]"] : code) });
      return isSpread ? `...${name}` : name;
    });
    value = `${PURE}${calleeOf(call)}(${args.join(", ")})`;
  }

  const owner = call.outer().parent!;
  const name = owner.is("VariableDeclarator") ? owner.to(owner.node.id).text : activeLists.nameSelf(call);
  const keyword = statement.is("ExportNamedDeclaration") ? "export const" : "const";
  const exported = entries.map(
    (entry) => `${split.localOf(declaration, entry)} as ${exportNameOf(declaration, entry)}`,
  );
  const rest = [
    `${later.join("; const ")}; ${keyword} ${name} = ${value};`,
    ...(statement.is("ExportDefaultDeclaration") ? [` export default ${name};`] : []),
    ...entries.map((entry) => ` const ${dispatcherOf(entry)};`),
    ...(entries.length > 0 && isExported ? [` export { ${exported.join(", ")} };`] : []),
  ];

  hoisted.sort((a, b) => a.start - b.start);
  // A bundler warns of an annotation that no longer stands before a call.
  const gap = (start: number, end: number): string =>
    rewrites.drop(start, end).replace(/\/\* *[@#]__PURE__ *\*\//g, "");
  rewrites.add(statement, "statement", () => [
    "const ",
    joined(
      hoisted.map((each, index) => [
        gap(hoisted[index - 1]?.end ?? statement.start, each.start),
        `${each.name} = `,
        each.wrap(rewrites.print(each)),
      ]),
      "; const ",
    ),
    ["; const ", gap(hoisted.at(-1)!.end, statement.end), support(rest)],
  ]);
}

const rangeIn = ({ start, end }: Range): Range => ({ start, end });

const calleeOf = (call: Path<t.CallExpression>): string => dottedPath(call.to(call.node.callee));

function splitPart(part: Part, { names, strictLiterals }: Context): SplitPart {
  const hoisted: Hoisted[] = part.targets.map((target) => ({
    ...rangeIn(target),
    name: names.fresh("target"),
    wrap: (code) => code,
  }));
  const targets = hoisted.map(({ name }) => name);
  const [sources, holders] = [[] as string[], new Map<Node, string>()];
  const literal = part.source.inner();
  if (!literal.is("ObjectExpression")) sources.push(dottedPath(literal));

  const nameByNode = new Map([...part.members!.providers].map(([name, { node }]) => [node, name]));
  const properties = literal.is("ObjectExpression") ? literal.node.properties : [];
  for (let index = 0; index < properties.length; index++) {
    const first = properties[index]!;
    if (first.type === "SpreadElement") {
      sources.push(dottedPath(literal.to(first.argument)));
      continue;
    }
    const partners = part.members!.written.get(nameByNode.get(properties[index + 1]!) ?? "");
    const last = partners?.length === 2 && partners[0]!.node === first ? properties[++index]! : first;
    const key = nameByNode.get(last) ?? "";
    const name = names.fresh(tableName({ access: isOperatorKey(key) ? "op" : "call", key }));
    const wrap = (code: Code): Code =>
      strictLiterals.has(literal.node) ? inStrictFunction(["{ ", code, " }"]) : ["{ ", code, " }"];
    hoisted.push({ start: rangeOf(first).start, end: rangeOf(last).end, name, wrap });
    holders.set(last, name);
    sources.push(name);
  }
  return { hoisted, targets, origin: names.fresh("origin"), sources, holders };
}

/** The name of the member that answers for a dispatcher. */
function answeringName({ members }: Part, { key }: Entry): string {
  return members!.byName.has(key) ? key : key === "!=" ? "==" : "<=>";
}

/** Whether that member is written in the `refine` call, and so has a constant of its own. */
function isHeld(part: Part, { holders }: SplitPart, entry: Entry): boolean {
  return holders.has(part.members!.providers.get(answeringName(part, entry))!.node);
}

/** A part with just the member that answers for a dispatcher. */
function pieceOf(part: Part, { origin, holders }: SplitPart, entry: Entry, { imports }: Context): string {
  const { form, members } = part;
  const name = answeringName(part, entry);
  const provider = members!.providers.get(name)!;
  const owner =
    holders.get(provider.node) ??
    dottedPath(provider.is("SpreadElement") ? provider.to(provider.node.argument) : provider);

  // A bundler drops the other exports of a module that is only asked for this one.
  const alone = `{ ${literalKey(name)}: ${owner}${accessor(name)} }`;
  const isFromModule = members!.fromModules.has(name);
  if (form === "functions" && isFromModule && isKnownClass(part)) {
    return `${PURE}${imports.runtime("exportPart")}(${origin}, ${propertyKey(name)}, ${owner}${accessor(name)})`;
  }
  const isFunction = members!.written.get(name)!.length > 0;
  const source = isFromModule
    ? isFunction
      ? alone
      : `${PURE}${imports.runtime("exported")}(${alone})`
    : members!.fromModules.size > 0 && !holders.has(provider.node)
      ? alone
      : owner;
  const args = [origin, source, ...(form === "functions" && isFromModule ? ["true"] : [])];
  return `${PURE}${imports.runtime(makerOf(part, provider, imports.isLibrary))}(${args.join(", ")})`;
}

/** A bundle is spared the runtime's checks of a part where the text shows that they would pass. */
function makerOf(
  part: Part,
  provider: Path,
  isLibrary: boolean,
): "functionsPart" | "operandPart" | "knownPart" | "part" {
  const { form } = part;
  if (form === "functions") return "functionsPart";
  if (form === "right" || form === "pair") return "operandPart";
  // The library's build loads each whole refinement, which makes the same checks.
  return isLibrary || (isKnownClass(part) && provider.is("ObjectMethod")) ? "knownPart" : "part";
}

function isKnownClass({ call, target }: Part): boolean {
  return target.kind === "class"
    ? target.path.file === call.file
    : target.kind === "global" && isBuiltInClass(target.name);
}
