// What the transformers of Babel and of ts-jest both make of the options that Jest gives them.
import { createHash, randomUUID } from "node:crypto";
import { CompileError, transform, type TransformOptions } from "../../index.js";
import { forgetResolutions, resolveSpecifier } from "../../system/resolver.js";

export interface JestOptions {
  readonly config: {
    readonly rootDir: string;
    readonly moduleNameMapper: readonly (readonly [pattern: string, targets: string | string[]])[];
  };
  readonly supportsStaticESM?: boolean;
}

/** Adds the compiled text to a cache key, since that text changes whenever a refinement that the file uses does. */
export function extendKey(
  key: string,
  source: string,
  filename: string,
  { config, supportsStaticESM }: JestOptions,
): string {
  const defaultFormat = supportsStaticESM ? "module" : "commonjs";
  try {
    const result = transform(source, { filename, resolve: resolverFor(config), defaultFormat });
    return result ? createHash("sha1").update(key).update(result.code).digest("hex") : key;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // The transformer will report the error, or read the file by means of its own. A cached result may be stale.
    return randomUUID();
  }
}

/** Resolves the specifiers that `moduleNameMapper` maps. */
export function resolverFor(config: JestOptions["config"]): NonNullable<TransformOptions["resolve"]> {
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
