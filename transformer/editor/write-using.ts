// The edits that add a `using` to a file, with the imports that it needs.
import type * as t from "@babel/types";
import { findBinding } from "../parse/bindings.js";
import { forEachChild, type Node, type ParsedFile, Path, specifierName } from "../parse/tree.js";
import { PACKAGE_NAME } from "../resolve/packages.js";
import type { Edit } from "../text/edits.js";

export interface Offer {
  readonly operand: string;
  readonly isLibrary?: boolean;
  /** The module to import it from. */
  readonly specifier?: string;
  /** The end of its declaration in this file, which the `using` has to follow. */
  readonly after?: number;
}

/** Whether an offset is in the script that needs the `using`. A tool may have made the file of a component. */
export type InScript = (offset: number) => boolean;

/** @param site the offset of the call that needs it */
export function writeUsing(
  file: ParsedFile,
  offer: Offer,
  site: number,
  isCallForm: boolean,
  inScript: InScript = () => true,
): { title: string; edits: Edit[] } {
  const { operand, specifier, isLibrary, after } = offer;
  const imports = file.program.body.filter((node) => node.type === "ImportDeclaration");
  const own = imports.flatMap(({ source, importKind, specifiers }) =>
    source.value === PACKAGE_NAME && importKind !== "type"
      ? specifiers.filter((each) => each.type === "ImportSpecifier")
      : [],
  );
  const callee = own.find(({ imported }) => specifierName(imported) === "using")?.local.name ?? "using";
  const statement = isCallForm ? `${callee}(${operand});` : `using ${operand};`;

  const isUnbound = (name: string): boolean => !findBinding(Path.root(file), name);
  const missing = isCallForm ? [...(isLibrary ? ["Refinements"] : []), callee].filter(isUnbound) : [];
  const last = own.at(-1)?.end;
  const importLines = [
    ...(missing.length > 0 && !last ? [importOf(file, missing, PACKAGE_NAME)] : []),
    ...(specifier ? [importOf(file, [operand], specifier)] : []),
  ];
  const top = endOfImports(file, site, inScript);
  const edits = [
    ...(missing.length > 0 && last ? [{ start: last, end: last, text: `, ${missing.join(", ")}` }] : []),
    ...(after === undefined
      ? insertion(file, top, [...importLines, statement], inScript)
      : [...insertion(file, top, importLines, inScript), ...insertion(file, after, [statement], inScript)]),
  ];
  return { title: `Add \`${statement}\`${specifier ? ` from "${specifier}"` : ""}`, edits };
}

function importOf(file: ParsedFile, names: readonly string[], specifier: string): string {
  const isModule = file.isTypeScript || file.program.body.some(({ type }) => /^(Import|Export)/.test(type));
  return !isModule && (file.filename.endsWith(".cjs") || /\brequire\(|\bexports\b/.test(file.text))
    ? `const { ${names.join(", ")} } = require("${specifier}");`
    : `import { ${names.join(", ")} } from "${specifier}";`;
}

/** The end of the last import or directive before the site. */
function endOfImports({ program }: ParsedFile, site: number, inScript: InScript): number | undefined {
  const nodes: t.Node[] = [...program.directives, ...program.body.filter(({ type }) => type === "ImportDeclaration")];
  return nodes.findLast(({ start, end }) => end! <= site && inScript(start!))?.end ?? undefined;
}

function firstStatement(node: Node, inScript: InScript): number | undefined {
  if (/(?:Statement|Declaration)$/.test(node.type) && inScript(node.start!)) return node.start!;
  let first: number | undefined;
  forEachChild(node, (child) => (first ??= firstStatement(child, inScript)));
  return first;
}

/** @param end of the statement that the lines follow. Without one they go before the first, and its doc comment */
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
    // A comment just above a statement is about it, as `// @ts-expect-error` is. A file's own are followed by a gap.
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
