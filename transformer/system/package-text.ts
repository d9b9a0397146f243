// Some patches look for a thing that may rightly be absent, such as a plugin in a list. The installed package's own text
// then tells "this project does not use the tool" from "the tool has changed".
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { realPath } from "./files.js";
import { foldersUpFrom, isFolder } from "./paths.js";

/** Returns the folder of an installed package. Resolving would not do, since `exports` may hide every file. */
export function findPackage(name: string, from = process.cwd()): string | undefined {
  const folder = foldersUpFrom(from)
    .map((each) => join(each, "node_modules", name))
    .find(isFolder);
  return folder && realPath(folder);
}

/** Whether any script in a package's folder matches. The packages that are installed inside it are left out. */
export function mentions(folder: string, pattern: RegExp): boolean {
  const { globSync } = createRequire(import.meta.url)("tinyglobby") as typeof import("tinyglobby");
  const scripts = globSync("**/*.{js,cjs,mjs}", { cwd: folder, ignore: "node_modules/**" });
  return scripts.some((script) => pattern.test(readFileSync(join(folder, script), "utf8")));
}

/** Whether the package's text gives one of these names to a property or a variable. */
export function givesName(folder: string, ...names: string[]): boolean {
  return mentions(folder, new RegExp(`[:=]\\s*["'\`](?:${names.join("|")})["'\`]`));
}
