// The disk and the host's resolver, as the analysis of a file sees them during one compilation. Each read is made once,
// so the analysis of a file can be repeated with the same result, and a later compilation can tell if it would differ.
import { CompileError } from "../parse/errors.js";
import type { ProjectOptions } from "../resolve/project.js";
import type { ImportKind } from "../resolve/system.js";
import { isBundled } from "../system/files.js";
import { nodeSystem } from "../system/index.js";
import { hash } from "./inputs.js";
import type { Read } from "./memory.js";
import type { Resolve } from "./refinement-resolver.js";

type Kind = "text" | "realPath" | "host" | ImportKind;

const SEPARATOR = "\0";
const readOf = (kind: Kind, path: string, specifier = ""): Read => [kind, path, specifier].join(SEPARATOR);

export class Surroundings {
  /** The files whose text has been read or looked for. */
  readonly files = new Set<string>();
  readonly #results = new Map<Read, string | undefined>();
  readonly #hashes = new Map<Read, string>();
  readonly #resolveAlone = nodeSystem.createResolver();
  #resolve: Resolve = () => undefined;

  /** @param textOf gives the text that TypeScript has for a file, which may not be on the disk */
  constructor(private readonly textOf: (filename: string) => string | undefined) {}

  /** Until TypeScript has a program, and can say where an import leads, this package's own resolver stands in for it. */
  resolveBy(resolve: Resolve): void {
    this.#resolve = resolve;
    for (const read of this.#results.keys()) if (read.startsWith(`host${SEPARATOR}`)) this.#results.delete(read);
  }

  /** Makes the options for the analysis of one file, which add each of its reads to a set. */
  optionsFor(reads: Set<Read>): Pick<ProjectOptions, "system" | "resolve"> {
    const ask = (...parts: Parameters<typeof readOf>): string | undefined => {
      const read = readOf(...parts);
      reads.add(read);
      return this.#resultOf(read);
    };
    return {
      resolve: (specifier, importer) => ask("host", importer, specifier),
      system: {
        ...nodeSystem,
        // This package's own library changes only with its version.
        readFile: (filename) => (isBundled(filename) ? nodeSystem.readFile(filename) : ask("text", filename)),
        realPath: (filename) => ask("realPath", filename)!,
        createResolver: () => (specifier, importer, kind) => ask(kind, importer, specifier),
      },
    };
  }

  /** This stamp differs between two compilations if any of the reads has another result. */
  stampOf(reads: Iterable<Read>): string {
    return hash(Array.from(reads, (read) => this.#stampOf(read)).join(SEPARATOR));
  }

  #stampOf(read: Read): string | undefined {
    const [kind, path, specifier] = read.split(SEPARATOR) as [Kind, string, string];
    if (kind === "text") return this.#hashOf(read);
    const result = this.#resultOf(read);
    if (kind !== "host") return result;
    // It makes no difference which of the two resolvers has found a file.
    const realPath = (filename: string): string => this.#resultOf(readOf("realPath", filename))!;
    return result === undefined ? this.#resultOf(readOf("import", realPath(path), specifier)) : realPath(result);
  }

  #hashOf(read: Read): string {
    try {
      const text = this.#resultOf(read);
      if (!this.#hashes.has(read)) this.#hashes.set(read, text === undefined ? "absent" : hash(text));
      return this.#hashes.get(read)!;
    } catch (error) {
      if (error instanceof CompileError) return "not text";
      throw error;
    }
  }

  #resultOf(read: Read): string | undefined {
    if (!this.#results.has(read)) {
      this.#results.set(read, this.#perform(...(read.split(SEPARATOR) as [Kind, string, string])));
    }
    return this.#results.get(read);
  }

  #perform(kind: Kind, path: string, specifier: string): string | undefined {
    switch (kind) {
      case "text":
        this.files.add(path);
        return this.textOf(path) ?? nodeSystem.readFile(path);
      case "realPath":
        return nodeSystem.realPath(path);
      case "host":
        return this.#resolve(specifier, path);
      default:
        return this.#resolveAlone(specifier, path, kind);
    }
  }
}
