// `ts-refinements/next`: `export default withRefinements(config)` in next.config.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { checkPeer, findPeer } from "../../system/peers.js";
import { addLoaderRule, type Compiler } from "../webpack/loader-rule.js";
import { NEXT_LOADER } from "./entries.js";

/** The part of a configuration of Next.js that is read here. */
interface NextConfig {
  readonly pageExtensions?: readonly string[];
  readonly turbopack?: Turbopack;
  readonly webpack?: ((config: Compiler["options"], context: { dir: string }) => Compiler["options"]) | null;
}

interface Turbopack {
  readonly rules?: Record<string, unknown>;
  readonly conditions?: Record<string, unknown>;
}

const DEFAULT_PAGE_EXTENSIONS = ["tsx", "ts", "jsx", "js"];
const SCRIPTS = "*.{js,jsx,ts,tsx,mjs,mts,cjs,cts}";
/**
 * Turbopack sends each file that meets a rule's condition to a Node process, which is slow, so plain files must not
 * meet it.
 */
const MENTION = /using|refine/;

/** In a workspace, the Next.js that is running need not be the nearest to this package. */
const RUNNING_FOLDER = process.argv[1] && dirname(process.argv[1]);

/** Compiles refinements under Turbopack and under webpack. It takes a configuration in any form that Next.js does. */
export default function withRefinements<Config extends object>(config: Config = {} as Config): Config {
  if (typeof config === "function") {
    const make = config as (...args: unknown[]) => object;
    return (async (...args: unknown[]) => withRefinements(await make(...args))) as Config;
  }
  if (config instanceof Promise) return config.then(withRefinements) as Config;
  if (typeof config !== "object" || config === null) {
    throw new TypeError(`withRefinements() takes the configuration of Next.js, but got ${String(config)}.`);
  }
  return { ...config, ...settingsFor(config) };
}

function settingsFor({ pageExtensions = DEFAULT_PAGE_EXTENSIONS, turbopack, webpack }: NextConfig): NextConfig {
  checkPeer("next", RUNNING_FOLDER);
  const options = { pageExtensions };
  const addRule = nextMajor() === 15 ? withNamedRule : withRule;
  return {
    turbopack: addRule(turbopack ?? {}, [{ loader: NEXT_LOADER, options }]),
    webpack(config, context) {
      addLoaderRule({ context: context.dir, options: config }, undefined, options);
      return webpack ? webpack(config, context) : config;
    },
  };
}

function withRule(turbopack: Turbopack, loaders: object[]): Turbopack {
  const rule = { condition: { all: [{ not: "foreign" }, { content: MENTION }] }, loaders };
  // Loaders run from the last to the first, and this one must run first, since no other can read a `using` statement.
  return { ...turbopack, rules: { ...turbopack.rules, [SCRIPTS]: [turbopack.rules?.[SCRIPTS] ?? [], rule].flat() } };
}

/** Next.js 15 keeps conditions apart from rules, under the names of their rules. */
function withNamedRule(turbopack: Turbopack, loaders: object[]): Turbopack {
  const name = "#ts-refinements";
  return {
    ...turbopack,
    conditions: { ...turbopack.conditions, [name]: { path: SCRIPTS, content: MENTION } },
    rules: { [name]: { foreign: false, default: { loaders } }, ...turbopack.rules },
  };
}

function nextMajor(): number | undefined {
  const manifest = findPeer([["next/package.json"]], RUNNING_FOLDER);
  return manifest ? Number.parseInt(JSON.parse(readFileSync(manifest, "utf8")).version) : undefined;
}
