import { statSync } from "node:fs";
import { resolve } from "node:path";

/** The file of each command exports these two things. */
export interface Command {
  /** What `--help` prints, beginning with the usage line. */
  readonly help: string;
  /** @returns the exit code, or nothing to leave the process's exit code as it is */
  run(args: string[]): number | void | Promise<number | void>;
}

/** A mistake in how the command was called. It is printed without a stack. */
export class UsageError extends Error {}

/** Checks that a command's FILE argument names a file, and gives its absolute path. */
export function existingFile(argument: string | undefined, command: string): string {
  if (argument === undefined) throw new UsageError(`Name a file: ts-refinements ${command} FILE`);
  if (argument.startsWith("-"))
    throw new UsageError(`Unknown option ${argument}. See ts-refinements ${command} --help.`);
  const stats = statSync(argument, { throwIfNoEntry: false });
  if (!stats?.isFile()) throw new UsageError(`${argument} ${stats ? "is not a file" : "does not exist"}.`);
  return resolve(argument);
}
