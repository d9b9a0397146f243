// What passes between the page and a running program.

export interface Module {
  /** CommonJS. */
  readonly code: string;
  /** For each line of `code`, the line of the source that it came from, counted from 1. 0 where there is none. */
  readonly lines: readonly number[];
}

export type Modules = Readonly<Record<string, Module>>;

export const LEVELS = ["log", "warn", "error"] as const;
export type Level = (typeof LEVELS)[number];

export interface Line {
  readonly file: string;
  readonly line: number;
}

export type Report =
  | { readonly kind: "print"; readonly level: Level; readonly text: string }
  /** Gives an earlier entry, counted from 0, the text that it should have had. */
  | { readonly kind: "amend"; readonly index: number; readonly text: string }
  | ({ readonly kind: "uncaught"; readonly text: string } & Partial<Line>)
  /** `idle` means that the main file has ended and no timer is set. A late promise can make it `busy` again. */
  | { readonly kind: "busy" | "idle" };

export const MOST_ENTRIES = 1000;
export const LONGEST_ENTRY = 10_000;
/** The page would take minutes to lay out as many long entries as it allows short ones. */
export const MOST_LINES = 10_000;
export const MOST_CHARACTERS = 300_000;
