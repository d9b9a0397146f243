// Compiles again whenever a change could alter the result.
import { dirname, join, resolve } from "node:path";
import { realPath } from "../system/files.js";
import { readJsonLeniently } from "../system/json.js";
import { withAncestors } from "../system/paths.js";
import { FolderWatchers } from "../system/watch.js";
import type { Compilation, Compiler } from "./compiler.js";
import { InputStamps, isListing } from "./inputs.js";

/** An editor saves a file in several steps, so the inputs are looked at only this long after an event. */
const QUIET_MILLISECONDS = 60;
const POLLING_MILLISECONDS = 500;

export interface Watching {
  readonly compiler: Compiler;
  /** Lists the configuration files of the projects as they are now. Their root files are watched. */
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
  { inputs, found, outputs, kept }: Compilation,
  since: number,
  roots: Roots,
  listRoots: () => Roots,
  polls: boolean,
): Promise<void> {
  const written = withAncestors([...outputs.keys(), ...kept.keys()]);
  const paths = [...new Set(inputs.map((input) => (isListing(input) ? input : resolve(input))))].filter(
    (path) => !written.has(path),
  );
  const rootFiles = ({ files }: Roots): string => files.filter((file) => !written.has(file)).join("\0");
  const read = new Set(found);
  const stamps = new InputStamps(paths, since, read);
  const listings = paths.filter(isListing).map((listing) => resolve(listing));
  // A change to a linked file is an event in the folder that really holds it.
  const watched = [...paths, ...paths.map(realPath)];

  return new Promise((done) => {
    let [relevant, listed] = [new Set<string>(), new Set<string>()];
    let timer: NodeJS.Timeout | undefined;
    let polling: NodeJS.Timeout | undefined;
    // Later events do not restart the timer. If they did, a log file that is written all the time would block every
    // rebuild.
    const lookSoon = (): void => void (timer ??= setTimeout(look, QUIET_MILLISECONDS));
    const poll = (): void => void (polling ??= setInterval(lookSoon, POLLING_MILLISECONDS));
    const watchers = new FolderWatchers((folder, name) => {
      // A folder above the project, such as the home folder, has many events that are of no interest.
      if (name === null || listed.has(folder) || relevant.has(join(folder, name))) lookSoon();
    }, poll);
    const look = (): void => {
      timer = undefined;
      const now = listRoots();
      if (stamps.changed().length === 0 && rootFiles(now) === rootFiles(roots)) return follow(now);
      watchers.close();
      clearInterval(polling);
      done();
    };
    const follow = (now: Roots): void => {
      [relevant, listed] = [withAncestors([...watched, ...now.folders]), new Set([...now.folders, ...listings])];
      for (const folder of polling ? [] : new Set([...listed, ...[...relevant].map(dirname)])) {
        // Something may have changed in the folder before its watcher began.
        if (watchers.add(folder)) lookSoon();
      }
    };
    if (polls || paths.some((path) => !read.has(path) && asksForPolling(path))) poll();
    follow(roots);
    lookSoon();
  });
}

/**
 * Whether an input is a configuration file whose `watchOptions` ask for polling. The API of TypeScript 7 does not tell.
 */
function asksForPolling(input: string): boolean {
  if (!/(?<![\\/]package)\.json$/.test(input)) return false;
  const { watchFile, watchDirectory } = Object(readJsonLeniently(input).watchOptions) as Record<string, unknown>;
  return isPolling(watchFile, watchDirectory);
}

/** Whether any of some values of `watchFile` or `watchDirectory` means polling, and not the system's events. */
function isPolling(...ways: unknown[]): boolean {
  return ways.some((way) => /polling/i.test(String(way)) && !/FsEvents/i.test(String(way)));
}
