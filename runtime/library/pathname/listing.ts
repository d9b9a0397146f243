import type { Pathname } from "../../node/pathname.js";
import { asString, valueAndOptions } from "../support/errors/arguments.js";
import { PATHNAME } from "../support/package-copies/class-markers.js";

export type GlobArguments =
  [glob?: string | readonly string[], options?: { dot?: boolean }] | [options: { dot?: boolean }];

/**
 * Returns the directories below this one that match `glob` (`"*"`), as `files` does for files.
 *
 * @ruby directories
 * @difference `.` and `..` are never among them.
 * @example
 * new Pathname("src/ui/parts").makePath();
 * new Pathname("src").directories().map(String); // ["src/ui"]
 */
export function directories(this: Pathname, ...args: GlobArguments): Pathname[] {
  return globEntries("directories", this, "directory", args);
}

/**
 * Returns the files below this directory that match `glob` (`"*"`), joined to it and sorted. A glob may hold `*`, `?`,
 * `[a-z]`, `{a,b}`, and `**` before a slash for any depth, which enters no link. Wildcards pass over names that start
 * with a dot unless `dot` is set. A list of globs gives the matches of each in turn. A missing directory gives `[]`.
 *
 * @ruby files
 * @difference Paths are sorted segment by segment, and `dot` stands for Ruby's `flag:`.
 * @example
 * for (const name of ["b.ts", "a.ts", ".hidden.ts", "c.md"]) new Pathname("src").join(name).deepTouch();
 * new Pathname("src").files("*.ts").map(String); // ["src/a.ts", "src/b.ts"]
 * new Pathname("src").files({ dot: true }).length; // 4
 */
export function files(this: Pathname, ...args: GlobArguments): Pathname[] {
  return globEntries("files", this, "file", args);
}

function globEntries(method: string, root: Pathname, kind: "file" | "directory", args: GlobArguments): Pathname[] {
  const [pattern, { dot }] = valueAndOptions(method, args, ["dot"]);
  const { create, glob } = root[PATHNAME];
  const patterns = [pattern ?? "*"].flat().map((each) => asString(method, each));
  return patterns.flatMap((each) => glob(String(root), each, kind, Boolean(dot))).map(create);
}
