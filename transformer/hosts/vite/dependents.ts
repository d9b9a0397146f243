import { normalize } from "node:path";
import type { EnvironmentModuleGraph, EnvironmentModuleNode } from "vite";
import type { Outcome } from "../bundlers/compile.js";
import { fileOf } from "../bundlers/options.js";
import { COMPONENT_FILE } from "../../components/kinds.js";

type Records = Map<string, { readonly files: ReadonlySet<string>; readonly hasFailed: boolean }>;

/** `a/b.ts`, `a/b.js` and `a/b/index.js` can all be what `./b` means. */
const stemOf = (file: string): string => file.replace(/(?:[\\/]index)?\.\w+$/, "");

/**
 * Records which modules of a dev server were compiled against which files. Vite's own graph is not enough: when a file
 * changes, Vite keeps the code of a module that imports it, and renews only the import's timestamp.
 */
export class Dependents {
  readonly #graphs = new Map<EnvironmentModuleGraph, Records>();
  /**
   * Components are recorded by file and for all graphs, because a component's blocks are modules too, and Astro sends
   * them to another environment.
   */
  readonly #components: Records = new Map();

  record(graph: EnvironmentModuleGraph, id: string, { dependencies, error }: Outcome): void {
    if (!this.#graphs.has(graph)) this.#graphs.set(graph, new Map());
    const [records, key] = COMPONENT_FILE.test(fileOf(id))
      ? [this.#components, fileOf(id)]
      : [this.#graphs.get(graph)!, id];
    if (dependencies.length > 0 || error) records.set(key, { files: new Set(dependencies), hasFailed: !!error });
    else records.delete(key);
  }

  /**
   * Returns the modules to compile again. Any new file may be the one that a failed module was missing, or may take over
   * the specifier of a file with the same stem.
   */
  of(graph: EnvironmentModuleGraph, file: string, isNew: boolean): EnvironmentModuleNode[] {
    const isRival = (other: string): boolean => stemOf(other) === stemOf(normalize(file));
    const affectedIn = (records: Records = new Map()): string[] =>
      [...records]
        .filter(
          ([, { files, hasFailed }]) =>
            files.has(normalize(file)) || (isNew && (hasFailed || [...files].some(isRival))),
        )
        .map(([key]) => key);
    return [
      ...affectedIn(this.#graphs.get(graph)).flatMap((id) => graph.getModuleById(id) ?? []),
      ...affectedIn(this.#components).flatMap((component) => [...(graph.getModulesByFile(component) ?? [])]),
    ];
  }

  invalidate(file: string, isNew: boolean): void {
    for (const graph of this.#graphs.keys()) {
      for (const dependent of this.of(graph, file, isNew)) graph.invalidateModule(dependent);
    }
  }
}
