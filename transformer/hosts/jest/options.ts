// The cache key and the module resolution that every transformer for Jest derives from Jest's options.
import { createHash, randomUUID } from "node:crypto";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { CompileError, transform, type TransformOptions } from "../../index.js";
import { resolveSpecifier } from "../../system/resolver.js";
import { findPeer } from "../../system/peers.js";

export interface JestOptions {
  readonly config: {
    readonly rootDir: string;
    readonly moduleNameMapper: readonly (readonly [pattern: string, targets: string | string[]])[];
    readonly moduleDirectories?: readonly string[];
    readonly moduleFileExtensions?: readonly string[];
    readonly modulePaths?: readonly string[];
    readonly resolver?: string;
    readonly testEnvironment?: string;
    readonly testEnvironmentOptions?: { readonly customExportConditions?: readonly string[] };
  };
  readonly supportsStaticESM?: boolean;
}

interface JestResolver {
  findNodeModule(specifier: string, options: object): string | null;
}

const JEST_RESOLVE = [["jest", "@jest/core", "jest-resolve"], ["jest-resolve"]];

/** Adds the compiled text to a cache key, since that text changes whenever a refinement that the file uses does. */
export function extendKey(key: string, source: string, filename: string, jest: JestOptions): string {
  const defaultFormat = jest.supportsStaticESM ? "module" : "commonjs";
  try {
    const result = transform(source, { filename, resolve: resolverFor(jest), defaultFormat });
    return result ? createHash("sha1").update(key).update(result.code).digest("hex") : key;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // The transformer will report the error, or read the file by means of its own. A cached result may be stale, so the
    // key must match none.
    return randomUUID();
  }
}

/** Resolves as Jest will: by `moduleNameMapper`, and then by Jest's own resolver. */
export function resolverFor(jest: JestOptions): NonNullable<TransformOptions["resolve"]> {
  return (specifier, importer) => {
    const targets = mappedNames(specifier, jest.config);
    if (targets.length === 0) return askJest(specifier, importer, jest);
    return targets
      .map((name) => askJest(name, importer, jest) ?? resolveSpecifier(name, importer, "require"))
      .find(Boolean);
  };
}

/** Jest's resolver for each project, by the project's folder. */
const jestResolvers = new Map<string, JestResolver | undefined>();

function askJest(specifier: string, importer: string, { config, supportsStaticESM }: JestOptions): string | undefined {
  const { rootDir, testEnvironment = "", testEnvironmentOptions } = config;
  if (!jestResolvers.has(rootDir)) {
    const file = findPeer(JEST_RESOLVE, rootDir);
    jestResolvers.set(rootDir, file && createRequire(import.meta.url)(file).default);
  }
  // A transformer is not shown the test environment itself, so these are the export conditions of Jest's environments
  // for jsdom and Node.
  const usual = testEnvironment.includes("jsdom") ? ["browser"] : ["node", "node-addons"];
  const found = jestResolvers.get(rootDir)?.findNodeModule(specifier, {
    basedir: dirname(importer),
    conditions: [
      supportsStaticESM ? "import" : "require",
      "default",
      ...(testEnvironmentOptions?.customExportConditions ?? usual),
    ],
    extensions: config.moduleFileExtensions?.map((extension) => `.${extension}`),
    moduleDirectory: config.moduleDirectories,
    paths: config.modulePaths,
    resolver: config.resolver,
    rootDir,
  });
  return found ?? undefined;
}

/** Returns what `moduleNameMapper` makes of a specifier. As in Jest, the first pattern that matches decides. */
function mappedNames(specifier: string, { moduleNameMapper }: JestOptions["config"]): string[] {
  for (const [pattern, targets] of moduleNameMapper) {
    const match = new RegExp(pattern).exec(specifier);
    if (match) return [targets].flat().map((target) => target.replace(/\$(\d+)/g, (_, group) => match[group] ?? ""));
  }
  return [];
}
