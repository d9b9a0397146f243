// Shows TypeScript 7 one view of each refined file in place of its source. Under `--watch` it lasts from round to round,
// so that TypeScript parses only what has changed.
import type { ProjectFile } from "../project-file.js";
import type { ProjectSession } from "./project-session.js";
import type { State } from "./session.js";

export function textsOf(files: ReadonlyMap<string, ProjectFile>, view: "check" | "run"): Map<string, string> {
  return new Map(Array.from(files, ([name, { views }]) => [name, views[view]!]));
}

export class ViewSession {
  readonly #shown = new Map<string, string>();
  readonly #changed = new Set<string>();
  #state: State | undefined;

  constructor(readonly opened: ProjectSession) {}

  /** Notes that a file has changed on the disk. */
  touch(name: string): void {
    this.#changed.add(name);
  }

  /** Shows a view of a file that TypeScript is about to read. */
  prepare(name: string, view: string | undefined): void {
    if (view === undefined) {
      this.#shown.delete(name);
      this.opened.overlay.restore(name);
    } else {
      this.#shown.set(name, view);
      this.opened.overlay.replace(name, view);
    }
  }

  /** Shows these views from now on, and every other file as it is on the disk. */
  show(views: ReadonlyMap<string, string>): void {
    for (const name of new Set([...views.keys(), ...this.#shown.keys()])) {
      if (this.#shown.get(name) === views.get(name)) continue;
      this.prepare(name, views.get(name));
      this.touch(name);
    }
  }

  /** Gives the program with all the changes so far. The program before it can then no longer be used. */
  load(): State {
    const { session, request } = this.opened;
    const [before, changed] = [this.#state, [...this.#changed]];
    this.#changed.clear();
    if (before && changed.length === 0) return before;
    return (this.#state = before ? session.update(changed) : session.open(request.config));
  }
}
