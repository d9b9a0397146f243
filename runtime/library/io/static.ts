import { isGiven } from "../support/errors/arguments.js";
import { withCleanup } from "../support/errors/cleanup.js";
import type { NodeWritable, PromiseIfAsync } from "../types.js";
import { createVoidStream } from "./void-stream.js";

export { voidStream as void };

/**
 * Returns a new stream that discards what it is given. With `fn`, calls `fn(stream)` and then ends the stream; if `fn`
 * returns a promise, so does this.
 *
 * @ruby .void
 * @difference The stream is ended when `fn` throws, too.
 * @example
 * IO.void((stream) => stream.write("unheard")).reread(); // ""
 */
function voidStream<Result = void>(
  this: unknown,
  fn?: (stream: NodeWritable) => Result,
): PromiseIfAsync<Result, NodeWritable>;
function voidStream(this: unknown, fn?: (stream: NodeWritable) => unknown): unknown {
  const stream = createVoidStream();
  if (!isGiven("void", fn)) return stream;
  return withCleanup(
    () => fn(stream),
    () => stream.end(),
    () => stream,
  );
}
