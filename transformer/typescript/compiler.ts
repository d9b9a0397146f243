// What the commands need of a TypeScript, whichever API it has.
import type { Range } from "../text/positions.js";

/** A diagnostic, placed in the source. */
export interface Problem {
  readonly place?: Place;
  readonly code: number;
  /** With a line for each message of its chain. */
  readonly message: string;
  /** Other places that explain it, which only `--pretty` shows. */
  readonly related?: readonly Problem[];
}

export interface Place extends Range {
  readonly filename: string;
  readonly text: string;
}

/** Texts by absolute path. */
export type Files = Map<string, string>;

/** The options that the commands themselves act on. Paths are absolute. */
export interface Options {
  readonly composite?: boolean;
  readonly declaration?: boolean;
  readonly declarationDir?: string;
  readonly emitDeclarationOnly?: boolean;
  readonly incremental?: boolean;
  readonly noCheck?: boolean;
  readonly noEmit?: boolean;
  readonly noEmitOnError?: boolean;
  readonly outDir?: string;
  readonly rootDir?: string;
  readonly tsBuildInfoFile?: string;
  readonly [option: string]: unknown;
}

/** A configuration file, as TypeScript understands it. */
export interface Project {
  readonly config: string;
  readonly options: Options;
  /** The root files. */
  readonly fileNames: readonly string[];
}

export interface Request {
  readonly config: string;
  /** `declarations` are for the projects that refer to this one, when nothing is to be written. */
  readonly wanted: "nothing" | "declarations" | "everything";
  /** The outputs of the projects that it refers to, where those are not on the disk. */
  readonly upstream?: Files;
  /** Whether the result's `inputs` must be complete, which takes longer. */
  readonly needsInputs?: boolean;
}

export interface Compilation {
  readonly problems: Problem[];
  readonly outputs: Files;
  /** Every path that the result depends on, including those where TypeScript looked and found nothing, and listings. */
  readonly inputs: string[];
  /** The inputs that were read from the disk, as far as they are source files or declarations. */
  readonly found: string[];
}

export interface Compiler {
  /** A project, and the folders in which a new file may become one of its root files. */
  describe(config: string): Project & { readonly folders: readonly string[] };
  compile(request: Request): Compilation;
}
