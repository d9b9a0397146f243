// The last argument of a compiled `refine` call, which docs/format.md describes.
import { FORMAT_VERSION } from "../../runtime/define/format.js";
import type { Part } from "../resolve/refinements.js";
import type { Definition } from "../scope/activations.js";
import { literalKey, propertyKey, PURE, quote } from "../text/tokens.js";
import type { Context } from "./context.js";
import { type Entry, tableName } from "./fast-paths.js";
import { membersFiles, targetText } from "./staleness.js";

/**
 * @param paths the dispatchers that the part carries tests for, each with the name of the function that has them
 * @param origin for a split part, the constant that its pieces are made from
 */
export function manifestOf(
  { part, group }: Definition,
  paths: readonly (readonly [Entry, string])[],
  context: Context,
  origin?: string,
): string {
  const { file, project } = context.analysis;
  const files = context.checksStaleness && membersFiles(part, context.analysis);
  const fields = [
    `format: ${FORMAT_VERSION}`,
    `checked: ${context.imports.checked("true")}`,
    `package: ${quote(project.packages.of(file.filename).name)}`,
    `target: ${quote(targetText(part))}`,
    `members: [${[...part.keys].map(quote).join(", ")}]`,
    ...writtenNames(part),
    ...(group && part.using.length > 0 ? [`group: () => ${context.activeLists.selfOf(group)}`] : []),
    ...(files ? [`check: ${PURE}${context.imports.runtime("checkMembers")}(${files})`] : []),
    ...(origin ? [`origin: ${origin}`] : []),
    ...(paths.length > 0 ? [`paths: { ${tablesOf(paths).join(", ")} }`] : []),
  ];
  return `{ ${fields.join(", ")} }`;
}

function writtenNames({ form, members }: Part): string[] {
  if (form !== "functions" || members!.fromModules.size === 0) return [];
  const written = [...members!.byName.keys()].filter((name) => !members!.fromModules.has(name));
  return [`written: [${written.map(propertyKey).join(", ")}]`];
}

function tablesOf(paths: readonly (readonly [Entry, string])[]): string[] {
  return [...new Set(paths.map(([{ access }]) => access))].map((access) => {
    const entries = paths.filter(([entry]) => entry.access === access);
    return `${access}: { ${entries.map(([entry, name]) => `${literalKey(tableName(entry))}: ${name}`).join(", ")} }`;
  });
}
