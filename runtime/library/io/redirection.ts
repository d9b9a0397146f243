import type { Writable } from "node:stream";
import type { Stream } from "../types.js";

/** Stored on the stream, where every copy of this package finds it. So its shape and its symbol must not change. */
interface Redirection {
  /** The last one receives the writes. */
  readonly routes: { readonly to: Writable }[];
  readonly remove: () => void;
}

type Done = (error?: Error | null) => void;

const REDIRECTION = /* @__PURE__ */ Symbol.for("ts-refinements.Diversion");

/**
 * Sends what is written to `from` to `to`, until the returned function is called. Those calls may come in any order.
 */
export function redirectWrites(from: Stream, to: Stream): () => void {
  const { routes, remove } = (from as { [REDIRECTION]?: Redirection })[REDIRECTION] ?? install(from as Writable);
  const route = { to: to as Writable };
  routes.push(route);
  return () => {
    routes.splice(routes.indexOf(route), 1);
    if (routes.length === 0) remove();
  };
}

function install(stream: Writable): Redirection {
  const restorers: (() => void)[] = [];
  const redirection: Redirection = { routes: [], remove: () => restorers.forEach((restore) => restore()) };
  let isForwarding = false;

  function override(key: PropertyKey, value: unknown): void {
    const own = Object.getOwnPropertyDescriptor(stream, key);
    Object.defineProperty(stream, key, { value, writable: true, configurable: true });
    restorers.push(() => (own ? Object.defineProperty(stream, key, own) : Reflect.deleteProperty(stream, key)));
  }

  function intercept<Args extends unknown[]>(name: keyof Writable, forward: (to: Writable, ...args: Args) => void) {
    const original = stream[name] as ((...args: Args) => unknown) | undefined;
    if (!original) return;
    override(name, (...args: Args) => {
      const route = redirection.routes.at(-1);
      // Streams that are redirected to each other would forward for ever, so a write that comes back is performed.
      if (!route || isForwarding) return original.apply(stream, args);
      isForwarding = true;
      try {
        forward(route.to, ...args);
      } finally {
        isForwarding = false;
      }
      // `false` would have the writer wait for a "drain" that this stream never emits.
      return true;
    });
  }

  override(REDIRECTION, redirection);
  intercept("write", (to, ...args: Parameters<Writable["write"]>) => to.write(...args));
  // `end(chunk)`, and a `write` that was bound earlier, bypass the override above, but still call `_write` or
  // `_writev`. So do writes that are already buffered, which must not be redirected, so these are overridden only if
  // there are none.
  if (stream.writableLength === 0) {
    intercept("_write", (to, chunk: unknown, encoding: BufferEncoding, done: Done) => {
      to.write(chunk, encoding);
      done();
    });
    intercept("_writev", (to, chunks: { chunk: unknown; encoding: BufferEncoding }[], done: Done) => {
      for (const { chunk, encoding } of chunks) to.write(chunk, encoding);
      done();
    });
  }
  return redirection;
}
