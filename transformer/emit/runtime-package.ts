// The small package is installed apart from the compiler, so it can be too old for the code that the compiler writes.
import { CompileError } from "../parse/errors.js";
import { PACKAGE_NAME } from "../resolve/packages.js";
import type { Project } from "../resolve/project.js";

/** The name of the package that the file's compiled code imports. */
export function runtimePackageFor(project: Project): string {
  const { entry, packages, system } = project;
  const name = packages.runtimeOf(entry.filename);
  if (name === PACKAGE_NAME) return name;

  const installed = project.installedVersion(name);
  const own = packages.versionOf(system.path.join(system.runtimeDirectory, "index.js"));
  if (installed === undefined || own === undefined || !isOlder(installed, own)) return name;
  const start = Math.max(0, entry.text.indexOf(name));
  throw new CompileError(
    "old-runtime",
    entry,
    { start, end: start },
    `${name} ${installed} is installed, which is older than this compiler, ${own}.`,
    `Upgrade it: \`npm install ${name}@^${own}\`.`,
  );
}

/** A prerelease counts as the release that it leads to. */
function isOlder(version: string, other: string): boolean {
  const [left, right] = [version, other].map((each) => each.split(/[.+-]/, 3).map(Number));
  return (left!.map((number, index) => number - right![index]!).find((difference) => difference !== 0) ?? 0) < 0;
}
