import type { Writable } from "node:stream";
import type { Stream } from "../support/streams/types.js";

/** Kept on the stream under a registered symbol, so that two copies of this package stack up in one place. */
interface Diversion {
  /** The last one receives the writes. */
  readonly routes: { readonly to: Writable }[];
  readonly remove: () => void;
}

type Done = (error?: Error | null) => void;

const DIVERSION = /* @__PURE__ */ Symbol.for("ts-refinements.Diversion");

/** Sends what is written to `from` to `to`, until the returned function is called. Those calls may come in any order. */
export function divert(from: Stream, to: Stream): () => void {
  const { routes, remove } = (from as { [DIVERSION]?: Diversion })[DIVERSION] ?? install(from as Writable);
  const route = { to: to as Writable };
  routes.push(route);
  return () => {
    routes.splice(routes.indexOf(route), 1);
    if (routes.length === 0) remove();
  };
}

function install(stream: Writable): Diversion {
  const restorers: (() => void)[] = [];
  const diversion: Diversion = { routes: [], remove: () => restorers.forEach((restore) => restore()) };
  let isForwarding = false;

  function shadow(key: PropertyKey, value: unknown): void {
    const own = Object.getOwnPropertyDescriptor(stream, key);
    Object.defineProperty(stream, key, { value, writable: true, configurable: true });
    restorers.push(() => (own ? Object.defineProperty(stream, key, own) : Reflect.deleteProperty(stream, key)));
  }

  function intercept<Args extends unknown[]>(name: keyof Writable, forward: (to: Writable, ...args: Args) => void) {
    const original = stream[name] as ((...args: Args) => unknown) | undefined;
    if (!original) return;
    shadow(name, (...args: Args) => {
      const route = diversion.routes.at(-1);
      // A write that comes back here, from streams that are diverted to each other, has to land.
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

  shadow(DIVERSION, diversion);
  intercept("write", (to, ...args: Parameters<Writable["write"]>) => to.write(...args));
  // `end(chunk)`, and a `write` that was bound earlier, show only one level down. Writes that were already waiting
  // pass through there as well, and are not ours to divert.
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
  return diversion;
}
