import type * as t from "@babel/types";
import { type ParsedFile, propertyName, rangeOf } from "../../parse/tree.js";
import type { Definition } from "../../scope/activations.js";
import { type Code, marker, support } from "../../text/code.js";
import { refusal } from "../casts.js";
import { typeName } from "../guarded-types.js";
import type { PartAlias } from "../part-aliases.js";
import type { Plan } from "../plan.js";
import { NATIVE } from "../queries.js";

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
  if (!self || !mayBeClass || (part.form !== "" && part.form !== "functions")) return () => "";

  const files = new Set([plan.analysis.file, ...(target.kind === "class" ? [target.path.file] : [])]);
  const subclasses = [...files].flatMap((file) => subclassesIn(file, plan));
  const declarations: Code[] = [];
  const queries = literal!.node.properties.flatMap((property) => {
    const name = property.type === "SpreadElement" ? undefined : propertyName(property);
    const isAccessor = part.keys.has(`get ${name}`);
    const key = `${isAccessor ? "get" : "call"} ${name}` as const;
    if (name === undefined || !part.keys.has(key) || (property as t.ObjectMethod).kind === "set") return [];

    const siblings = group.filter(
      (alias) =>
        alias !== self && alias.part.keys.has(key) && alias.part.form !== "pair" && alias.part.form !== "right",
    );
    const candidates = [self, ...siblings].map((alias) => ({ alias, member: name, isAccessor }));
    const others = subclasses.filter(({ names }) => names.has(name));
    for (const each of others)
      declarations.push(plan.syntax.declareAlias(marker(each, plan.syntax.freshName()), each.type));
    const query = plan.ask({ kind: "override", name, candidates, others }, part.targets[0]!);
    plan.answers.set(query, NATIVE);
    return [{ query, token: rangeOf((property as t.ObjectMethod).key) }];
  });

  return () => [
    support(declarations),
    queries.map(({ query, token }) => {
      const conflict = plan.answers.get(query)?.conflict;
      return conflict ? [refusal(token, conflict), "; "] : "";
    }),
  ];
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
