// What the compiler's worker tells the page about a program.
import type { Range } from "../../transformer/text/positions.js";
import type { Module } from "../sandbox/messages.js";

/** The text over which one `using` holds. */
export interface Scope extends Range {
  readonly statement: Range;
  /** Its refinement expressions, as they are written. */
  readonly names: readonly string[];
  readonly isConditional: boolean;
}

/** The name or the operator of a refined site. */
export interface Mark extends Range {
  /** The index of the strongest scope that refines it. Absent where only a refinement's own members see that. */
  readonly scope: number | undefined;
  /** The refinements that may answer, strongest first. */
  readonly names: readonly string[];
  readonly isSuper: boolean;
}

export interface Problem extends Range {
  readonly line: number;
  readonly column: number;
  readonly code: string;
  readonly reason: string;
  readonly hint: string;
}

export interface CompiledFile {
  readonly scopes: readonly Scope[];
  readonly marks: readonly Mark[];
  readonly problems: readonly Problem[];
  /** Absent if the file does not compile. `code` is what every host gets from the compiler, types included. */
  readonly output?: { readonly code: string; readonly module: Module };
}

export type Result = Readonly<Record<string, CompiledFile>>;
