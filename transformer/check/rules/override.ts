import type * as t from "@babel/types";
import { isInList, type ParsedFile, type Path, propertyName, rangeOf } from "../../parse/tree.js";
import type { Definition } from "../../scope/activations.js";
import { type Code, marker, support } from "../../text/code.js";
import type { Range } from "../../text/positions.js";
import { refusal } from "../casts.js";
import { typeName } from "../guarded-types.js";
import type { PartAlias } from "../part-aliases.js";
import { candidatesIn, type Plan } from "../plan.js";
import { isBundled, NATIVE, type Query } from "../queries.js";
import { BUILT_IN_FIELDS } from "../type-facts.js";

/**
 * Asks of each member that is written for a class whether it conflicts with another.
 *
 * @param group the aliases of the parts that are defined together, this one among them
 * @returns a function that prints the statements which report the conflicts
 */
export function planOverrides({ part, literal }: Definition, group: readonly PartAlias[], plan: Plan): () => Code {
  const target = plan.analysis.reader.targetOf(part);
  const self = group.find((alias) => alias.part === part);
  const mayBeClass = target.kind === "class" || target.kind === "unknown";
  if (!self || (part.form !== "" && part.form !== "functions")) return () => "";

  const files = new Set([plan.analysis.file, ...(target.kind === "class" ? [target.path.file] : [])]);
  let subclasses: ReturnType<typeof subclassesIn> | undefined;
  const declarations: Code[] = [];
  const queries = literal!.node.properties.flatMap((property) => {
    const name = property.type === "SpreadElement" ? undefined : propertyName(property);
    const isAccessor = part.keys.has(`get ${name}`);
    const key = `${isAccessor ? "get" : "call"} ${name}` as const;
    if (name === undefined || !part.keys.has(key) || (property as t.ObjectMethod).kind === "set") return [];
    if (!mayBeClass && !(target.kind === "global" && isAccessor && BUILT_IN_FIELDS.has(name))) return [];

    const siblings = group.filter(
      (alias) =>
        alias !== self && alias.part.keys.has(key) && alias.part.form !== "pair" && alias.part.form !== "right",
    );
    const candidates = [self, ...siblings].map((alias) => ({ alias, member: name, isAccessor }));
    subclasses ??= [...files].flatMap((file) => subclassesIn(file, plan));
    const others = subclasses.filter(({ names }) => names.has(name));
    for (const each of others)
      declarations.push(plan.syntax.declareAlias(marker(each, plan.syntax.freshName()), each.type));
    const query = plan.ask({ kind: "override", name, candidates, others }, part.targets[0]!);
    plan.answers.set(query, NATIVE);
    return [{ query, token: rangeOf((property as t.ObjectMethod).key) }];
  });

  return () => [support(declarations), conflictsOf(queries, plan)];
}

/** Asks of each member of a class whether it conflicts with a refinement of a base class that is active there. */
export function planSubclass(path: Path<t.ClassDeclaration>, plan: Plan): void {
  const { id, body, superClass } = path.node;
  const { active, file } = plan.analysis;
  const statement = path.closest(isInList)!;
  const subclass = {};
  const isComparedAlready = ({ call }: PartAlias["part"]): boolean =>
    call.file === file && statement.parent!.is("Program") && !path.parent!.is("ExportDefaultDeclaration");

  const queries = body.body.flatMap((member) => {
    const name = "key" in member && !member.static ? propertyName(member as t.ClassMethod) : undefined;
    if (!id || name === undefined || !active.definesName(name)) return [];
    const candidates = (["call", "get"] as const)
      .flatMap((kind) =>
        candidatesIn(plan.aliasesOf(active.find(kind, name, statement.start)), "accessor", `${kind} ${name}`),
      )
      .filter((candidate) => !isBundled(candidate) && !isComparedAlready(candidate.alias.part));
    if (candidates.length === 0) return [];
    const query = plan.ask({ kind: "subclass", name, candidates, others: [subclass] }, rangeOf(superClass!));
    plan.answers.set(query, NATIVE);
    return [{ query, token: rangeOf((member as t.ClassMethod).key) }];
  });
  if (queries.length === 0) return;
  const alias = support(plan.syntax.declareAlias(marker(subclass, plan.syntax.freshName()), `typeof ${id!.name}`));
  plan.rewrite(statement, "statement", () => [plan.print(statement), alias, conflictsOf(queries, plan)]);
}

/** Writes a statement for each conflict, which reports it at the member's name. */
function conflictsOf(queries: readonly { query: Query; token: Range }[], plan: Plan): Code {
  return queries.map(({ query, token }) => {
    const conflict = plan.answers.get(query)?.conflict;
    return conflict ? [refusal(token, conflict), "; "] : "";
  });
}

/** Lists the classes at a file's top level that extend another and that the checked file can name. */
function subclassesIn(file: ParsedFile, plan: Plan): { type: string; names: Set<string | undefined> }[] {
  return file.program.body.flatMap((statement) => {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type !== "ClassDeclaration" || !node.superClass || !node.id) return [];
    const name = typeName(node.id.name, file, plan.analysis);
    const names = node.body.body.map((member) => ("key" in member ? propertyName(member as t.ClassMethod) : undefined));
    return name ? [{ type: `typeof ${name}`, names: new Set(names) }] : [];
  });
}
