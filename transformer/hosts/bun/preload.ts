// `ts-refinements/bun-preload`, for `preload` and for `[serve.static] plugins` in bunfig.toml.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import refinements, { type Plugin } from "./index.js";

declare const Bun: { plugin(plugin: Plugin): unknown };

type WorkerClass = new (file: unknown, options?: { preload?: string | string[] }) => object;

const plugin: Plugin = refinements();
Bun.plugin(plugin);

// Bun gives a worker none of the preloads of bunfig.toml.
const owners = [globalThis, createRequire(import.meta.url)("node:worker_threads")] as { Worker: WorkerClass }[];
for (const owner of owners) {
  owner.Worker = new Proxy(owner.Worker, {
    construct(Worker, [file, options]: ConstructorParameters<WorkerClass>, subclass) {
      const preload = [fileURLToPath(import.meta.url), options?.preload ?? []].flat();
      return Reflect.construct(Worker, [file, { ...options, preload }], subclass);
    },
  });
}

export default plugin;
