// `ts-refinements/jest`: babel-jest with the Babel plugin, and a cache key that follows a file's refinements.
import { createHash, randomUUID } from "node:crypto";
import { CompileError, transform } from "../index.js";
import { forgetResolutions, resolveSpecifier } from "../system/resolver.js";
import babelPlugin, { type Options as PluginOptions } from "./babel.js";
import { loadPeer } from "./shared/peers.js";

/** The options of babel-jest, which are Babel's. */
export interface Options {
  readonly plugins?: readonly unknown[];
  readonly [option: string]: unknown;
}

interface JestOptions {
  readonly config: {
    readonly rootDir: string;
    readonly moduleNameMapper: readonly (readonly [pattern: string, targets: string | string[]])[];
  };
  readonly supportsStaticESM?: boolean;
}

type Step<Result> = (source: string, filename: string, options: JestOptions) => Result;

interface Processed {
  code: string;
  map?: unknown;
}

export interface Transformer {
  canInstrument: true;
  getCacheKey: Step<string>;
  getCacheKeyAsync: Step<Promise<string>>;
  process: Step<Processed>;
  processAsync: Step<Promise<Processed>>;
}

const BABEL_JEST = [["babel-jest"], ["jest", "jest-cli", "jest-config", "babel-jest"]];

export function createTransformer(options: Options = {}): Transformer {
  let transformer: Transformer | undefined;
  // Made on first use, because only then does Jest show its configuration.
  const babelJest = ({ config }: JestOptions): Transformer =>
    (transformer ??= loadPeer<{ createTransformer(options: Options): Transformer }>(
      BABEL_JEST,
      config.rootDir,
    ).createTransformer({
      ...options,
      // If the project's Babel configuration lists the plugin too, this entry replaces that one.
      plugins: [[babelPlugin, { resolve: resolverFor(config) }], ...(options.plugins ?? []).filter(isOtherPlugin)],
    }));

  return {
    canInstrument: true,
    getCacheKey: (...args) => extendKey(babelJest(args[2]).getCacheKey(...args), ...args),
    getCacheKeyAsync: async (...args) => extendKey(await babelJest(args[2]).getCacheKeyAsync(...args), ...args),
    process(source, filename, jest) {
      try {
        return babelJest(jest).process(source, filename, jest);
      } catch (error) {
        throw withoutRepeatedMessage(error);
      }
    },
    async processAsync(source, filename, jest) {
      try {
        return await babelJest(jest).processAsync(source, filename, jest);
      } catch (error) {
        throw withoutRepeatedMessage(error);
      }
    },
  };
}

export default { createTransformer };

/** Jest prints an error's message, and then all but the first line of its stack, which is the message again. */
function withoutRepeatedMessage(error: unknown): unknown {
  return error instanceof CompileError ? Object.assign(error, { stack: error.message.split("\n")[0] }) : error;
}

function isOtherPlugin(entry: unknown): boolean {
  const [plugin] = [entry].flat();
  return typeof plugin === "string" ? !/ts-refinements.*[/\\]babel(\.c?js)?$/.test(plugin) : plugin !== babelPlugin;
}

/**
 * Adds the compiled text to babel-jest's key, since that text changes whenever a refinement that the file uses does.
 */
function extendKey(key: string, source: string, filename: string, { config, supportsStaticESM }: JestOptions): string {
  const defaultFormat = supportsStaticESM ? "module" : "commonjs";
  try {
    const result = transform(source, { filename, resolve: resolverFor(config), defaultFormat });
    return result ? createHash("sha1").update(key).update(result.code).digest("hex") : key;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // Babel will report the error, or read the file with a syntax plugin. Either way, a cached result may be stale.
    return randomUUID();
  }
}

/** Resolves the specifiers that `moduleNameMapper` maps. */
function resolverFor(config: JestOptions["config"]): PluginOptions["resolve"] {
  return (specifier, importer) => {
    const targets = mappedNames(specifier, config);
    if (targets.length > 0) forgetResolutions();
    return targets.map((name) => resolveSpecifier(name, importer, "require")).find(Boolean);
  };
}

/** As in Jest, the first pattern that matches decides. */
function mappedNames(specifier: string, { moduleNameMapper }: JestOptions["config"]): string[] {
  for (const [pattern, targets] of moduleNameMapper) {
    const match = new RegExp(pattern).exec(specifier);
    if (match) return [targets].flat().map((target) => target.replace(/\$(\d+)/g, (_, group) => match[group] ?? ""));
  }
  return [];
}
