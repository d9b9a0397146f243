import { nodeModule } from "../support/node/builtin-modules.js";
import { VOID_STREAM } from "../support/package-copies/class-markers.js";
import type { NodeWritable } from "../types.js";

export function createVoidStream(): NodeWritable {
  const { Writable } = nodeModule("stream");
  const stream = new Writable({ objectMode: true, write: (_chunk, _encoding, done) => done() });
  return Object.defineProperty(stream, VOID_STREAM, { value: true });
}
