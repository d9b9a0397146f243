// Compiles again whenever a change could alter the result.
import { dirname, join, resolve } from "node:path";
import { parse } from "jsonc-parser";
import { readLeniently, realPath } from "../system/files.js";
import { withAncestors } from "../system/paths.js";
import type { Compilation, Compiler } from "./compiler.js";
import { FolderWatchers } from "./folder-watchers.js";
import { changedSince, isListing, timeStamp } from "./inputs.js";

/** An editor saves a file in several steps. */
const QUIET_MILLISECONDS = 60;

export interface Watching {
  readonly compiler: Compiler;
  /** The projects as they are now, whose root files are watched. */
  configs(): readonly string[];
  compile(): Compilation;
  /** The values of `--watchFile` and `--watchDirectory`. */
  readonly ways?: readonly unknown[];
  /** Called after each compilation, once the watchers are in place. */
  onIdle(compilation: Compilation): void;
}

export async function compileOnEveryChange({
  compiler,
  configs,
  compile,
  onIdle,
  ways = [],
}: Watching): Promise<never> {
  const polls = isPolling(...ways, process.env.TSC_WATCHFILE, process.env.TSC_WATCHDIRECTORY);
  const listRoots = (): Roots => {
    const projects = configs().map((config) => compiler.describe(config));
    const folders = projects.flatMap((project) => project.folders.map((folder) => resolve(folder)));
    return { files: projects.flatMap(({ fileNames }) => fileNames.map((name) => resolve(name))), folders };
  };
  for (;;) {
    const [since, roots] = [Date.now(), listRoots()];
    const compilation = compile();
    const changed = nextChange(compilation, since, roots, listRoots, polls);
    onIdle(compilation);
    await changed;
  }
}

interface Roots {
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/**
 * Resolves once an input has changed, come or gone, or the projects have other root files.
 *
 * @param since when the compilation began, for it may have missed a change that was made while it ran
 */
function nextChange(
  { inputs, found, outputs }: Compilation,
  since: number,
  roots: Roots,
  listRoots: () => Roots,
  polls: boolean,
): Promise<void> {
  const written = withAncestors(outputs.keys());
  const paths = [...new Set(inputs.map((input) => (isListing(input) ? input : resolve(input))))].filter(
    (path) => !written.has(path),
  );
  const rootFiles = ({ files }: Roots): string => files.filter((file) => !outputs.has(file)).join("\0");
  const state = (): string => paths.map(timeStamp).join();
  const before = state();
  const read = new Set(found);
  const wasMissed = paths.some((path) => changedSince(path, since, read.has(path)));
  const listings = paths.filter(isListing).map((listing) => resolve(listing));
  // A change to a linked file is an event in the folder that really holds it.
  const watched = [...paths, ...paths.map(realPath)];

  return new Promise((done) => {
    let [relevant, listed] = [new Set<string>(), new Set<string>()];
    let timer: NodeJS.Timeout | undefined;
    const watchers = new FolderWatchers((folder, name = "") => {
      // A folder above the project, such as the home folder, has many events that are of no interest.
      if (folder && !listed.has(folder) && !relevant.has(join(folder, name))) return;
      // Not put off by later events, or a log that is written all the time would keep it waiting.
      timer ??= setTimeout(look, QUIET_MILLISECONDS);
    });
    const look = (now: Roots = listRoots()): void => {
      timer = undefined;
      if (wasMissed || state() !== before || rootFiles(now) !== rootFiles(roots)) {
        watchers.close();
        return done();
      }
      [relevant, listed] = [withAncestors([...watched, ...now.folders]), new Set([...now.folders, ...listings])];
      for (const folder of new Set([...listed, ...[...relevant].map(dirname)])) watchers.add(folder);
    };
    if (polls || paths.some((path) => !read.has(path) && asksForPolling(path))) watchers.poll();
    look(roots);
  });
}

/** Whether an input is a configuration file whose `watchOptions` do. The API of TypeScript 7 does not tell. */
function asksForPolling(input: string): boolean {
  const text = /(?<![\\/]package)\.json$/.test(input) ? readLeniently(input) : undefined;
  if (!text?.includes("watchOptions")) return false;
  const { watchFile, watchDirectory } = Object(Object(parse(text)).watchOptions) as Record<string, unknown>;
  return isPolling(watchFile, watchDirectory);
}

/** Whether any of some ways to watch, as tsc names them, does without events. */
function isPolling(...ways: unknown[]): boolean {
  return ways.some((way) => /polling/i.test(String(way)) && !/FsEvents/i.test(String(way)));
}
