// What a compiler keeps from one round of a watch to the next: TypeScript's program, with all that it has resolved.
import { realPath } from "../system/files.js";
import { isFile } from "../system/paths.js";
import type { Compilation, Project, Request } from "./compiler.js";
import { InputStamps } from "./inputs.js";

export class LastRound<State> {
  readonly #key: string;
  readonly #stamps: InputStamps;
  readonly #found: ReadonlySet<string>;

  /** @param since when the round began */
  constructor(
    readonly state: State,
    request: Request,
    project: Project,
    { inputs, found }: Compilation,
    since: number,
  ) {
    this.#key = keyOf(request, project);
    this.#found = new Set(found);
    this.#stamps = new InputStamps(inputs, since, this.#found);
  }

  /**
   * Lists the program's files that have been edited since. It gives `undefined` after any other change, such as a file
   * that has come or gone, since an import may then lead elsewhere.
   */
  editedFiles(request: Request, project: Project): string[] | undefined {
    if (keyOf(request, project) !== this.#key) return undefined;
    const changed = this.#stamps.changed();
    // A JSON file of the program may be a package.json too.
    const isEdit = (input: string): boolean => this.#found.has(input) && !input.endsWith(".json") && isPlainFile(input);
    return changed.every(isEdit) ? changed : undefined;
  }
}

function keyOf({ wanted, upstream = new Map() }: Request, { config, options, fileNames }: Project): string {
  return JSON.stringify([config, wanted, options, fileNames, [...upstream]]);
}

/** A link may have come to lead to another file, which has other neighbours. */
function isPlainFile(path: string): boolean {
  return isFile(path) && realPath(path) === path;
}
