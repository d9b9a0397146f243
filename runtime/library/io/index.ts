import { isGiven } from "../support/errors/arguments.js";
import { withCleanup } from "../support/errors/cleanup.js";
import { wrongType } from "../support/errors/messages.js";
import { rereadStream } from "../support/streams/read-back.js";
import { isStream } from "../support/streams/type-guards.js";
import type { PromiseIfAsync, Reread, RereadArguments, Stream } from "../types.js";
import { redirectWrites } from "./redirection.js";
import { createVoidStream } from "./void-stream.js";

/**
 * While `fn(receiver)` runs, sends what any code writes to this stream to `other`. Calls may nest. Returns the
 * receiver, or a promise of it if `fn` returns a promise. A write straight to the file descriptor is not caught.
 *
 * @ruby redirect
 * @difference The stream is restored when `fn` throws, too. `other` cannot be a path: `open` it first.
 * @example
 * const captured = new StringIO();
 * process.stdout.redirect(captured, () => process.stdout.write("hello"));
 * captured.string(); // "hello"
 */
export function redirect<S extends Stream, Result = void>(
  this: S,
  other: Stream,
  fn?: (stream: S) => Result,
): PromiseIfAsync<Result, S>;
export function redirect(this: Stream, other: Stream, fn?: (stream: Stream) => unknown): unknown {
  if (!isStream(other)) throw wrongType("redirect", "a writable stream", other);
  return isGiven("redirect", fn) ? whileRedirected(this, other, fn) : this;
}

/**
 * Returns the text of a `StringIO`, or what has reached the file at the stream's `path`: all of it, or the first
 * `length` code points. `buffer`, a `StringIO`, takes the result as its text. Any other stream is an `Error`.
 *
 * @ruby reread
 * @example
 * const log = new Pathname("app.log").open();
 * log.write("started");
 * log.reread(); // "started"
 * log.reread(5); // "start"
 * log.end();
 */
export function reread<Args extends RereadArguments>(this: Stream, ...args: Args): Reread<Args>;
export function reread(this: Stream, ...args: RereadArguments): string | undefined {
  return rereadStream(this, args);
}

/**
 * While `fn(receiver)` runs, discards what is written to this stream. Returns as `redirect` does.
 *
 * @ruby squelch
 * @difference The stream is restored when `fn` throws, too.
 * @example
 * const out = new StringIO();
 * out.squelch(() => out.write("noise")).write("signal");
 * out.string(); // "signal"
 */
export function squelch<S extends Stream, Result = void>(
  this: S,
  fn?: (stream: S) => Result,
): PromiseIfAsync<Result, S>;
export function squelch(this: Stream, fn?: (stream: Stream) => unknown): unknown {
  return isGiven("squelch", fn) ? whileRedirected(this, createVoidStream(), fn) : this;
}

function whileRedirected(stream: Stream, other: Stream, fn: (stream: Stream) => unknown): unknown {
  return withCleanup(
    () => fn(stream),
    redirectWrites(stream, other),
    () => stream,
  );
}
