// Compiles again whenever a change could alter the result.
import { existsSync, type FSWatcher, type Stats, statSync, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Compilation, Compiler } from "./compiler.js";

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
  { inputs, outputs }: Compilation,
  since: number,
  roots: Roots,
  listRoots: () => Roots,
): Promise<void> {
  const written = withAncestors(outputs.keys());
  const paths = [...new Set(inputs.map((input) => resolve(input)))].filter((path) => !written.has(path));
  const rootFiles = ({ files }: Roots): string => files.filter((file) => !outputs.has(file)).join("\0");
  const state = (): string => paths.map(stampOf).join();
  const before = state();
  const wasMissed = paths.some((path) => changedSince(path, since));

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
      [relevant, listed] = [withAncestors([...paths, ...now.folders]), new Set(now.folders)];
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

function withAncestors(paths: Iterable<string>): Set<string> {
  const all = new Set(paths);
  for (const path of all) all.add(dirname(path));
  return all;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A part of the path is a file.
    return undefined;
  }
}

/** A folder's own times change with every file in it, so only its existence counts. */
function stampOf(path: string): string {
  const stats = statOf(path);
  return !stats ? "" : stats.isDirectory() ? "folder" : String(stats.ctimeMs);
}

export function changedSince(path: string, since: number): boolean {
  const stats = statOf(path);
  const time = stats?.isDirectory() ? stats.birthtimeMs : stats?.ctimeMs;
  return time !== undefined && time >= since && time <= Date.now() + 1;
}
