// Next.js reads the exported settings of some files, such as a proxy's `matcher`, with a parser of its own and past
// every loader. At a `using` statement Turbopack stops, and webpack goes on without those settings.
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { CompileError, type Source } from "../../parse/errors.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { readText } from "../../system/files.js";
import { findStatements } from "./stand-ins.js";

/** Paths from the project's folder or its `src`, without the extension. A folder that begins with `_` has no routes. */
const ENTRIES = [
  /^(?:proxy|middleware)$/,
  /^pages\//,
  /^app\/(?:not-found|global-not-found|robots|manifest)$/,
  /^app\/(?:[^_/][^/]*\/)*(?:page|layout|route|default|sitemap|(?:icon|apple-icon|(?:opengraph|twitter)-image)\d?)$/,
];

/**
 * Whether Next.js parses the file itself.
 *
 * @param pageExtensions that setting of Next.js. Where it is not known, anything after the first dot may be one.
 */
export function isNextEntry(filename: string, pageExtensions?: readonly string[]): boolean {
  const root = nextRootOf(filename);
  if (root === undefined) return false;
  const path = relative(root, filename)
    .split(sep)
    .join("/")
    .replace(/^src\//, "");
  const stems = pageExtensions
    ? pageExtensions.filter((each) => path.endsWith(`.${each}`)).map((each) => path.slice(0, -each.length - 1))
    : [path.replace(/\.[^/]*$/, "")];
  return stems.some((stem) => ENTRIES.some((entry) => entry.test(stem)));
}

/** @throws {CompileError} for a `using` statement in a file that Next.js parses itself */
export function refuseStatementInNextEntry(source: Source, pageExtensions?: readonly string[]): void {
  const [statement] = isNextEntry(source.filename, pageExtensions) ? findStatements(source, []) : [];
  if (!statement) return;

  const operands = source.text.slice(statement.start + KEYWORD.length, statement.operandsEnd).trim();
  const names = statement.libraryNames.length > 0 ? "Refinements, using" : "using";
  const callForm = statement.isInClass ? `\`@using(${operands})\` before the class` : `\`using(${operands});\``;
  throw new CompileError(
    "misplaced-using",
    source,
    statement,
    "Next.js reads this file's exports with its own parser, which cannot read the statement form.",
    `Write the call form, ${callForm}, with \`import { ${names} } from "${PACKAGE_NAME}";\`.`,
  );
}

/** The nearest folder with a configuration of Next.js, or the file's package if that depends on Next.js. */
function nextRootOf(filename: string): string | undefined {
  for (let folder = dirname(filename); folder !== dirname(folder); folder = dirname(folder)) {
    if (["js", "mjs", "ts", "mts"].some((extension) => existsSync(join(folder, `next.config.${extension}`))))
      return folder;
    const manifest = readText(join(folder, "package.json"));
    if (manifest !== undefined) return dependsOnNext(manifest) ? folder : undefined;
  }
  return undefined;
}

function dependsOnNext(manifest: string): boolean {
  try {
    const { dependencies, devDependencies } = JSON.parse(manifest);
    return "next" in { ...dependencies, ...devDependencies };
  } catch {
    // The bundler reports a broken package.json.
    return false;
  }
}
