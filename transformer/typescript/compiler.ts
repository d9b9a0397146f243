// What the commands need of a TypeScript, whichever API it has.
import type { Range } from "../text/positions.js";
import type { Memory } from "./memory.js";
import type { ProjectFile } from "./project-file.js";

/** A diagnostic, placed in the source. */
export interface Problem {
  readonly place?: Place;
  readonly code: number;
  /** The message has an indented line for each of TypeScript's nested explanations. */
  readonly message: string;
  /** Other places that explain the problem, which only `--pretty` shows. */
  readonly related?: readonly Problem[];
}

export interface Place extends Range {
  readonly filename: string;
  readonly text: string;
}

/** The texts of files, by absolute path. */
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
  /** `check` writes nothing, but it needs the `declarations` of a project for the projects that refer to it. */
  readonly wanted: "nothing" | "declarations" | "everything";
  /** The outputs of the projects that this one refers to, where those are not on the disk. */
  readonly upstream?: Files;
  /** Whether the result's `inputs` must be complete, which takes longer. */
  readonly needsInputs?: boolean;
  /** Whether the compiler is likely to get the same request again after an edit. */
  readonly isWatched?: boolean;
  /** What earlier compilations have left. It is brought up to date. */
  readonly memory?: Memory;
  /** Flags such as `--explainFiles`, whose output is wanted as the `report`. Only TypeScript 7 takes them. */
  readonly reportFlags?: readonly string[];
  /** Called with each refined file that is not taken from the memory, once its check view is final. */
  readonly inspect?: (file: ProjectFile) => void;
}

export interface Compilation {
  readonly problems: Problem[];
  readonly outputs: Files;
  /** The further outputs, which are on the disk already, with the hash of each. */
  readonly kept: Map<string, string>;
  /**
   * Every path that the result depends on. That includes places where TypeScript found nothing, and folders that it
   * listed.
   */
  readonly inputs: string[];
  /** The source files and declarations among the inputs that were read from the disk. */
  readonly found: string[];
  /** Whether an error kept some output from being written. Only TypeScript 7 says so. */
  readonly isEmitBlocked?: boolean;
  /** What TypeScript printed for the request's `reportFlags`. */
  readonly report?: string;
}

export interface Compiler {
  /** Reads a project's configuration, and lists the folders in which a new file may become one of its root files. */
  describe(config: string): Project & { readonly folders: readonly string[] };
  compile(request: Request): Compilation;
}
