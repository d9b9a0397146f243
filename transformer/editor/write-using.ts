// The edits that add `using` statements to a file, with the imports that they need.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { formatOf } from "../parse/module-format.js";
import { type Node, type ParsedFile, Path, specifierName, walk } from "../parse/tree.js";
import { isMainEntry, PACKAGE_NAME } from "../resolve/packages.js";
import type { Edit } from "../text/edits.js";
import type { Offer } from "../typescript/offers.js";

/** Whether an offset is in the script that needs the `using`. A tool may have made the file of a component. */
export type InScript = (offset: number) => boolean;

/** @param site the offset of the first call that needs one. The title is that of the first offer. */
export function writeUsings(
  file: ParsedFile,
  offers: readonly Offer[],
  site: number,
  isCallForm: boolean,
  inScript: InScript = () => true,
): { title: string; edits: Edit[] } {
  const imports = file.program.body.filter((node) => node.type === "ImportDeclaration");
  const own = imports.flatMap(({ source, importKind, specifiers }) =>
    isMainEntry(source.value) && importKind !== "type"
      ? specifiers.filter((each) => each.type === "ImportSpecifier")
      : [],
  );
  const callee = own.find(({ imported }) => specifierName(imported) === "using")?.local.name ?? "using";
  const statementOf = ({ expression }: Offer): string =>
    isCallForm ? `${callee}(${expression});` : `using ${expression};`;
  const isLibrary = offers.some((offer) => offer.isLibrary);

  const isUnbound = (name: string): boolean => !findBinding(Path.root(file), name);
  const missing = isCallForm ? [...(isLibrary ? ["Refinements"] : []), callee].filter(isUnbound) : [];
  const last = own.at(-1)?.end;
  const importLines = [
    ...(missing.length > 0 && !last ? [importOf(file, missing, PACKAGE_NAME)] : []),
    ...[...new Set(offers.flatMap(({ specifier }) => specifier ?? []))].map((specifier) =>
      importOf(
        file,
        offers.filter((offer) => offer.specifier === specifier).map(({ expression }) => expression),
        specifier,
      ),
    ),
  ];
  const top = endOfImports(file, site, inScript);
  const edits = [
    ...(missing.length > 0 && last ? [{ start: last, end: last, text: `, ${missing.join(", ")}` }] : []),
    ...insertion(
      file,
      top,
      [...importLines, ...offers.filter(({ after }) => after === undefined).map(statementOf)],
      inScript,
    ),
    ...offers.flatMap((offer) =>
      offer.after === undefined ? [] : insertion(file, offer.after, [statementOf(offer)], inScript),
    ),
  ];
  const { specifier } = offers[0]!;
  return { title: `Add \`${statementOf(offers[0]!)}\`${specifier ? ` from "${specifier}"` : ""}`, edits };
}

function importOf(file: ParsedFile, names: readonly string[], specifier: string): string {
  return !file.isTypeScript && formatOf(file, () => undefined, "module") === "commonjs"
    ? `const { ${names.join(", ")} } = require("${specifier}");`
    : `import { ${names.join(", ")} } from "${specifier}";`;
}

/** The end of the last import or directive before the site. */
function endOfImports({ program }: ParsedFile, site: number, inScript: InScript): number | undefined {
  const nodes: t.Node[] = [...program.directives, ...program.body.filter(({ type }) => type === "ImportDeclaration")];
  return nodes.findLast(({ start, end }) => end! <= site && inScript(start!))?.end ?? undefined;
}

function firstStatement(root: Node, inScript: InScript): number | undefined {
  let first: number | undefined;
  walk(root, ({ type, start }) => {
    if (/(?:Statement|Declaration)$/.test(type) && inScript(start!)) first ??= start!;
    return first === undefined;
  });
  return first;
}

/**
 * @param end the end of the statement that the lines follow. Without one, they go before the first statement and its
 * doc comment.
 */
function insertion(
  { text, program, comments }: ParsedFile,
  end: number | undefined,
  lines: readonly string[],
  inScript: InScript,
): Edit[] {
  if (lines.length === 0) return [];
  const newLine = text.includes("\r\n") ? "\r\n" : "\n";
  if (end === undefined) {
    const first = firstStatement(program, inScript)!;
    const comment = comments.findLast((each) => each.end <= first);
    // A comment such as `// @ts-expect-error` must stay just above its statement. A comment about the whole file is
    // followed by a blank line.
    const isAttached =
      comment && /^\/(\*\*|\/\s*(@ts-(expect-error|ignore)|eslint-disable-next-line))/.test(text.slice(comment.start));
    const start = isAttached && !/\n\s*\n/.test(text.slice(comment.end, first)) ? comment.start : first;
    return [{ start, end: start, text: lines.map((line) => line + newLine).join("") }];
  }

  // A comment on the same line stays with its statement.
  const start = end + (/^[ \t]*(\/\/.*)?(?=[\r\n])/.exec(text.slice(end))?.[0].length ?? 0);
  const indentation = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", end - 1) + 1))![0];
  return [{ start, end: start, text: lines.map((line) => newLine + indentation + line).join("") }];
}
