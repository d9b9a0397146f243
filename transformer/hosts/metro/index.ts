// `ts-refinements/metro`: `module.exports = withRefinements(config)` in metro.config.js, for Expo and React Native.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { OWN_VERSION } from "../../system/manifest.js";
import { findPeer } from "../../system/peers.js";
import { type Store, withoutStaleResults } from "./cache.js";
import { followDependents, type Server } from "./dependents.js";
import type { WorkerConfig } from "./worker.js";

type Stores = readonly Store[] | ((cache: { FileStore: new (options: object) => Store }) => readonly Store[]);

/** The part of a configuration of Metro that is read here. */
interface MetroConfig {
  readonly projectRoot?: string;
  readonly cacheStores?: Stores;
  readonly cacheVersion?: string;
  readonly transformerPath?: string;
  readonly transformer?: Partial<WorkerConfig>;
  readonly server?: { enhanceMiddleware?(middleware: unknown, server: Server): unknown };
}

const WORKER = fileURLToPath(new URL("worker.js", import.meta.url));

/** Compiles refinements before Metro's own Babel. It takes a configuration in any form that Metro does. */
export default function withRefinements<Config extends object>(config: Config): Config {
  if (typeof config === "function") {
    const make = config as (...args: unknown[]) => object;
    return (async (...args: unknown[]) => withRefinements(await make(...args))) as Config;
  }
  if (config instanceof Promise) return config.then(withRefinements) as Config;
  if (typeof config !== "object" || config === null) {
    throw new TypeError(`withRefinements() takes the configuration of Metro, but got ${String(config)}.`);
  }
  return (config as MetroConfig).transformer?.refinementsWrap ? config : { ...config, ...settingsFor(config) };
}

function settingsFor(config: MetroConfig): MetroConfig {
  const { projectRoot = process.cwd(), cacheStores, cacheVersion = "", transformer, server } = config;
  const guarded = (list: readonly Store[]): Store[] => list.map((store) => withoutStaleResults(store, projectRoot));
  const worker = config.transformerPath ?? "metro-transform-worker";
  const stores: Stores = cacheStores ?? (({ FileStore }) => [new FileStore({ root: join(tmpdir(), "metro-cache") })]);
  return {
    transformerPath: WORKER,
    transformer: { ...transformer, refinementsWrap: findPeer([[worker], ["metro", worker]], projectRoot) ?? worker },
    cacheVersion: `${cacheVersion} ts-refinements ${OWN_VERSION}`,
    cacheStores: typeof stores === "function" ? (cache) => guarded(stores(cache)) : guarded(stores),
    server: {
      ...server,
      enhanceMiddleware(middleware, metro) {
        followDependents(metro, projectRoot);
        return server?.enhanceMiddleware ? server.enhanceMiddleware(middleware, metro) : middleware;
      },
    },
  };
}
