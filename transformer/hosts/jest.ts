// `ts-refinements/jest`: babel-jest with the Babel plugin, and a cache key that follows a file's refinements.
import { createHash, randomUUID } from "node:crypto";
import type * as t from "@babel/types";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { CompileError, type SourceMap, transform, type TransformResult } from "../index.js";
import { forEachChild, type Node } from "../parse/tree.js";
import { forgetResolutions, resolveSpecifier } from "../system/resolver.js";
import babelPlugin from "./babel.js";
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

interface Compiled {
  /** `null` for a file that needs no change. */
  result: TransformResult | null;
  error?: CompileError;
  /** Whether `moduleNameMapper` led to a module that the compiler would not have found by itself. */
  isMapped: boolean;
}

const BABEL_JEST = [["babel-jest"], ["jest", "jest-cli", "jest-config", "babel-jest"]];

export function createTransformer(options: Options = {}): Transformer {
  const babelJest = ({ config }: JestOptions, more: Options = {}, plugins: unknown[] = []): Transformer =>
    loadPeer<{ createTransformer(options: Options): Transformer }>(BABEL_JEST, config.rootDir).createTransformer({
      ...options,
      ...more,
      // Where the project's configuration has the plugin too, Babel keeps one of the two.
      plugins: [...(options.plugins?.some(isOurPlugin) ? [] : [babelPlugin]), ...plugins, ...(options.plugins ?? [])],
    });
  let shared: Transformer | undefined;
  const plain = (jest: JestOptions): Transformer => (shared ??= babelJest(jest));

  /** The plugin keeps the source's own positions, but knows nothing of Jest's aliases. With those, Babel gets a map. */
  const inputFor: Step<[Transformer, string]> = (source, filename, jest) => {
    if (jest.config.moduleNameMapper.length === 0) return [plain(jest), source];
    const { result, error, isMapped } = compile(source, filename, jest);
    if (isMapped && error) throw error;
    if (!isMapped || !result) return [plain(jest), source];
    const inputSourceMap = { ...result.map, sources: [filename] };
    return [babelJest(jest, { inputSourceMap }, [unplacingSupportCode(result.map)]), result.code];
  };

  return {
    canInstrument: true,
    getCacheKey: (...args) => extendKey(plain(args[2]).getCacheKey(...args), compile(...args)),
    getCacheKeyAsync: async (...args) => extendKey(await plain(args[2]).getCacheKeyAsync(...args), compile(...args)),
    process(source, filename, jest) {
      try {
        const [transformer, code] = inputFor(source, filename, jest);
        return transformer.process(code, filename, jest);
      } catch (error) {
        throw forJest(error);
      }
    },
    async processAsync(source, filename, jest) {
      try {
        const [transformer, code] = inputFor(source, filename, jest);
        return await transformer.processAsync(code, filename, jest);
      } catch (error) {
        throw forJest(error);
      }
    },
  };
}

export default { createTransformer };

/** A Babel plugin. Coverage would count support code against the next token that has a place in the source. */
function unplacingSupportCode(map: SourceMap): { pre(file: { ast: t.File }): void } {
  const traced = new TraceMap(map);
  const isSupport = (line: number, column: number): boolean =>
    originalPositionFor(traced, { line, column }).source === null;
  const visit = (node: Node): void => {
    const { start, end } = (node as t.Node).loc ?? {};
    if (start && end && isSupport(start.line, start.column) && isSupport(end.line, Math.max(0, end.column - 1))) {
      (node as t.Node).loc = undefined;
    }
    forEachChild(node, visit);
  };
  return { pre: ({ ast }) => forEachChild(ast.program, visit) };
}

/** Jest prints the message, and then all but the first line of a stack that has no frames. */
function forJest(error: unknown): unknown {
  return error instanceof CompileError ? Object.assign(error, { stack: error.message.split("\n")[0] }) : error;
}

function isOurPlugin(entry: unknown): boolean {
  const [plugin] = [entry].flat();
  return plugin === babelPlugin || (typeof plugin === "string" && /ts-refinements.*[/\\]babel(\.c?js)?$/.test(plugin));
}

/** The compiled text holds all that a file takes from its refinements. */
function extendKey(key: string, { result, error }: Compiled): string {
  if (!result && !error) return key;
  // Babel reports the error. Or it reads the file after all, by a syntax plugin, and then no key is known to be safe.
  return createHash("sha1")
    .update(key)
    .update(result?.code ?? randomUUID())
    .digest("hex");
}

function compile(source: string, filename: string, { config, supportsStaticESM }: JestOptions): Compiled {
  let isMapped = false;
  const resolve = (specifier: string, importer: string): string | undefined => {
    const targets = mappedNames(specifier, config);
    if (targets.length === 0) return undefined;
    forgetResolutions();
    const find = (name: string): string | undefined => resolveSpecifier(name, importer, "require");
    const file = targets.map(find).find(Boolean);
    isMapped ||= file !== undefined && file !== find(specifier);
    return file;
  };

  try {
    const result = transform(source, { filename, resolve, defaultFormat: supportsStaticESM ? "module" : "commonjs" });
    return { result, isMapped };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { result: null, error, isMapped };
  }
}

/** As in Jest, the first pattern that matches decides. */
function mappedNames(specifier: string, { moduleNameMapper }: JestOptions["config"]): string[] {
  for (const [pattern, targets] of moduleNameMapper) {
    const match = new RegExp(pattern).exec(specifier);
    if (match) return [targets].flat().map((target) => target.replace(/\$(\d+)/g, (_, group) => match[group] ?? ""));
  }
  return [];
}
