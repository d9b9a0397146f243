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

export type Report =
  | { readonly kind: "print"; readonly level: Level; readonly text: string }
  /** `idle` means that the main file has ended and no timer is set. A late promise can make it `busy` again. */
  | { readonly kind: "busy" | "idle" };

export const MOST_ENTRIES = 1000;
export const LONGEST_ENTRY = 10_000;
