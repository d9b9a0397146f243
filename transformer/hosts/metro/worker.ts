// Wraps Metro's transform worker. It adds the plugin to the project's Babel transformer, and to each result the files that
// the result depends on.
import { createRequire } from "node:module";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { mentionsRefinements } from "../../components/kinds.js";
import { compilations } from "./babel-transformer.js";
import { hashOf, type Result } from "./cache.js";

export interface WorkerConfig {
  readonly babelTransformerPath: string;
  /** The path of the worker that this one wraps. */
  readonly refinementsWrap: string;
}

interface Worker {
  transform(config: WorkerConfig, root: string, filename: string, data: Buffer, options: object): Promise<Result>;
  getCacheKey?(config: WorkerConfig, ...rest: unknown[]): string;
}

const BABEL_TRANSFORMER = fileURLToPath(new URL("babel-transformer.js", import.meta.url));

const wrapped = ({ refinementsWrap }: WorkerConfig): Worker => createRequire(import.meta.url)(refinementsWrap);

export const transform: Worker["transform"] = async (config, root, filename, data, options) => {
  if (!mentionsRefinements(data.toString())) return wrapped(config).transform(config, root, filename, data, options);

  const path = resolve(root, filename);
  const compilation = { transformerPath: config.babelTransformerPath, dependencies: [] };
  compilations.set(path, compilation);
  const withPlugin = { ...config, babelTransformerPath: BABEL_TRANSFORMER };
  const result = await wrapped(config).transform(withPlugin, root, filename, data, options);

  // The paths are relative, since machines may share a cache.
  const hashes = compilation.dependencies.map((file) => [relative(root, file), hashOf(file)]);
  return hashes.length > 0 ? { ...result, refinementHashes: Object.fromEntries(hashes) } : result;
};

export const getCacheKey: Worker["getCacheKey"] = (config, ...rest) =>
  wrapped(config).getCacheKey?.(config, ...rest) ?? "";
