// Compiles again whenever a change could alter the result.
import { existsSync, type FSWatcher, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Compilation, Compiler } from "./compiler.js";
import { changedSince, isListing, timeStamp, withAncestors } from "./inputs.js";

/** An editor saves a file in several steps. */
const QUIET_MILLISECONDS = 60;

export interface Watching {
  readonly compiler: Compiler;
  /** The projects as they are now, whose root files are watched. */
  configs(): readonly string[];
  compile(): Compilation;
  /** Called after each compilation, once the watchers are in place. */
  onIdle(compilation: Compilation): void;
}

export async function compileOnEveryChange({ compiler, configs, compile, onIdle }: Watching): Promise<never> {
  const listRoots = (): Roots => {
    const projects = configs().map((config) => compiler.describe(config));
    const folders = projects.flatMap((project) => project.folders.map((folder) => resolve(folder)));
    return { files: projects.flatMap(({ fileNames }) => fileNames.map((name) => resolve(name))), folders };
  };
  for (;;) {
    const [since, roots] = [Date.now(), listRoots()];
    const compilation = compile();
    const changed = nextChange(compilation, since, roots, listRoots);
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

  return new Promise((done) => {
    const watchers = new Map<string, FSWatcher>();
    let [relevant, listed] = [new Set<string>(), new Set<string>()];
    let timer: NodeJS.Timeout | undefined;
    const lookSoon = (): void => {
      clearTimeout(timer);
      timer = setTimeout(look, QUIET_MILLISECONDS);
    };
    const look = (now: Roots = listRoots()): void => {
      if (wasMissed || state() !== before || rootFiles(now) !== rootFiles(roots)) {
        for (const watcher of watchers.values()) watcher.close();
        return done();
      }
      [relevant, listed] = [withAncestors([...paths, ...now.folders]), new Set([...now.folders, ...listings])];
      const folders = new Set([...listed, ...new Set([...relevant].map(dirname))]);
      for (const folder of [...folders].filter((each) => !watchers.has(each) && existsSync(each))) {
        // A folder above the project, such as the home folder, has many events that are of no interest.
        const onEvent = (_event: string, name: string | null): void => {
          if (name === null || listed.has(folder) || relevant.has(join(folder, name))) lookSoon();
        };
        try {
          watchers.set(folder, watch(folder, onEvent).on("error", lookSoon));
          // Something may have happened before this watcher began.
          lookSoon();
        } catch (error) {
          // The folder has just gone, or is above the project and may not be read.
          if (!/^(?:ENOENT|EACCES|EPERM)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
        }
      }
    };
    look(roots);
  });
}
