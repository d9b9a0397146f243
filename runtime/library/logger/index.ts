import { node } from "../support/node/builtin-modules.js";
import { writtenText } from "../support/streams/read-back.js";
import type { Logger, Stream } from "../support/streams/types.js";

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
  const { inspect } = node("util");
  const value: unknown = typeof message === "function" ? message() : message;
  const text = typeof value === "string" ? value : inspect(value);
  deviceOf(this).write(`A, [${new Date().toISOString()} #${globalThis.process.pid}]   ANY -- : ${text}\n`);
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
  return writtenText(deviceOf(this)) ?? "";
}

function deviceOf(logger: Logger): Stream {
  // Node offers no public way to a console's stream, and has kept this property for those who need it.
  return (logger as { _stdout?: Stream })._stdout ?? globalThis.process.stdout;
}
