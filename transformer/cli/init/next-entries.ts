// Next.js parses its pages, routes and proxy itself and cannot read `using A;`, so `init` rewrites that as `using(A);`.
import { globSync } from "tinyglobby";
import { isNextEntry } from "../../hosts/next/entries.js";
import { findStatements } from "../../parse/find-statements.js";
import { CompileError } from "../../parse/errors.js";
import { isNamed, type Node } from "../../parse/tree.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { isMainEntry, PACKAGE_NAME } from "../../resolve/packages.js";
import { CannotEdit, ConfigFile } from "./config-file.js";
import { changed, type Finding, manual, note } from "./finding.js";
import type { Package } from "./package.js";
import type { TextFile } from "./text-file.js";
import { NEXT } from "./tools/frameworks.js";
import { configsOf } from "./tools/tool.js";

export const CALL_FORM = [`import { Refinements, using } from "${PACKAGE_NAME}";`, "using(Refinements.String);"];

const PLACES = ["{,src/}{app,pages}/**/*.{js,jsx,ts,tsx}", "{,src/}{proxy,middleware}.{js,ts}"];

export function convertNextEntries(owner: Package): Finding[] {
  if (!owner.runs(...NEXT.commands) && configsOf(NEXT, owner).length === 0) return [];
  const entries = globSync(PLACES, { cwd: owner.folder })
    .sort()
    .filter((name) => isNextEntry(owner.path(name)));
  const detail = "it parses pages, layouts, routes and the proxy itself, and cannot read `using A;` there. Write";
  return [...entries.flatMap((name) => convert(owner.open(name), owner)), note(NEXT.name, detail, CALL_FORM)];
}

function convert(file: TextFile, owner: Package): Finding[] {
  const before = file.text;
  try {
    writeCallForm(file);
    return file.text === before ? [] : [changed(file, "wrote `using` as a call, which Next.js can parse")];
  } catch (error) {
    file.text = before;
    if (!(error instanceof CompileError || error instanceof CannotEdit)) throw error;
    const why = error instanceof CompileError ? `it does not parse at ${error.line}:${error.column}` : error.message;
    const detail = `not edited, because ${why}. Next.js needs the call form here`;
    return [manual(owner.workspace.nameOf(file.filename), detail, CALL_FORM)];
  }
}

function writeCallForm(file: TextFile): void {
  const statements = findStatements(file, []);
  if (statements.length === 0) return;
  if (statements.some(({ isInClass }) => isInClass)) throw new CannotEdit("it has a `using` in a class body");

  for (const { start, end, expressionsEnd } of statements.toReversed()) {
    const expressions = file.text.slice(start + KEYWORD.length, expressionsEnd).replace(/^[ \t]+/, "");
    const rest = file.text.slice(expressionsEnd, end);
    // A line break ends `using A` even before a bracket, but that bracket would continue `using(A)`, so a semicolon is
    // added.
    const ending = rest.includes(";") || !/^\s*[[(`+\-/*]/.test(file.text.slice(end)) ? rest : `${rest};`;
    file.text = `${file.text.slice(0, start)}${KEYWORD}(${expressions})${ending}${file.text.slice(end)}`;
  }

  const source = new ConfigFile(file);
  const mentions = (name: string): number => source.findAll((node) => isNamed(node, name)).length;
  const isImported = source.findAll(importsKeyword).length > 0;
  if (!isImported && mentions(KEYWORD) > statements.length) throw new CannotEdit("it has another use for `using`");
  const libraryNames = statements.flatMap((statement) => statement.libraryNames);
  const names = [libraryNames.length > 0 && "Refinements", !isImported && KEYWORD].filter(Boolean);
  if (names.length > 0) source.addImport(`{ ${names.join(", ")} }`, PACKAGE_NAME);
}

function importsKeyword(node: Node): boolean {
  if (node.type !== "ImportDeclaration" || !isMainEntry(node.source.value)) return false;
  return node.specifiers.some(
    (each) => each.type === "ImportSpecifier" && isNamed(each.imported, KEYWORD) && isNamed(each.local, KEYWORD),
  );
}
