// `ts-refinements/next`: `export default withRefinements(config)` in next.config.
import { addLoaderRule, type Compiler, LOADER } from "./webpack/loader-rule.js";

/** The part of a configuration of Next.js that is read here. */
interface NextConfig {
  readonly pageExtensions?: readonly string[];
  readonly turbopack?: { readonly rules?: Record<string, unknown> };
  readonly webpack?: ((config: Compiler["options"], context: { dir: string }) => Compiler["options"]) | null;
}

const DEFAULT_PAGE_EXTENSIONS = ["tsx", "ts", "jsx", "js"];
const SCRIPTS = "*.{js,jsx,ts,tsx,mjs,mts,cjs,cts}";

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
  const options = { pageExtensions };
  const rule = {
    // Each file that meets the condition is sent to a Node process, so the plain ones must not.
    condition: { all: [{ not: "foreign" }, { content: /using|refine/ }] },
    loaders: [{ loader: LOADER, options }],
  };

  return {
    turbopack: {
      ...turbopack,
      // Loaders run from the last to the first, and no other can read the statement form.
      rules: { ...turbopack?.rules, [SCRIPTS]: [turbopack?.rules?.[SCRIPTS] ?? [], rule].flat() },
    },
    webpack(config, context) {
      addLoaderRule({ context: context.dir, options: config }, undefined, options);
      return webpack ? webpack(config, context) : config;
    },
  };
}
