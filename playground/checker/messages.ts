// What passes between the page and the checker's worker. Offsets are in the source of `file`.
import type { Edit } from "../../transformer/text/edits.js";
import type { Range } from "../../transformer/text/positions.js";
import type { Problem } from "../compiler/result.js";
import type { Program } from "../program.js";

export interface Place {
  readonly file: string;
  readonly offset: number;
}

/** An entry of TypeScript's list, with what it takes to ask for the entry's details. */
export interface Entry {
  readonly name: string;
  readonly kind: string;
  readonly sortText: string;
  readonly source?: string;
  readonly data?: unknown;
  /** The module or the refinement that accepting it brings in. */
  readonly origin?: string;
}

export interface Description {
  readonly signature: string;
  readonly documentation: string;
}

export interface Questions {
  problems(): Record<string, Problem[]>;
  completions(place: Place): Entry[];
  details(place: Place, entry: Entry): (Description & { edits: Edit[] }) | undefined;
  hover(place: Place): (Description & Range) | undefined;
}

export interface Question {
  readonly program: Program;
  readonly name: keyof Questions;
  readonly args: unknown[];
}
