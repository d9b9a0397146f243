// Next.js reads the exported settings of some files, such as a proxy's `matcher`, with a parser of its own and past
// every loader. At a `using` statement Turbopack stops, and webpack goes on without those settings.
import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { CompileError, type Source } from "../../parse/errors.js";
import { KEYWORD } from "../../parse/using-statements.js";
import { PACKAGE_NAME } from "../../resolve/packages.js";
import { readText } from "../../system/files.js";
import { foldersUpFrom, withSlashes } from "../../system/paths.js";
import { findStatements } from "../../parse/find-statements.js";

export const NEXT_LOADER = fileURLToPath(new URL("loader.js", import.meta.url));

/**
 * The files that Next.js parses itself, as paths from the project's folder or its `src`, without the extension. A
 * folder that begins with `_` has no routes.
 */
const ENTRIES = [
  /^(?:proxy|middleware)$/,
  /^pages\//,
  /^app\/(?:not-found|global-not-found|robots|manifest)$/,
  /^app\/(?:[^_/][^/]*\/)*(?:page|layout|route|default|sitemap|(?:icon|apple-icon|(?:opengraph|twitter)-image)\d?)$/,
];

/**
 * Whether Next.js parses the file itself.
 *
 * @param pageExtensions Next.js's setting of that name. Without it, anything after the first dot counts as an
 * extension.
 */
export function isNextEntry(filename: string, pageExtensions?: readonly string[]): boolean {
  const root = nextRootOf(dirname(filename));
  if (root === undefined) return false;
  const path = withSlashes(relative(root, filename)).replace(/^src\//, "");
  const stems = pageExtensions
    ? pageExtensions.filter((each) => path.endsWith(`.${each}`)).map((each) => path.slice(0, -each.length - 1))
    : [path.replace(/\.[^/]*$/, "")];
  return stems.some((stem) => ENTRIES.some((entry) => entry.test(stem)));
}

/** @throws {CompileError} for a `using` statement in a file that Next.js parses itself */
export function refuseStatementInNextEntry(source: Source, pageExtensions?: readonly string[]): void {
  const [statement] = isNextEntry(source.filename, pageExtensions) ? findStatements(source) : [];
  if (!statement) return;

  const list = source.text.slice(statement.start + KEYWORD.length, statement.expressionsEnd).trim();
  const names = statement.libraryNames.length > 0 ? "Refinements, using" : "using";
  const callForm = statement.isInClass ? `\`@using(${list})\` before the class` : `\`using(${list});\``;
  throw new CompileError(
    "misplaced-using",
    source,
    statement,
    "Next.js reads this file's exports with its own parser, which cannot read the statement form.",
    `Write the call form, ${callForm}, with \`import { ${names} } from "${PACKAGE_NAME}";\`.`,
  );
}

/** Returns the nearest folder with a configuration of Next.js, or the nearest package if that depends on Next.js. */
export function nextRootOf(start: string): string | undefined {
  for (const folder of foldersUpFrom(start)) {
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
