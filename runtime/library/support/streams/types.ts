// The main entry's declarations reach this file, and must compile in a project that has no types for Node.

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- only this form survives in the declaration file
/** @ts-ignore Node's `Writable` where its types are installed, and `any` elsewhere. */
export type NodeWritable = import("node:stream").Writable;

/** What the library needs of one of Node's writable streams. */
export interface Stream {
  write(chunk: string): boolean;
  end(): unknown;
}

/** A `StringIO` from `ts-refinements/node`. */
export interface TextStream extends Stream {
  string(): string;
}

/** A `Console` of Node's, or the global `console`. */
export interface Logger {
  log(...data: unknown[]): void;
  error(...data: unknown[]): void;
  groupEnd(): void;
}

export type RereadArguments =
  [length?: number | null, options?: { buffer?: TextStream }] | [options: { buffer?: TextStream }];

/** The result of `reread`, which can be `undefined` only when a length is given. */
export type Reread<Args> = Args extends [] | [object] ? string : string | undefined;
