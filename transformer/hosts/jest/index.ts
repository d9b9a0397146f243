// `ts-refinements/jest`: babel-jest with the Babel plugin, and a cache key that follows a file's refinements.
import { CompileError } from "../../index.js";
import babelPlugin from "../babel.js";
import { adaptSnapshotParser } from "./inline-snapshots.js";
import { extendKey, type JestOptions, resolverFor } from "./options.js";
import { unmockOwnModules } from "./unmock.js";
import { loadPeer } from "../../system/peers.js";

/** The options of babel-jest, which are Babel's. */
export interface Options {
  readonly plugins?: readonly unknown[];
  readonly [option: string]: unknown;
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
  adaptSnapshotParser();
  const transformers: Partial<Record<"import" | "require", Transformer>> = {};
  // babel-jest's transformer is made on first use, because only then does Jest show its configuration.
  const babelJest = (jest: JestOptions): Transformer =>
    (transformers[jest.supportsStaticESM ? "import" : "require"] ??= loadPeer<{
      createTransformer(options: Options): Transformer;
    }>(BABEL_JEST, jest.config.rootDir).createTransformer({
      ...options,
      // If the project's Babel configuration lists the plugin too, Babel lets this entry replace that one.
      plugins: [
        [babelPlugin, { resolve: resolverFor(jest) }],
        unmockOwnModules,
        ...(options.plugins ?? []).filter(isOtherPlugin),
      ],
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

/** Jest prints an error's message, and then all but the first line of its stack, which would repeat the message. */
function withoutRepeatedMessage(error: unknown): unknown {
  return error instanceof CompileError ? Object.assign(error, { stack: error.message.split("\n")[0] }) : error;
}

function isOtherPlugin(entry: unknown): boolean {
  const [plugin] = [entry].flat();
  return typeof plugin === "string" ? !/ts-refinements.*[/\\]babel(\.c?js)?$/.test(plugin) : plugin !== babelPlugin;
}
