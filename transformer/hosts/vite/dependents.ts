import { normalize } from "node:path";
import type { EnvironmentModuleGraph, EnvironmentModuleNode } from "vite";
import type { Outcome } from "../shared/bundlers/compile.js";

/**
 * Which modules of a dev server were compiled against which files. Vite's own graph will not do: when a file changes,
 * Vite keeps the code of a module that imports it, and renews only the import's timestamp.
 */
export class Dependents {
  readonly #graphs = new Map<EnvironmentModuleGraph, Map<string, { files: Set<string>; hasFailed: boolean }>>();

  record(graph: EnvironmentModuleGraph, id: string, { dependencies, error }: Outcome): void {
    let records = this.#graphs.get(graph);
    if (!records) this.#graphs.set(graph, (records = new Map()));
    if (dependencies.length > 0 || error) records.set(id, { files: new Set(dependencies), hasFailed: !!error });
    else records.delete(id);
  }

  /** The modules to compile again. Any new file may be the one that a failed module was missing. */
  of(graph: EnvironmentModuleGraph, file: string, isNew: boolean): EnvironmentModuleNode[] {
    return [...(this.#graphs.get(graph) ?? [])]
      .filter(([, { files, hasFailed }]) => files.has(normalize(file)) || (isNew && hasFailed))
      .flatMap(([id]) => graph.getModuleById(id) ?? []);
  }

  invalidate(file: string, isNew: boolean): void {
    for (const graph of this.#graphs.keys()) {
      for (const dependent of this.of(graph, file, isNew)) graph.invalidateModule(dependent);
    }
  }
}
