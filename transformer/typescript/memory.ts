// What one compilation of a project leaves for the next. Each fact comes with the stamps of all that it depends on, so
// a memory of any age is safe to use, and one that is lost costs only time.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Answer } from "../check/queries.js";
import { OWN_VERSION } from "../system/manifest.js";

/** One read of the disk or the resolver: its kind, a path and a specifier, joined by a character that none can hold. */
export type Read = string;

/** The texts that TypeScript is given for a refined file. */
export interface Views {
  readonly check: string;
  /** It is absent under `noEmit`, and after a compile error. */
  readonly run: string | undefined;
  /** The hash of both views. */
  readonly stamp: string;
  /** Each correction that led to these views, as an index into `answers` for each query. */
  readonly corrections: readonly (readonly number[])[];
  readonly answers: readonly Answer[];
}

/** What the analysis of a script has found. It holds while the text and the results of the reads are the same. */
export interface Analysed {
  readonly textStamp: string;
  readonly reads: readonly Read[];
  readonly readsStamp: string;
  /** A script without refinements has no views, and gets a surface only once it has been edited. */
  readonly views?: Views;
  readonly surface?: string;
}

/** How a file's types are tied to those of the others. */
export interface Links {
  /** The file that each of its specifiers leads to. */
  readonly imports: readonly (readonly [specifier: string, filename: string])[];
  /** Whether it can change the types of files that do not import it. */
  readonly isGlobal: boolean;
}

export interface FileFacts extends Links {
  /** This changes with the file's source. */
  readonly stamp: string;
  /** Whether TypeScript takes the file for an ES module or for CommonJS, where no other fact tells. */
  readonly format?: number;
}

export type Stage = "types" | "declarations";

/** What is known of one file of the program. */
export interface KnownFile extends FileFacts {
  readonly analysed?: Analysed;
  /** Such a file is analysed every time, since nothing records where a missing module was looked for. */
  readonly hasCompileError?: boolean;
  /** The checks that found nothing. A file with an error is checked every time, so no diagnostic is ever kept. */
  passed?: readonly Stage[];
  /** The hash of each output on the disk, or the text of each if none is written. */
  outputs?: Readonly<Record<string, string>>;
}

export interface Contents {
  /** This changes with the version of TypeScript, the options, and all else that may affect every file. */
  readonly settings: string;
  readonly files: ReadonlyMap<string, KnownFile>;
}

export class Memory {
  contents: Contents | undefined;
  #isSaved = false;

  /**
   * @param path where the memory is kept between processes, if anywhere
   * @param isRead whether to start from what is there
   */
  constructor(
    private readonly path: string | undefined,
    isRead: boolean,
  ) {
    if (path === undefined || !isRead) return;
    try {
      const { version, settings, files } = JSON.parse(readFileSync(path, "utf8"));
      if (version === OWN_VERSION) this.contents = { settings, files: new Map(files) };
    } catch {
      // A file that is missing or cut short is an empty memory.
    }
  }

  /** Only a process's first compilation is written, since writing would cost a watcher more than a rebuild does. */
  save(): void {
    if (this.path === undefined || !this.contents || this.#isSaved) return;
    this.#isSaved = true;
    const { settings, files } = this.contents;
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      writeFileSync(this.path, JSON.stringify({ version: OWN_VERSION, settings, files: [...files] }));
    } catch {
      // The next compilation does without a memory that cannot be written, or that is too large for one string.
    }
  }
}
