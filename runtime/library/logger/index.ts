import { isGiven } from "../support/errors/arguments.js";
import { describe } from "../support/errors/messages.js";
import { hasNodeModules, nodeModule } from "../support/node/builtin-modules.js";
import { writtenText } from "../support/streams/read-back.js";
import { inspectSymbol } from "../support/text/inspect.js";
import { textOf } from "../support/text/to-text.js";
import { isNil } from "../support/values/type-guards.js";
import type { Logger, Stream } from "../types.js";

/**
 * Writes one line at the severity `ANY`, with the time and the process id, to the stream that `log` writes to. A
 * function is called for the message, and may follow a program's name. `%` means nothing. Returns `true`.
 *
 * @ruby any
 * @difference The time is in UTC, to the millisecond, and an object is written by Node's `inspect`.
 * @example
 * const logger = new console.Console(new StringIO());
 * logger.any("100% done"); // true
 * logger.reread().replace(/\[.*\]/, "[time #pid]"); // "A, [time #pid]   ANY -- : 100% done\n"
 */
export function any(this: Logger, message?: unknown): true;
export function any(this: Logger, programName: unknown, fn: () => unknown): true;
export function any(this: Logger, ...args: unknown[]): true {
  const [programName, message] = isGiven("any", args[1]) ? args : [undefined, args[0]];
  const text = messageText(typeof message === "function" ? message() : message);
  const stamp = `${new Date().toISOString()} #${globalThis.process?.pid ?? 0}`;
  streamOf(this).write(`A, [${stamp}]   ANY -- ${textOf(programName)}: ${text}\n`);
  return true;
}

/**
 * Returns all that the console's stream holds, if that is a `StringIO` or has a file `path`; otherwise `""`.
 *
 * @ruby reread
 * @example
 * const logger = new console.Console(new StringIO());
 * logger.log("ready");
 * logger.reread(); // "ready\n"
 */
export function reread(this: Logger): string {
  return writtenText(streamOf(this)) ?? "";
}

function messageText(message: unknown): string {
  if (typeof message === "string") return message;
  if (typeof message === "symbol") return inspectSymbol(message);
  if (isNil(message)) return "nil";
  return hasNodeModules() ? nodeModule("util").inspect(message) : describe(message);
}

function streamOf(logger: Logger): Stream {
  // Node has no public API for a console's stream, but keeps `_stdout` for compatibility.
  return (logger as { _stdout?: Stream })._stdout ?? globalThis.process?.stdout ?? asStream(logger);
}

/** A browser's console has no stream, so each line is logged. */
function asStream(logger: Logger): Stream {
  return { write: (line: string) => (logger as Console).log("%s", line.slice(0, -1)) } as unknown as Stream;
}
