import { nodeModule } from "../support/node/builtin-modules.js";
import { writtenText } from "../support/streams/read-back.js";
import { inspectSymbol } from "../support/text/inspect.js";
import type { Logger, Stream } from "../types.js";

/**
 * Writes one line at the severity `ANY`, with the time and the process id, to the stream that `log` writes to. A
 * function is called for the message, and `%` means nothing. Returns `true`.
 *
 * @ruby any
 * @example
 * const logger = new console.Console(new StringIO());
 * logger.any("100% done"); // true
 * logger.reread().replace(/\[.*\]/, "[time #pid]"); // "A, [time #pid]   ANY -- : 100% done\n"
 */
export function any(this: Logger, message: unknown): true {
  const { inspect } = nodeModule("util");
  const value: unknown = typeof message === "function" ? message() : message;
  const text = typeof value === "string" ? value : typeof value === "symbol" ? inspectSymbol(value) : inspect(value);
  streamOf(this).write(`A, [${new Date().toISOString()} #${globalThis.process.pid}]   ANY -- : ${text}\n`);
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

function streamOf(logger: Logger): Stream {
  // Node has no public API for a console's stream, but keeps `_stdout` for compatibility.
  return (logger as { _stdout?: Stream })._stdout ?? globalThis.process.stdout;
}
